package org.pjo.store.internal.state;

import org.pjo.heap.internal.page.PageSource;
import org.pjo.store.internal.tree.Tree;

/** Changes a transaction's overlays, and leaves the heap alone. */
final class PendingState extends OverlaidState implements MutableState {
    private final MutableState base;
    private final WriteSet writes;

    PendingState(MutableState base, PageSource scratch, WriteSet writes) {
        super(base, scratch, writes::overlayOf);
        this.base = base;
        this.writes = writes;
    }

    @Override
    public boolean contains(Tree tree, byte[] key) {
        return get(tree, key) != null;
    }

    @Override
    public boolean insert(Tree tree, byte[] key, byte[] value) {
        if (contains(tree, key)) {
            return false;
        }
        writes.put(tree, key, value);
        return true;
    }

    @Override
    public void replace(Tree tree, byte[] key, byte[] before, byte[] after) {
        writes.put(tree, key, after);
    }

    @Override
    public void remove(Tree tree, byte[] key) {
        // A row that this transaction added leaves no trace, so that a queue that it fills and drains stays short.
        writes.put(tree, key, base.contains(tree, key) ? TOMBSTONE : null);
    }
}
