package org.pjo.store.internal.tree;

import org.pjo.heap.internal.page.Writer;

/** A range that lies in the writer's present leaf. It can be read until the next call on that tree's writer. */
final class LeafEntries implements Entries {
    private final Writer heap;
    private final Tree tree;
    private final Node leaf;
    private final int end;
    private int index;

    LeafEntries(Writer heap, Tree tree, Node leaf, int first, int end) {
        this.heap = heap;
        this.tree = tree;
        this.leaf = leaf;
        this.index = first - 1;
        this.end = end;
    }

    @Override
    public boolean next() {
        if (index + 1 >= end) {
            return false;
        }
        index++;
        return true;
    }

    @Override
    public byte[] key() {
        return leaf.key(index);
    }

    @Override
    public byte[] value() {
        byte[] stored = leaf.value(index);
        return leaf.gaveStub() ? new TreeReader(heap).assemble(tree, key(), stored) : stored;
    }
}
