package org.pjo.store.crash;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.pjo.store.Tables.insert;
import static org.pjo.store.Tables.table;

import java.io.IOException;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pjo.heap.Durability;
import org.pjo.heap.HeapException;
import org.pjo.heap.internal.Heap;
import org.pjo.store.Seeds;
import org.pjo.store.internal.Store;
import org.pjo.store.internal.engine.Stores;

/** A write or flush that fails gives a clear error and loses nothing that was committed. */
class FaultTest {
    private final Random random = new Random(Seeds.next("FaultTest"));
    private final SimulatedStorage storage = new SimulatedStorage(false, SimulatedStorage.Sabotage.none());
    private final Ledger ledger = new Ledger(random);
    private final Heap heap = Heap.open(storage, Durability.SYNC, Ledger.TINY);
    private final Store store = Stores.open(heap, Durability.SYNC);

    @Test
    void aFullDiskRefusesOneTransactionAndTheNextGoesThrough() {
        ledger.commitNext(store);
        fail("reserve", "segment", "No space left on device");

        assertThatThrownBy(this::commitUntilRefused)
                .isInstanceOf(HeapException.class)
                .hasMessageContainingAll("No space left on device", "Nothing that was committed is lost");

        ledger.rewindTo(ledger.started() - 1);
        ledger.verify(store, ledger.started());
        storage.listen((action, file) -> {});
        for (int i = 0; i < 50; i++) {
            ledger.commitNext(store);
        }
        assertSurvives(ledger.started());
    }

    @Test
    void aFailedFlushIsNeverRetried() {
        ledger.commitNext(store);
        ledger.commitNext(store);
        fail("flush", "redo", "Input/output error");

        assertThatThrownBy(() -> ledger.commitNext(store))
                .hasMessageContainingAll("takes no more writes", "Input/output error");

        storage.listen((action, file) -> {});
        assertThat(ledger.verify(store, 2)).isEqualTo(2);
        assertThatThrownBy(() -> insert(store, table(store, "entry"), 1000, 0, ""))
                .hasMessageContaining("takes no more writes");
        store.close();
        assertSurvives(2);
    }

    @ParameterizedTest
    @CsvSource({"write, undo", "flush, undo", "write, segment", "flush, segment", "write, header", "flush, header"})
    void aFailedCheckpointLosesNothing(String action, String file) {
        for (int i = 0; i < 20; i++) {
            ledger.commitNext(store);
        }
        heap.checkpoint();
        ledger.commitNext(store);
        fail(action, file, "Input/output error");

        assertThatThrownBy(() -> {
                    heap.checkpoint();
                    // The background thread got to the last commit before the fault, so that call had nothing to write.
                    ledger.commitNext(store);
                    heap.checkpoint();
                })
                .hasMessageContaining("takes no more writes");

        store.close();
        assertSurvives(21);
    }

    private void commitUntilRefused() {
        for (int i = 0; i < 1000; i++) {
            ledger.commitNext(store);
        }
    }

    private void fail(String failingAction, String failingFile, String message) {
        storage.listen((action, file) -> {
            if (action.equals(failingAction) && file.startsWith(failingFile)) {
                throw new IOException(message);
            }
        });
    }

    private void assertSurvives(int commit) {
        try (Store recovered = Stores.open(
                Heap.open(storage.afterPowerLoss(random, 0.5), Durability.SYNC, Ledger.TINY), Durability.SYNC)) {
            assertThat(ledger.verify(recovered, commit)).isGreaterThanOrEqualTo(commit);
        }
    }
}
