package org.pjo.store.crash;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pjo.heap.CollectorStatistics;
import org.pjo.heap.Durability;
import org.pjo.heap.HeapException;
import org.pjo.heap.internal.Heap;
import org.pjo.heap.internal.file.Tuning;
import org.pjo.store.Seeds;
import org.pjo.store.internal.Store;
import org.pjo.store.internal.engine.Stores;

/** Each level keeps its promise when unflushed writes are dropped, reordered and torn. {@code -Dstates} sets how often. */
class CrashTest {
    @ParameterizedTest
    @CsvSource({"SYNC, false", "PROCESS, false", "SYNC, true"})
    void everyCrashLeavesAWholeStateThatItsLevelAllows(Durability durability, boolean persistentMemory) {
        int wanted = Integer.getInteger("states", 400);
        Campaign campaign = new Campaign(
                Seeds.next("CrashTest"),
                Integer.getInteger("every", 5),
                durability,
                persistentMemory,
                SimulatedStorage.Sabotage.none());
        int states = campaign.run(wanted);
        System.out.println(
                states + " crash states at " + durability + (persistentMemory ? " on persistent memory" : ""));
        assertThat(states).isGreaterThanOrEqualTo(wanted);
    }

    @ParameterizedTest
    @CsvSource({"SYNC, false", "PROCESS, false", "SYNC, true"})
    void aCollectionCanCrashInEveryPhase(Durability durability, boolean persistentMemory) {
        Campaign campaign = new Campaign(
                Seeds.next("CrashTest"),
                Integer.getInteger("every", persistentMemory ? 3 : 2),
                durability,
                persistentMemory,
                SimulatedStorage.Sabotage.none());
        CollectorStatistics collected = campaign.crashOneCollection();
        assertThat(collected.objectsFreed()).isPositive();
        assertThat(collected.bytesReturned()).isPositive();
    }

    /** One test for each place in the code that flushes, as a run finds them. */
    @TestFactory
    Stream<DynamicTest> noticesAnyOneMissingFlush() {
        Map<String, Boolean> sites = new TreeMap<>();
        for (boolean persistentMemory : List.of(true, false)) {
            SimulatedStorage.Sabotage survey = SimulatedStorage.Sabotage.none();
            new Campaign(1, 5, Durability.SYNC, persistentMemory, survey).run(300);
            survey.sitesSeen().forEach(site -> sites.put(site, persistentMemory));
        }
        assertThat(sites).hasSize(18);
        return sites.keySet().stream()
                .map(site -> DynamicTest.dynamicTest(
                        site,
                        () -> assertNoticed(
                                Durability.SYNC,
                                sites.get(site),
                                new SimulatedStorage.Sabotage(site, "none", new TreeSet<>()))));
    }

    @ParameterizedTest
    @CsvSource({"SYNC, false", "PROCESS, false", "SYNC, true"})
    void noticesAMissingUndoLog(Durability durability, boolean persistentMemory) {
        assertNoticed(durability, persistentMemory, new SimulatedStorage.Sabotage("none", "undo", new TreeSet<>()));
    }

    private static void assertNoticed(
            Durability durability, boolean persistentMemory, SimulatedStorage.Sabotage sabotage) {

        Campaign campaign = new Campaign(Seeds.next("CrashTest"), 5, durability, persistentMemory, sabotage);
        assertThatThrownBy(() -> campaign.run(50_000)).isInstanceOfAny(AssertionError.class, HeapException.class);
    }

    @Test
    void aHeapThatWasShortenedOnADiskGrowsOnPersistentMemory() {
        Random random = new Random(Seeds.next("CrashTest"));
        SimulatedStorage disk = new SimulatedStorage(false, SimulatedStorage.Sabotage.none());
        Ledger ledger = new Ledger(random);
        try (Store store = Stores.open(Heap.open(disk, Durability.SYNC, Tuning.DEFAULT), Durability.SYNC)) {
            ledger.commitNext(store);
        }
        assertThat(disk.size("segment-000000")).isLessThan(1L << Tuning.DEFAULT.segmentShift());
        SimulatedStorage memory = disk.copyToPersistentMemory(random);
        try (Store store = Stores.open(Heap.open(memory, Durability.SYNC, Ledger.TINY), Durability.SYNC)) {
            for (int commit = 2; commit <= 12; commit++) {
                ledger.commitNext(store);
                try (Store recovered = Stores.open(
                        Heap.open(memory.afterPowerLoss(random, 1), Durability.SYNC, Ledger.TINY), Durability.SYNC)) {
                    assertThat(ledger.verify(recovered, commit)).isEqualTo(commit);
                }
            }
        }
    }

    @Test
    @Timeout(60)
    void aProcessCommitBecomesDurableByItself() throws InterruptedException {
        Random random = new Random(Seeds.next("CrashTest"));
        SimulatedStorage storage = new SimulatedStorage(false, SimulatedStorage.Sabotage.none());
        Ledger ledger = new Ledger(random);
        try (Store store = Stores.open(Heap.open(storage, Durability.PROCESS, Tuning.DEFAULT), Durability.PROCESS)) {
            ledger.commitNext(store);
            ledger.commitNext(store);
            int survived = 0;
            while (survived < 2) {
                Thread.sleep(100);
                try (Store recovered = Stores.open(
                        Heap.open(storage.afterPowerLoss(random, 1), Durability.SYNC, Ledger.TINY), Durability.SYNC)) {
                    survived = ledger.verify(recovered, 0);
                }
            }
            assertThat(survived).isEqualTo(2);
        }
    }
}
