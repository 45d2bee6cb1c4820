package org.pjo.samples.chinook;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pjo.samples.shop.Address;
import org.pjo.samples.shop.Album;
import org.pjo.samples.shop.Artist;
import org.pjo.samples.shop.Customer;
import org.pjo.samples.shop.Employee;
import org.pjo.samples.shop.Genre;
import org.pjo.samples.shop.Invoice;
import org.pjo.samples.shop.MediaType;
import org.pjo.samples.shop.Playlist;
import org.pjo.samples.shop.Track;

/** Turns the rows of Chinook's eleven tables into entities, and its foreign keys into references. */
final class Tables {

    private interface RowMapper<T> {
        T map(int id, ResultSet row) throws SQLException;
    }

    private interface RowHandler {
        void handle(ResultSet row) throws SQLException;
    }

    private final Connection h2;
    private final List<Object> entities = new ArrayList<>();

    Tables(Connection h2) {
        this.h2 = h2;
    }

    List<Object> entities() throws SQLException {
        Map<Integer, Track> tracks = tracks();

        Map<Integer, Playlist> playlists = load("playlist", (id, row) -> new Playlist(id, row.getString("name")));
        forEach(
                "playlist_track",
                row -> required(playlists, row, "playlist_id").getTracks().add(required(tracks, row, "track_id")));

        Map<Integer, Customer> customers = customers(employees());
        Map<Integer, Invoice> invoices = load(
                "invoice",
                (id, row) -> new Invoice(
                        id,
                        required(customers, row, "customer_id"),
                        row.getObject("invoice_date", LocalDate.class),
                        address(row, "billing_"),
                        row.getBigDecimal("total")));
        forEach(
                "invoice_line",
                row -> required(invoices, row, "invoice_id")
                        .addLine(
                                row.getInt("invoice_line_id"),
                                required(tracks, row, "track_id"),
                                row.getBigDecimal("unit_price"),
                                row.getInt("quantity")));
        return entities;
    }

    private Map<Integer, Track> tracks() throws SQLException {
        Map<Integer, Genre> genres = load("genre", (id, row) -> new Genre(id, row.getString("name")));
        Map<Integer, MediaType> media = load("media_type", (id, row) -> new MediaType(id, row.getString("name")));
        Map<Integer, Artist> artists = load("artist", (id, row) -> new Artist(id, row.getString("name")));
        Map<Integer, Album> albums =
                load("album", (id, row) -> new Album(id, row.getString("title"), required(artists, row, "artist_id")));
        return load("track", (id, row) -> {
            Album album = optional(albums, row, "album_id");
            Track track = new Track(
                    id,
                    row.getString("name"),
                    album,
                    required(media, row, "media_type_id"),
                    optional(genres, row, "genre_id"),
                    row.getString("composer"),
                    row.getInt("milliseconds"),
                    row.getObject("bytes", Integer.class),
                    row.getBigDecimal("unit_price"));
            if (album != null) {
                album.add(track);
            }
            return track;
        });
    }

    private Map<Integer, Employee> employees() throws SQLException {
        Map<Integer, Employee> employees = load(
                "employee",
                (id, row) -> new Employee(
                        id,
                        row.getString("first_name"),
                        row.getString("last_name"),
                        row.getString("title"),
                        row.getObject("birth_date", LocalDate.class),
                        row.getObject("hire_date", LocalDate.class),
                        address(row, ""),
                        row.getString("phone"),
                        row.getString("fax"),
                        row.getString("email")));
        forEach(
                "employee",
                row -> required(employees, row, "employee_id").setManager(optional(employees, row, "reports_to")));
        return employees;
    }

    private Map<Integer, Customer> customers(Map<Integer, Employee> employees) throws SQLException {
        return load(
                "customer",
                (id, row) -> new Customer(
                        id,
                        row.getString("first_name"),
                        row.getString("last_name"),
                        row.getString("company"),
                        address(row, ""),
                        row.getString("phone"),
                        row.getString("fax"),
                        row.getString("email"),
                        optional(employees, row, "support_rep_id")));
    }

    private <T> Map<Integer, T> load(String table, RowMapper<T> mapper) throws SQLException {
        Map<Integer, T> byId = new HashMap<>();
        forEach(table, row -> {
            int id = row.getInt(table + "_id");
            T entity = mapper.map(id, row);
            if (byId.put(id, entity) != null) {
                throw new SQLException("two rows have " + table + "_id " + id);
            }
            entities.add(entity);
        });
        return byId;
    }

    private void forEach(String table, RowHandler handler) throws SQLException {
        try (Statement statement = h2.createStatement();
                ResultSet rows = statement.executeQuery("select * from " + table + " order by 1, 2")) {
            while (rows.next()) {
                handler.handle(rows);
            }
        }
    }

    private static Address address(ResultSet row, String prefix) throws SQLException {
        return new Address(
                row.getString(prefix + "address"),
                row.getString(prefix + "city"),
                row.getString(prefix + "state"),
                row.getString(prefix + "country"),
                row.getString(prefix + "postal_code"));
    }

    private static <T> @Nullable T optional(Map<Integer, T> targets, ResultSet row, String column) throws SQLException {
        return row.getObject(column) == null ? null : required(targets, row, column);
    }

    private static <T> T required(Map<Integer, T> targets, ResultSet row, String column) throws SQLException {
        T target = targets.get(row.getObject(column, Integer.class));
        if (target == null) {
            throw new SQLException(column + " " + row.getObject(column) + " refers to no row");
        }
        return target;
    }
}
