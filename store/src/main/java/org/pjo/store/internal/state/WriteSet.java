package org.pjo.store.internal.state;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pjo.heap.internal.page.Snapshot;
import org.pjo.store.internal.error.StoreException;
import org.pjo.store.internal.row.KeyEncoder;
import org.pjo.store.internal.tree.Entries;
import org.pjo.store.internal.tree.Forest;
import org.pjo.store.internal.tree.Tree;
import org.pjo.store.internal.tree.TreeWriter;

/**
 * What one transaction has applied, and the rows that it has locked. It is also the transaction's lock table: another
 * writer that finds a key in here waits. Everything but {@link #open} happens under the store's lock.
 */
public final class WriteSet {
    private static final byte[] SHARED = {0};
    private static final byte[] EXCLUSIVE = {1};

    private final Scratch scratch;

    // Both are replaced, never changed, so that a view or a failed statement can keep an earlier one.
    private Map<Tree, Tree> overlays = Map.of();
    private Map<Tree, Tree> locks = Map.of();

    private @Nullable Journal journal;
    private long bytes;

    /** A transaction's changes as they were at one moment, over a committed state. */
    public record Opened(State state, Snapshot pinned) {}

    public WriteSet(Scratch scratch) {
        this.scratch = scratch;
    }

    public Opened open(State committed) {
        Snapshot snapshot = scratch.snapshot();
        return new Opened(new OverlaidState(committed, snapshot, overlays::get), snapshot);
    }

    /** Runs a statement against this transaction's state, whole or not at all. */
    public void change(MutableState committed, Consumer<MutableState> statement) {
        Map<Tree, Tree> overlaysBefore = overlays;
        Map<Tree, Tree> locksBefore = locks;
        try {
            scratch.atomically(() -> statement.accept(
                    new PendingState(committed, scratch.forest().heap(), this)));
        } catch (RuntimeException | Error e) {
            overlays = overlaysBefore;
            locks = locksBefore;
            throw e;
        } finally {
            scratch.noteSize(bytes);
        }
    }

    /** Locks a row, as part of a {@link #change}. */
    public void lock(Tree rows, byte[] key, boolean exclusive) {
        locks = including(locks, rows);
        TreeWriter held = scratch.forest().writer(requireNonNull(locks.get(rows)));
        if (exclusive || !held.contains(key)) {
            held.put(key, exclusive ? EXCLUSIVE : SHARED);
            bytes += key.length + 16;
        }
    }

    /** Tells whether another transaction must wait before it changes or locks a row. */
    public boolean blocks(Tree rows, byte[] key, boolean exclusive) {
        Tree overlay = overlays.get(rows);
        if (overlay != null && scratch.forest().writer(overlay).contains(key)) {
            return true;
        }
        Tree held = locks.get(rows);
        byte[] mode = held == null ? null : scratch.reader().get(held, key);
        return mode != null && (exclusive || Arrays.equals(mode, EXCLUSIVE));
    }

    /** Tells whether any changed key starts with a prefix, or with {@code removalsOnly} any removed one. */
    public boolean touches(Tree tree, byte[] prefix, boolean removalsOnly) {
        Tree overlay = overlays.get(tree);
        if (overlay != null) {
            for (Entries own = scratch.reader().scan(overlay, prefix, KeyEncoder.above(prefix), false); own.next(); ) {
                if (!removalsOnly || OverlaidState.isTombstone(own.value())) {
                    return true;
                }
            }
        }
        return false;
    }

    public boolean touches(Tree tree) {
        return overlays.containsKey(tree) || locks.containsKey(tree);
    }

    public long savepoint() {
        if (journal == null) {
            Journal[] made = new Journal[1];
            scratch.atomically(() -> made[0] = new Journal(scratch));
            journal = made[0];
        }
        return journal.size();
    }

    /** Undoes the changes since a savepoint. Explicit locks stay. */
    public void rollbackTo(long savepoint) {
        Journal since = journal;
        if (since == null || savepoint < 0 || savepoint > since.size()) {
            throw new StoreException("That savepoint is not one of this transaction's, or it was rolled back.");
        }
        scratch.atomically(() -> since.rollBackTo(savepoint));
    }

    /** Writes all changes into the heap. Each was checked when it was made, and has kept others off since. */
    public void copyTo(Forest heap) {
        List<Tree> changed = new ArrayList<>(overlays.keySet());
        // In a fixed order, so that the same work always gives the same file.
        changed.sort(Comparator.comparingLong(Tree::anchor));
        heap.gather(() -> changed.forEach(tree -> copy(requireNonNull(overlays.get(tree)), heap.writer(tree))));
    }

    private void copy(Tree overlay, TreeWriter target) {
        for (Entries own = scratch.reader().scan(overlay, null, null, false); own.next(); ) {
            byte[] value = own.value();
            if (OverlaidState.isTombstone(value)) {
                target.remove(own.key());
            } else {
                target.put(own.key(), value);
            }
        }
    }

    /** Frees the space in the scratch heap. Views that are open keep what they see. */
    public void discard() {
        scratch.atomically(() -> {
            overlays.values().forEach(scratch.forest()::destroy);
            locks.values().forEach(scratch.forest()::destroy);
            if (journal != null) {
                scratch.forest().destroy(journal.tree());
            }
        });
    }

    @Nullable
    Tree overlayOf(Tree tree) {
        return overlays.get(tree);
    }

    /** Sets an overlay's entry, or with null takes it out. */
    void put(Tree tree, byte[] key, byte @Nullable [] value) {
        overlays = including(overlays, tree);
        Tree overlay = requireNonNull(overlays.get(tree));
        if (journal != null) {
            journal.record(overlay, key);
        }
        if (value == null) {
            scratch.forest().writer(overlay).remove(key);
        } else {
            scratch.forest().writer(overlay).put(key, value);
            bytes += key.length + value.length + 16;
        }
    }

    @SuppressWarnings("IdentityHashMapUsage") // A tree is equal only to itself, and the first map is an empty constant.
    private Map<Tree, Tree> including(Map<Tree, Tree> trees, Tree tree) {
        if (trees.containsKey(tree)) {
            return trees;
        }
        Map<Tree, Tree> grown = new IdentityHashMap<>(trees.size() + 1);
        grown.putAll(trees);
        grown.put(tree, scratch.forest().create());
        return grown;
    }
}
