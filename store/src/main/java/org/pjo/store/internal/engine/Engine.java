package org.pjo.store.internal.engine;

import java.lang.System.Logger.Level;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pjo.heap.CorruptHeapException;
import org.pjo.heap.Durability;
import org.pjo.heap.HeapException;
import org.pjo.heap.internal.Heap;
import org.pjo.heap.internal.collector.Collector;
import org.pjo.heap.internal.jit.NotInlined;
import org.pjo.heap.internal.open.SharedHeap;
import org.pjo.heap.internal.page.Writer;
import org.pjo.store.internal.Changes;
import org.pjo.store.internal.SchemaEditor;
import org.pjo.store.internal.catalog.Catalog;
import org.pjo.store.internal.row.KeyEncoder;
import org.pjo.store.internal.schema.CatalogTree;
import org.pjo.store.internal.schema.Draft;
import org.pjo.store.internal.schema.DraftEditor;
import org.pjo.store.internal.schema.Schema;
import org.pjo.store.internal.state.DirectState;
import org.pjo.store.internal.state.MutableState;
import org.pjo.store.internal.state.WriteSet;
import org.pjo.store.internal.tree.Forest;
import org.pjo.store.internal.write.Conflict;
import org.pjo.store.internal.write.Statement;

/**
 * One open store. Its lock is the heap's, held for one statement or one commit, never in between and never while
 * waiting for a row.
 */
final class Engine {
    static final long LOCK_TIMEOUT_MILLIS = 10_000;

    private final SharedHeap shared;
    private final Heap heap;
    private final Forest forest;
    private final CatalogTree stored;
    private final DirectState direct;
    private final KeyEncoder keys = new KeyEncoder();
    private final Waits waits = new Waits();
    private final WriteSets writeSets;
    private final LazyRules rules = new LazyRules(() -> new StoreHandle(this, Durability.PROCESS, () -> {}));
    private volatile Schema schema;

    /** Reads the catalog of a heap, or starts one. */
    Engine(SharedHeap shared) {
        this.shared = shared;
        this.heap = shared.heap();
        this.writeSets = new WriteSets(heap, waits);
        Writer writer = heap.lock();
        try {
            forest = new Forest(writer);
            stored = new CatalogTree(forest, rules);
            direct = new DirectState(forest);
            schema = stored.read();
            heap.publish(heap.commit(), Durability.PROCESS);
        } catch (HeapException e) {
            throw e;
        } catch (RuntimeException e) {
            throw new CorruptHeapException(heap.location(), "its catalog makes no sense", e);
        } finally {
            heap.unlock();
        }
        shared.collector().add(forest.tenant());
    }

    Collector collector() {
        return shared.collector();
    }

    Heap heap() {
        return heap;
    }

    Catalog catalog() {
        return schema.catalog();
    }

    LazyRules rules() {
        return rules;
    }

    Waits waits() {
        return waits;
    }

    WriteSets writeSets() {
        return writeSets;
    }

    Forest forest() {
        return forest;
    }

    DirectState direct() {
        return direct;
    }

    /** Returns an encoder for use under the lock. */
    KeyEncoder keys() {
        return keys;
    }

    /** Runs a statement. The caller holds the lock. */
    @NotInlined
    void run(Changes changes, MutableState state, @Nullable WriteSet own) {
        new Statement(schema.catalog(), state, writeSets.rivalsOf(own), keys, rules).run(changes);
    }

    /** Commits what the heap's writer holds, with the sequences. The caller holds the lock. */
    @NotInlined
    long commit() {
        return commit(schema);
    }

    void alter(Consumer<SchemaEditor> edit, Durability durability, long timeoutMillis) {
        long since = System.nanoTime();
        while (true) {
            try {
                tryAlter(edit, durability);
                return;
            } catch (Conflict conflict) {
                waits.await(conflict, null, since, timeoutMillis);
            }
        }
    }

    void close() {
        try {
            rules.close();
            heap.lock();
            try {
                writeSets.release();
                // For the sequences, so that a clean stop never hands a value out twice.
                long version = commit();
                heap.publish(version, Durability.PROCESS);
            } catch (HeapException e) {
                // No committed row holds one of those values, and the failure was reported when it happened.
                System.getLogger("org.pjo.store").log(Level.DEBUG, "Cannot store the sequences", e);
            } finally {
                heap.unlock();
            }
        } finally {
            shared.close();
        }
    }

    private void tryAlter(Consumer<SchemaEditor> edit, Durability durability) {
        heap.lock();
        try {
            Draft draft = new Draft(schema, stored, forest, writeSets.rivalsOf(null));
            Schema changed;
            long version;
            try {
                edit.accept(new DraftEditor(draft, new StoreView(direct)));
                changed = draft.finish();
                version = commit(changed);
            } catch (RuntimeException | Error e) {
                draft.abandon();
                throw e;
            }
            // Under the lock, so that no writer uses the old catalog, and no reader the new one before it is visible.
            heap.publish(version, durability);
            schema = changed;
        } finally {
            heap.unlock();
        }
    }

    @NotInlined
    private long commit(Schema current) {
        try {
            stored.saveSequences(current);
            return heap.commit();
        } catch (RuntimeException | Error e) {
            stored.sequencesNotSaved();
            throw e;
        }
    }
}
