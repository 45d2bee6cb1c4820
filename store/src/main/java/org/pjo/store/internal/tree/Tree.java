package org.pjo.store.internal.tree;

import org.jspecify.annotations.Nullable;
import org.pjo.heap.internal.page.Writer;
import org.pjo.heap.internal.space.Layout;
import org.pjo.heap.internal.space.SlabAllocator;

/**
 * The identity of one tree: its anchor in the heap, and the versions in which that address is its own. An anchor has two
 * halves, each a root page and a count: one for the entries, one for the chunks of values too long for a cell.
 */
public final class Tree {
    /** The longest key. Three cells of the largest size must fit a page, and a chunk must still carry something. */
    public static final int MAX_KEY = 2400;

    static final int ROOT = 0;
    static final int COUNT = 8;
    private static final int HALF = 16;

    private final long anchor;
    private final long since;
    private volatile long until = Long.MAX_VALUE;
    private @Nullable TreeWriter writer;

    public Tree(long anchor, long since) {
        this.anchor = anchor;
        this.since = since;
    }

    static Tree create(Writer heap, int anchorShape) {
        return new Tree(SlabAllocator.allocate(heap, anchorShape, 2 * HALF), heap.nextVersion());
    }

    public long anchor() {
        return anchor;
    }

    /** Tells whether a reader of this heap version may follow the anchor. */
    public boolean existsAt(long version) {
        return since <= version && version < until;
    }

    public boolean isNewerThan(long version) {
        return version < since;
    }

    /** Sets the first version without this tree; {@code Long.MAX_VALUE} takes that back. */
    public void droppedAt(long version) {
        until = version;
    }

    long entries() {
        return anchor + Layout.FIELDS;
    }

    long chunks() {
        return entries() + HALF;
    }

    /** Returns the tree's one writer, which remembers where it last was. The caller holds the heap's lock. */
    TreeWriter writer(Forest forest) {
        if (writer == null) {
            writer = new TreeWriter(forest, this);
        }
        return writer;
    }
}
