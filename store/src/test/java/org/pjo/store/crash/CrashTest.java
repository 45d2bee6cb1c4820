package org.pjo.store.crash;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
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
        Campaign campaign =
                new Campaign(Seeds.next("CrashTest"), durability, persistentMemory, SimulatedStorage.Sabotage.NONE);

        assertThat(campaign.run(wanted)).isGreaterThanOrEqualTo(wanted);
    }

    @ParameterizedTest(name = "{0}, persistent memory {1}: no flush of {2}, no write to {3}")
    @CsvSource({
        "SYNC, false, redo, none",
        "PROCESS, false, redo, none",
        "SYNC, false, undo, none",
        "PROCESS, false, undo, none",
        "SYNC, false, segment, none",
        "PROCESS, false, segment, none",
        "SYNC, false, header, none",
        "SYNC, false, the directory, none",
        "SYNC, false, none, undo",
        "PROCESS, false, none, undo",
        "SYNC, true, undo lines, none",
        "SYNC, true, segment, none",
        "SYNC, true, none, undo"
    })
    void noticesAMissingSafeguard(Durability durability, boolean persistentMemory, String unflushed, String unwritten) {
        Campaign campaign = new Campaign(
                Seeds.next("CrashTest"),
                durability,
                persistentMemory,
                new SimulatedStorage.Sabotage(unflushed, unwritten));

        assertThatThrownBy(() -> campaign.run(20_000)).isInstanceOfAny(AssertionError.class, HeapException.class);
    }

    @Test
    @Timeout(60)
    void aProcessCommitBecomesDurableByItself() throws InterruptedException {
        Random random = new Random(Seeds.next("CrashTest"));
        SimulatedStorage storage = new SimulatedStorage(false, SimulatedStorage.Sabotage.NONE);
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
