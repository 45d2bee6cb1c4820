package org.pjo.bench.chinook;

import jakarta.persistence.EntityManager;
import jakarta.persistence.Query;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** The queries. Each orders its rows fully, so that answers can be compared. */
public enum Question {
    /** An album's tracks, as entities. */
    ALBUM_TRACKS("select t from Track t where t.album.id = :x order by t.id", id("album"), Integer.MAX_VALUE),
    /** An invoice with its lines and their tracks, as entities. */
    INVOICE_FETCH(
            "select i from Invoice i join fetch i.items l join fetch l.track where i.id = :x",
            id("invoice"),
            Integer.MAX_VALUE),
    /** Five tables, from one customer. */
    CUSTOMER_PURCHASES("""
            select t.name, al.title, ar.name from Invoice i join i.items l join l.track t join t.album al
            join al.artist ar where i.customer.id = :x order by l.id""", id("customer"), Integer.MAX_VALUE),
    /** Three tables, from a name that has no index. */
    ARTIST_TRACKS(
            "select t.name, al.title from Track t join t.album al where al.artist.name = :x order by t.id",
            name("artist"),
            Integer.MAX_VALUE),
    /** The first page of a many-to-many. */
    PLAYLIST_PAGE("select t from Playlist p join p.tracks t where p.id = :x order by t.name, t.id", id("playlist"), 20),
    /** A function of every row, and the first page of the matches. */
    SEARCH(
            "select t from Track t where lower(t.name) like :x order by t.name, t.id",
            oneOf("%love%", "%night%", "%blue%"),
            20),
    /** The top rows of a join. */
    LONGEST_TRACKS(
            "select t.name, t.album.title, t.milliseconds from Track t order by t.milliseconds desc, t.id", null, 10),
    /** Aggregates of one table under a filter. */
    TRACK_TOTALS("""
            select count(t), sum(t.bytes), sum(t.unitPrice), max(t.milliseconds) from Track t
            where t.milliseconds > 200000 and t.composer is not null""", null, Integer.MAX_VALUE),
    /** Few groups of many rows. */
    TRACKS_BY_GENRE(
            "select g.name, count(t), avg(t.milliseconds) from Track t join t.genre g group by g.name order by g.name",
            null,
            Integer.MAX_VALUE),
    /** Groups by a text column. */
    SALES_BY_COUNTRY("""
            select i.billingCountry, count(i), sum(i.total) from Invoice i group by i.billingCountry
            order by sum(i.total) desc, i.billingCountry""", null, Integer.MAX_VALUE),
    /** Groups by two computed keys. */
    SALES_BY_MONTH("""
            select extract(year from i.invoiceDate), extract(month from i.invoiceDate), sum(i.total) from Invoice i
            group by extract(year from i.invoiceDate), extract(month from i.invoiceDate)
            order by extract(year from i.invoiceDate), extract(month from i.invoiceDate)""", null, Integer.MAX_VALUE),
    /** Decimal arithmetic over three tables. */
    SALES_BY_GENRE("""
            select g.name, sum(l.unitPrice * l.quantity) from InvoiceLine l join l.track t join t.genre g
            group by g.name order by g.name""", null, Integer.MAX_VALUE),
    /** A distinct count over three tables. */
    SALES_BY_EMPLOYEE("""
            select e.lastName, count(distinct c), sum(i.total) from Invoice i join i.customer c join c.supportRep e
            group by e.id, e.lastName order by e.id""", null, Integer.MAX_VALUE),
    /** The top of many groups over four tables. */
    TOP_ARTISTS("""
            select ar.name, sum(l.unitPrice * l.quantity) as revenue from InvoiceLine l join l.track t
            join t.album al join al.artist ar group by ar.id, ar.name order by revenue desc, ar.id""", null, 10),
    /** A condition on groups. */
    BEST_CUSTOMERS("""
            select c.firstName, c.lastName, sum(i.total) from Customer c join c.invoices i
            group by c.id, c.firstName, c.lastName having sum(i.total) > 45 order by c.id""", null, Integer.MAX_VALUE),
    /** Every row of the largest table, through a left join. */
    PLAYLIST_LENGTHS("""
            select p.name, count(t), sum(t.milliseconds) from Playlist p left join p.tracks t
            group by p.id, p.name order by p.id""", null, Integer.MAX_VALUE),
    /** Five tables under a filter at their far end. */
    GENRE_BUYERS("""
            select count(distinct c) from Customer c join c.invoices i join i.items l join l.track t
            where t.genre.name = :x""", oneOf("Jazz", "Blues", "Reggae"), Integer.MAX_VALUE),
    /** An anti-join. */
    NEVER_SOLD(
            "select count(t) from Track t where not exists (select l from InvoiceLine l where l.track = t)",
            null,
            Integer.MAX_VALUE),
    /** The size of a collection. */
    PROLIFIC_ARTISTS(
            "select ar.name from Artist ar where size(ar.albums) > 10 order by ar.id", null, Integer.MAX_VALUE),
    /** A correlated aggregate. */
    ABOVE_AVERAGE("""
            select count(i) from Invoice i
            where i.total > (select avg(o.total) from Invoice o where o.customer = i.customer)""", null, Integer.MAX_VALUE),
    /** An uncorrelated subquery. */
    ALBUMS_IN_GENRE(
            "select count(al) from Album al where al.id in (select t.album.id from Track t where t.genre.name = :x)",
            oneOf("Jazz", "Blues", "Reggae"),
            Integer.MAX_VALUE);

    private final String text;

    @SuppressWarnings("ImmutableEnumChecker") // The functions have no state.
    private final @Nullable Argument argument;

    private final int most;

    /** Draws the value of {@code :x} from one copy of the data. */
    private interface Argument {
        Object draw(Copy copy, SplittableRandom random);
    }

    Question(String text, @Nullable Argument argument, int most) {
        this.text = text;
        this.argument = argument;
        this.most = most;
    }

    private static Argument id(String table) {
        return (copy, random) ->
                copy.id(table, 1 + random.nextInt(copy.script().rows(table).size()));
    }

    private static Argument name(String table) {
        return (copy, random) -> {
            List<Script.Row> rows = copy.script().rows(table);
            return copy.name(rows.get(random.nextInt(rows.size())).text("name"));
        };
    }

    private static Argument oneOf(String... values) {
        return (copy, random) -> values[random.nextInt(values.length)];
    }

    /** Returns how many runs make up the answer that is compared. */
    int checkedRuns() {
        return argument == null ? 1 : 8;
    }

    /** Makes the query from its text, and runs it. */
    List<?> ask(EntityManager manager, Copy copy, SplittableRandom random) {
        Query query = manager.createQuery(text);
        if (argument != null) {
            query.setParameter("x", argument.draw(copy, random));
        }
        return (most == Integer.MAX_VALUE ? query : query.setMaxResults(most)).getResultList();
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
