package org.pjo.store.internal.engine;

import static java.util.Objects.requireNonNull;

import java.lang.System.Logger.Level;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pjo.heap.HeapException;
import org.pjo.heap.internal.Heap;
import org.pjo.store.internal.state.Scratch;
import org.pjo.store.internal.state.WriteSet;
import org.pjo.store.internal.write.Rivals;

/** The transactions that have uncommitted work, and the scratch heap that holds it. Callers hold the store's lock. */
final class WriteSets {
    private final Heap heap;
    private final Waits waits;
    private final Map<WriteSet, Object> owners = new LinkedHashMap<>();
    private @Nullable Scratch scratch;

    WriteSets(Heap heap, Waits waits) {
        this.heap = heap;
        this.waits = waits;
    }

    WriteSet open(Object owner) {
        if (scratch == null) {
            scratch = new Scratch(heap);
        }
        WriteSet writes = new WriteSet(scratch);
        owners.put(writes, owner);
        waits.started(writes);
        return writes;
    }

    Rivals rivalsOf(@Nullable WriteSet own) {
        return owners.isEmpty() ? Rivals.NONE : Rivals.of(owners.keySet(), own);
    }

    /** Drops a transaction's work and locks, if it still has them. */
    void close(WriteSet writes) {
        if (owners.remove(writes) == null) {
            return;
        }
        waits.ended(writes);
        if (owners.isEmpty() && requireNonNull(scratch).isLarge()) {
            release();
            return;
        }
        try {
            writes.discard();
        } catch (HeapException e) {
            // The transaction's outcome stands; only its working space stays taken.
            System.getLogger("org.pjo.store").log(Level.WARNING, "Cannot free a transaction's working space", e);
        }
    }

    void closeAllOf(Object owner) {
        for (WriteSet writes : List.copyOf(owners.keySet())) {
            if (owner.equals(owners.get(writes))) {
                close(writes);
            }
        }
    }

    void release() {
        if (scratch != null) {
            scratch.close();
            scratch = null;
        }
    }
}
