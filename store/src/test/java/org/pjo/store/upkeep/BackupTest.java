package org.pjo.store.upkeep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.pjo.heap.CorruptHeapException;
import org.pjo.heap.Durability;
import org.pjo.heap.HeapException;
import org.pjo.store.HeapTools;
import org.pjo.store.Jvm;
import org.pjo.store.Library;
import org.pjo.store.Seeds;
import org.pjo.store.internal.Store;
import org.pjo.store.internal.engine.Stores;

/** A backup is one committed state, whoever writes meanwhile. */
@Timeout(120)
class BackupTest {
    @TempDir
    Path directory;

    @Test
    void writersOfThisProcessGoOn() {
        Path heap = directory.resolve("heap");
        Random random = new Random(Seeds.next("BackupTest"));
        try (Store store = Stores.open(heap, Durability.PROCESS)) {
            Transfers.fill(store);
            Transfers.move(store, random);
            HeapTools.backup(heap, directory.resolve("backup"), done -> Transfers.move(store, random));
        }
        assertThat(Transfers.verify(directory.resolve("backup"))).isEqualTo(1);
        assertThat(Transfers.verify(heap)).isGreaterThan(1);
    }

    @Test
    void writersOfAnotherProcessGoOn() throws IOException, InterruptedException {
        Path heap = directory.resolve("heap");
        Process writer = Jvm.start(Transfers.class, heap);
        try (BufferedReader counts = writer.inputReader()) {
            long acknowledged = Long.parseLong(counts.readLine());
            assertThatThrownBy(() -> Stores.open(heap, Durability.SYNC))
                    .isInstanceOf(HeapException.class)
                    .hasMessageContainingAll("process " + writer.pid() + " has it open", "pjo.heap");
            for (int round = 0; round < 3; round++) {
                AtomicLong during = new AtomicLong();
                HeapTools.backup(heap, directory.resolve("backup-" + round), done -> {
                    if (during.get() == 0) {
                        during.set(nextCount(counts));
                    }
                });
                assertThat(Transfers.verify(directory.resolve("backup-" + round)))
                        .isGreaterThanOrEqualTo(during.get())
                        .isGreaterThan(acknowledged);
                acknowledged = during.get();
            }
            writer.toHandle().destroyForcibly();
            writer.waitFor();
            assertThat(Transfers.verify(heap)).isGreaterThanOrEqualTo(acknowledged);
        } finally {
            writer.destroyForcibly();
        }
    }

    @Test
    void aRestoreGivesTheSameRowsInFilesForTheirOwnerAlone() throws IOException {
        Path heap = directory.resolve("heap");
        Library.create(heap);
        HeapTools.backup(heap, directory.resolve("a/backup"));
        Path restored = Files.createDirectory(directory.resolve("restored"));
        HeapTools.restore(directory.resolve("a/backup"), restored, done -> {});

        assertThat(Library.read(restored)).isEqualTo(Library.read(heap));
        assumeTrue(heap.getFileSystem().supportedFileAttributeViews().contains("posix"));
        for (String name : Library.fingerprint(restored).keySet()) {
            assertThat(Files.getPosixFilePermissions(restored.resolve(name)))
                    .isEqualTo(PosixFilePermissions.fromString("rw-------"));
        }
    }

    @Test
    void aDamagedBackupIsRefusedAndLeavesNothing() throws IOException {
        Path backup = directory.resolve("backup");
        Library.create(backup);
        Library.flip(backup.resolve("segment-000002"), 20_000, 4);
        assertThatThrownBy(() -> HeapTools.restore(backup, directory.resolve("heap"), done -> {}))
                .isInstanceOf(CorruptHeapException.class)
                .hasMessageContainingAll(backup.toString(), "segment-000002");
        assertThat(directory.toFile().list()).containsExactly("backup");
    }

    @Test
    void nothingIsOverwrittenOrInvented() {
        Path heap = directory.resolve("heap");
        Library.create(heap);
        assertThatThrownBy(() -> HeapTools.backup(heap, heap)).hasMessageContaining("overwrites nothing");
        assertThatThrownBy(() -> HeapTools.backup(directory.resolve("typo"), directory.resolve("backup")))
                .hasMessageContaining("There is no heap at");
        assertThat(directory.toFile().list()).containsExactly("heap");
    }

    /** Waits for a count that the writer prints from now on. */
    private static long nextCount(BufferedReader counts) {
        try {
            while (counts.ready()) {
                counts.readLine();
            }
            return Long.parseLong(counts.readLine());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
