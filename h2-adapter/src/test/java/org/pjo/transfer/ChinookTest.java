package org.pjo.transfer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.pjo.transfer.Databases.contents;
import static org.pjo.transfer.Databases.execute;
import static org.pjo.transfer.Databases.rows;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.JoinTable;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Real data: {@code -Dchinook} names Chinook's script. With {@code -Dchinook.copies=100} the import in a small JVM is of
 * 1.5 million rows.
 */
@Tag("chinook")
class ChinookTest {
    private static final Path SCRIPT = Path.of(System.getProperty("chinook", "../../shared/data/chinook/chinook.sql"));
    private static final int COPIES = Integer.getInteger("chinook.copies", 2);
    private static final long ROWS = 15_607;

    @TempDir
    Path directory;

    @Entity(name = "Album")
    static class Album {
        @Id
        @Column(name = "album_id")
        int id;

        String title;

        @OneToMany(mappedBy = "album")
        List<Track> tracks;
    }

    @Entity(name = "Track")
    static class Track {
        @Id
        @Column(name = "track_id")
        int id;

        String name;

        @ManyToOne
        @JoinColumn(name = "album_id")
        Album album;
    }

    @Entity(name = "Playlist")
    static class Playlist {
        @Id
        @Column(name = "playlist_id")
        int id;

        @ManyToMany
        @JoinTable(
                name = "playlist_track",
                joinColumns = @JoinColumn(name = "playlist_id"),
                inverseJoinColumns = @JoinColumn(name = "track_id"))
        Set<Track> tracks;
    }

    @Entity(name = "Invoice")
    static class Invoice {
        @Id
        @Column(name = "invoice_id")
        int id;

        @Column(name = "invoice_date")
        LocalDateTime date;

        BigDecimal total;
    }

    @BeforeAll
    static void needsTheScript() {
        assumeTrue(Files.exists(SCRIPT), "Chinook is not at " + SCRIPT + ". Name its script with -Dchinook.");
    }

    @Test
    void entitiesMapTheScriptsTablesAndTheRowsSurviveExportAndImport() throws Exception {
        Path heap = directory.resolve("heap");
        Map<String, List<String>> expected;
        try (Connection h2 = DriverManager.getConnection("jdbc:h2:mem:");
                Connection pjo = Databases.heap(heap)) {
            Transfers.runScript(SCRIPT, null, h2);
            Transfers.runScript(SCRIPT, null, pjo);
            execute(h2, "update track set name = 'Renamed' where track_id = 1");
            execute(h2, "insert into playlist_track values (2, 1)");
            expected = contents(h2);
        }
        try (EntityManagerFactory factory = Databases.unit(
                        heap, Album.class, Track.class, Playlist.class, Invoice.class)
                .createEntityManagerFactory()) {
            factory.runInTransaction(manager -> {
                assertThat(manager.createQuery("select sum(i.total) from Invoice i")
                                .getSingleResult())
                        .isEqualTo(new BigDecimal("2328.60"));
                assertThat(manager.find(Invoice.class, 1).date).isEqualTo("2021-01-01T00:00");
                assertThat(manager.find(Playlist.class, 1).tracks).hasSize(3290);
                Track first = manager.find(Track.class, 1);
                assertThat(first.album.tracks).hasSize(10).contains(first);
                first.name = "Renamed";
                manager.find(Playlist.class, 2).tracks.add(first);
            });
        }
        Path script = directory.resolve("out.sql");
        assertThat(sum(Transfers.export(heap, script, line -> {}))).isEqualTo(ROWS + 1);
        Transfers.importScript(script, null, directory.resolve("again"), line -> {});
        try (Connection again = Databases.heap(directory.resolve("again"))) {
            assertThat(contents(again)).isEqualTo(expected);
        }
    }

    private static long sum(Map<String, Long> counts) {
        return counts.values().stream().mapToLong(Long::longValue).sum();
    }

    /** Imports an H2 file, exports the heap, and imports that script. */
    public static void main(String[] arguments) throws Exception {
        Path work = Path.of(arguments[0]);
        long start = System.nanoTime();
        long rows = sum(Transfers.importH2File(work.resolve("big"), "", "", work.resolve("heap"), line -> {}));
        start = report("imported", rows, start);
        start = report(
                "exported", sum(Transfers.export(work.resolve("heap"), work.resolve("big.sql"), line -> {})), start);
        report(
                "loaded",
                sum(Transfers.importScript(work.resolve("big.sql"), null, work.resolve("again"), line -> {})),
                start);
    }

    private static long report(String verb, long rows, long start) {
        long now = System.nanoTime();
        System.out.println(verb + " " + rows + " rows in " + TimeUnit.NANOSECONDS.toMillis(now - start) + " ms");
        return now;
    }

    @Test
    void manyCopiesImportAndExportInASmallJvm() throws Exception {
        try (Connection h2 = DriverManager.getConnection("jdbc:h2:" + directory.resolve("big"))) {
            Transfers.runScript(SCRIPT, null, h2);
            execute(h2, "set referential_integrity false");
            for (String table :
                    rows(h2, "select table_name from information_schema.tables where table_schema = 'PUBLIC'")) {
                List<String> columns = rows(
                        h2,
                        "select column_name from information_schema.columns where table_schema = 'PUBLIC' and table_name = '"
                                + table + "' order by ordinal_position");
                String key = columns.get(0);
                columns.replaceAll(
                        name -> name.endsWith("_ID") || name.equals("REPORTS_TO") ? name + " + @shift" : name);
                for (int copy = 1; copy < COPIES; copy++) {
                    execute(
                            h2,
                            "set @shift = " + copy * 10_000,
                            "insert into " + table + " select " + String.join(", ", columns) + " from " + table
                                    + " where " + key + " < 10000");
                }
            }
        }
        Process small = Databases.start(ChinookTest.class, "256m", directory);
        String output = new String(small.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        System.out.print(output);
        assertThat(small.waitFor()).as(output).isZero();
        String count = " " + ROWS * COPIES + " rows";
        assertThat(output).contains("imported" + count, "exported" + count, "loaded" + count);
        try (Connection again = Databases.heap(directory.resolve("again"))) {
            assertThat(rows(again, "select sum(total) from invoice"))
                    .containsExactly(new BigDecimal("2328.60")
                            .multiply(BigDecimal.valueOf(COPIES))
                            .toString());
        }
    }
}
