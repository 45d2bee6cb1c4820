package org.pjo.store.upkeep;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pjo.heap.internal.page.Page;
import org.pjo.store.HeapTools;
import org.pjo.store.Library;
import org.pjo.store.SalvageReport;

/** Salvage saves every row that is readable, invents none, and says what is gone. */
class SalvageTest {
    @TempDir
    Path directory;

    private Path heap;
    private Map<String, List<List<Object>>> rows;

    @BeforeEach
    void create() {
        heap = directory.resolve("heap");
        Library.create(heap);
        rows = Library.read(heap);
    }

    @Test
    void aSoundHeapComesThroughWhole() {
        Path saved = directory.resolve("saved");
        assertThat(HeapTools.salvage(heap, saved, done -> {}).losses()).isEmpty();
        assertThat(Library.read(saved)).isEqualTo(rows);
        assertThat(HeapTools.info(saved).sequences())
                .isEqualTo(HeapTools.info(heap).sequences());
        assertThat(directory.toFile().list()).containsExactlyInAnyOrder("heap", "saved");
    }

    @Test
    void aLostHeaderCostsNoRow() throws IOException {
        Files.delete(heap.resolve("header"));
        assertThat(salvage("saved").losses()).singleElement().asString().contains("header was rebuilt");
        assertThat(Library.read(directory.resolve("saved"))).isEqualTo(rows);
    }

    @Test
    void aLostSegmentCostsOnlyItsRows() throws IOException {
        Files.delete(heap.resolve("segment-000001"));
        SalvageReport report = salvage("saved");
        assertThat(report.losses())
                .anyMatch(loss -> loss.contains("segment-000001"))
                .anyMatch(loss -> loss.matches("\\d+ of the 1500 rows of book are lost."));
        assertThat(report.rows().get("book")).isBetween(300L, 1499L);
    }

    /** The first segment has the allocator's page, the root, the slabs, the catalog, leaves and branches. */
    @Test
    void oneDamagedPageCostsNoMoreThanItHeld() throws IOException {
        int catalogPages = 0;
        for (int page = 0; page < 15; page++) {
            Library.flip(heap.resolve("segment-000000"), (long) page * Page.SIZE + 100, 1);
            SalvageReport report = salvage("saved-" + page);
            Library.flip(heap.resolve("segment-000000"), (long) page * Page.SIZE + 100, 1);

            assertThat(report.losses()).anyMatch(loss -> loss.contains("fails its checksum"));
            if (report.rows().isEmpty()) {
                assertThat(report.losses()).anyMatch(loss -> loss.contains("catalog"));
                catalogPages++;
            } else {
                assertThat(report.rows().values().stream()
                                .mapToLong(count -> count)
                                .sum())
                        .isGreaterThan(400 + 2 * Library.BOOKS + 300 - 450);
                assertThat(HeapTools.info(directory.resolve("saved-" + page))
                                .sequences()
                                .get("book_ids"))
                        .isGreaterThan(Library.BOOKS);
            }
        }
        assertThat(catalogPages).isEqualTo(1);
    }

    private SalvageReport salvage(String name) throws IOException {
        Map<String, Long> before = Library.fingerprint(heap);
        Path saved = directory.resolve(name);
        SalvageReport report = HeapTools.salvage(heap, saved, done -> {});
        assertThat(Library.fingerprint(heap)).isEqualTo(before);
        assertThat(HeapTools.check(saved, done -> {}).problems()).isEmpty();
        Library.read(saved)
                .forEach((index, found) -> assertThat(new HashSet<>(rows.get(index)).containsAll(found))
                        .as(index)
                        .isTrue());
        return report;
    }
}
