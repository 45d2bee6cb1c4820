package org.pjo.bench.chinook;

import jakarta.persistence.EntityManager;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;

/**
 * One copy of Chinook's rows. Its ids follow those of the copy before it, and its names end in its number, so that a
 * condition on either selects as many rows at any scale. All copies share the genres and the employees.
 *
 * @param number counted from 0
 */
record Copy(Script script, int number) {
    /** Returns this copy's form of an id of a table, whose own ids run from 1. */
    int id(String table, int original) {
        return number * script.rows(table).size() + original;
    }

    /** Returns the id in the column that is named after a table. */
    int id(String table, Script.Row row) {
        return id(table, row.number(table + "_id"));
    }

    String name(String original) {
        return number == 0 ? original : original + " " + number;
    }

    /** Stores the rows in one transaction. */
    void persist(EntityManager manager) {
        manager.getTransaction().begin();
        Map<Integer, Shop.Genre> genres = shared(manager, Shop.Genre.class, "genre", Shop.Genre::new);
        Map<Integer, Shop.Employee> employees = shared(manager, Shop.Employee.class, "employee", Shop.Employee::new);
        Map<Integer, Shop.Artist> artists = own(manager, "artist", row -> new Shop.Artist(this, row));
        Map<Integer, Shop.Album> albums =
                own(manager, "album", row -> new Shop.Album(this, row, target(artists, row, "artist_id")));
        Map<Integer, Shop.Track> tracks = own(
                manager,
                "track",
                row -> new Shop.Track(this, row, target(albums, row, "album_id"), target(genres, row, "genre_id")));
        Map<Integer, Shop.Customer> customers =
                own(manager, "customer", row -> new Shop.Customer(this, row, target(employees, row, "support_rep_id")));
        Map<Integer, Shop.Invoice> invoices =
                own(manager, "invoice", row -> new Shop.Invoice(this, row, target(customers, row, "customer_id")));
        for (Script.Row row : script.rows("invoice_line")) {
            manager.persist(new Shop.InvoiceLine(
                    this, row, target(invoices, row, "invoice_id"), target(tracks, row, "track_id")));
        }
        Map<Integer, Shop.Playlist> playlists = own(manager, "playlist", row -> new Shop.Playlist(this, row));
        for (Script.Row row : script.rows("playlist_track")) {
            target(playlists, row, "playlist_id").add(target(tracks, row, "track_id"));
        }
        manager.getTransaction().commit();
        manager.clear();
    }

    private <T> Map<Integer, T> shared(
            EntityManager manager, Class<T> type, String table, Function<Script.Row, T> maker) {
        return own(manager, table, number == 0 ? maker : row -> manager.find(type, row.number(table + "_id")));
    }

    /** Persists a table's rows, and returns the entities by their ids in the script. */
    private <T> Map<Integer, T> own(EntityManager manager, String table, Function<Script.Row, T> maker) {
        Map<Integer, T> entities = new HashMap<>();
        for (Script.Row row : script.rows(table)) {
            T entity = maker.apply(row);
            manager.persist(entity);
            entities.put(row.number(table + "_id"), entity);
        }
        return entities;
    }

    private static <T> T target(Map<Integer, T> entities, Script.Row row, String column) {
        return Objects.requireNonNull(entities.get(row.number(column)), () -> row + " has a dangling " + column);
    }
}
