package org.pjo.store.upkeep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.pjo.store.Tables.column;
import static org.pjo.store.Tables.insert;
import static org.pjo.store.Tables.keyed;
import static org.pjo.store.Tables.row;
import static org.pjo.store.Tables.table;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pjo.heap.CorruptHeapException;
import org.pjo.heap.Durability;
import org.pjo.heap.HeapException;
import org.pjo.heap.internal.page.Page;
import org.pjo.store.CheckReport;
import org.pjo.store.HeapTools;
import org.pjo.store.Library;
import org.pjo.store.SalvageReport;
import org.pjo.store.Seeds;
import org.pjo.store.internal.Store;
import org.pjo.store.internal.definition.ColumnType;
import org.pjo.store.internal.engine.Stores;

/** A damaged heap gives the right rows or an error that names the damage, and its files stay as they are. */
class DamageTest {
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
    void readingChangesNoFile() throws IOException {
        Map<String, Long> before = Library.fingerprint(heap);
        Library.read(heap);
        assertThat(HeapTools.check(heap, done -> {}))
                .isEqualTo(new CheckReport(400 + 2 * Library.BOOKS + 300, 0, List.of()));
        assertThat(Library.fingerprint(heap)).isEqualTo(before).doesNotContainKeys("undo", "redo-0");
    }

    /** {@code -Dflips} sets how many. */
    @Test
    void aFlippedByteNeverGivesWrongRowsAndCheckFindsIt() throws IOException {
        Random random = new Random(Seeds.next("DamageTest"));
        Map<String, Long> whole = Library.fingerprint(heap);
        List<Path> files = whole.keySet().stream()
                .filter(name -> !name.equals("lock"))
                .map(heap::resolve)
                .toList();
        int flips = Integer.getInteger("flips", 150);
        int refused = 0;
        int found = 0;
        for (int i = 0; i < flips; i++) {
            Path file = files.get(random.nextInt(files.size()));
            boolean header = file.endsWith("header");
            int position =
                    header ? 4096 * random.nextInt(2) + random.nextInt(64) : random.nextInt((int) Files.size(file));
            byte[] page = Arrays.copyOfRange(
                    Files.readAllBytes(file), position & -Page.SIZE, (position & -Page.SIZE) + Page.SIZE);
            boolean everWritten = header ? position % 4096 < 60 : !Arrays.equals(page, new byte[Page.SIZE]);
            int bits = 1 + random.nextInt(255);
            Library.flip(file, position, bits);
            try {
                assertThat(Library.read(heap).equals(rows))
                        .as("the rows after a flip at %d of %s", position, file)
                        .isTrue();
            } catch (CorruptHeapException e) {
                assertThat(e).hasMessageContaining(file.getFileName().toString());
                refused++;
            }
            assertThat(HeapTools.check(heap, done -> {}).problems())
                    .as("a flip at %d of %s", position, file)
                    .hasSize(everWritten ? 1 : 0);
            found += everWritten ? 1 : 0;
            Library.flip(file, position, bits);
        }
        System.out.println(flips + " flips: " + refused + " refused, " + found + " found by check");
        assertThat(refused).isPositive();
        assertThat(Library.fingerprint(heap)).isEqualTo(whole);
    }

    @ParameterizedTest
    @ValueSource(strings = {"header", "segment-000000", "segment-000002"})
    void aMissingFileIsNamed(String name) throws IOException {
        Files.delete(heap.resolve(name));
        assertRefused(CorruptHeapException.class, "'" + name + "' is missing");
    }

    @ParameterizedTest
    @CsvSource({
        "header, 20, neither copy",
        "header, 0, neither copy",
        "segment-000002, 9000, 'has 9000 bytes instead of 131072'"
    })
    void aTruncatedFileIsNamed(String name, int length, String message) throws IOException {
        Files.write(heap.resolve(name), Arrays.copyOf(Files.readAllBytes(heap.resolve(name)), length));
        assertRefused(CorruptHeapException.class, message);
    }

    /** Mapping a short file would lengthen it with zeros. */
    @Test
    void aSegmentThatIsLostOrCutAfterOpeningIsNamedAndLeftAsItIs() throws IOException {
        Path segment = heap.resolve("segment-000002");
        byte[] whole = Files.readAllBytes(segment);
        try (Store store = Stores.open(heap, Durability.PROCESS)) {
            Files.delete(segment);
            assertThatThrownBy(() -> Library.read(store))
                    .isInstanceOf(CorruptHeapException.class)
                    .hasMessageContaining("'segment-000002' is missing");
            assertThat(segment).doesNotExist();

            Files.write(segment, Arrays.copyOf(whole, 9000));
            assertThatThrownBy(() -> Library.read(store))
                    .isInstanceOf(CorruptHeapException.class)
                    .hasMessageContaining("'segment-000002' has 9000 bytes instead of 131072");
            assertThat(segment).hasSize(9000);

            Files.write(segment, whole);
            assertThat(Library.read(store)).isEqualTo(rows);
        }
    }

    @Test
    void aForeignHeaderIsNamed() throws IOException {
        Files.writeString(heap.resolve("header"), "#include <stdio.h>\n".repeat(500));
        assertRefused(HeapException.class, "was not written by PJO");
    }

    @Test
    void aLaterFormatIsNamed() throws IOException {
        ByteBuffer header =
                ByteBuffer.wrap(Files.readAllBytes(heap.resolve("header"))).order(ByteOrder.LITTLE_ENDIAN);
        CRC32C crc = new CRC32C();
        crc.update(header.putInt(8, 99).array(), 0, 56);
        Files.write(
                heap.resolve("header"), header.putInt(56, (int) crc.getValue()).array());
        assertRefused(HeapException.class, "it has format 99");
    }

    @Test
    void segmentsInEachOthersPlacesAreNoticed() throws IOException {
        Files.copy(heap.resolve("segment-000001"), heap.resolve("segment-000002"), StandardCopyOption.REPLACE_EXISTING);
        assertRefused(CorruptHeapException.class, "segment-000002 fails its checksum");
    }

    /** The array for the value must not be made before its length is believed, or it exhausts the Java heap. */
    @Test
    void aLongValueWithAWrongLengthUnderAGoodChecksumIsRefused() throws IOException {
        heap = directory.resolve("long");
        int length;
        try (Store store = Stores.open(heap, Durability.PROCESS)) {
            store.alter(schema -> schema.createTable(
                    keyed("note", column("id", ColumnType.INTEGER), column("text", ColumnType.VARCHAR))));
            Object[] values = {1, "x".repeat(123_456)};
            length = row(table(store, "note"), values).bytes().length;
            insert(store, table(store, "note"), values);
        }
        Path segment = heap.resolve("segment-000000");
        ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(segment));
        int at = IntStream.range(0, bytes.capacity() - Integer.BYTES)
                .filter(offset -> bytes.getInt(offset) == length)
                .findFirst()
                .orElseThrow();
        int page = at & -Page.SIZE;
        bytes.putInt(at, Integer.MAX_VALUE).order(ByteOrder.LITTLE_ENDIAN);
        bytes.putInt(page, Page.checksum(bytes, page, Page.number(page)));
        Files.write(segment, bytes.array());
        assertRefused(CorruptHeapException.class, "a long value is longer than all its parts");
    }

    @Test
    void theLastSegmentMayLackOnlyItsSparePages() throws IOException {
        Path last = heap.resolve(Collections.max(Library.fingerprint(heap).keySet()));
        int length = (int) Files.size(last);
        Files.write(last, Arrays.copyOf(Files.readAllBytes(last), length - Page.SIZE));
        assertRefused(CorruptHeapException.class, "bytes instead of " + length);
    }

    @Test
    void theLogOfAHeapThatWasNotClosedIsNeeded() throws IOException {
        crashAfterThreeCommits();
        Files.delete(heap.resolve("redo-0"));
        assertRefused(CorruptHeapException.class, "it was not closed, and the file 'redo-0' is missing");
    }

    @Test
    void aDamagedCommitIsNotTakenForTheEndOfTheLog() throws IOException {
        crashAfterThreeCommits();
        Library.flip(
                heap.resolve("redo-0"),
                new String(Files.readAllBytes(heap.resolve("redo-0")), StandardCharsets.ISO_8859_1).indexOf("Late 2"),
                1);
        assertRefused(CorruptHeapException.class, "a commit in the middle of its redo log");

        SalvageReport report = HeapTools.salvage(heap, directory.resolve("saved"), done -> {});
        assertThat(report.rows()).containsEntry("author", 401L);
        assertThat(report.losses()).singleElement().asString().startsWith("The last commits are lost");
    }

    private void crashAfterThreeCommits() throws IOException {
        Path crashed = Files.createDirectory(directory.resolve("crashed"));
        List<String> names = new ArrayList<>(Library.fingerprint(heap).keySet());
        names.addAll(List.of("undo", "redo-0", "redo-1"));
        try (Store store = Stores.open(heap, Durability.SYNC)) {
            for (int i = 1; i <= 3; i++) {
                insert(store, table(store, "author"), 1000 + i, "Late " + i);
            }
            for (String name : names) {
                Files.copy(heap.resolve(name), crashed.resolve(name));
            }
        }
        heap = crashed;
        Files.write(heap.resolve("lock"), new byte[0]);
    }

    private void assertRefused(Class<? extends HeapException> type, String message) throws IOException {
        Map<String, Long> before = Library.fingerprint(heap);
        assertThatThrownBy(() -> Library.read(heap))
                .isExactlyInstanceOf(type)
                .hasMessageContainingAll(heap.toString(), message);
        assertThat(Library.fingerprint(heap)).isEqualTo(before);
    }
}
