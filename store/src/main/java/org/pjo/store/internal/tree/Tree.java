package org.pjo.store.internal.tree;

/** The identity of one tree: the address of its anchor, and the heap versions in which that address is its own. */
public final class Tree {
    private final long anchor;
    private final long since;
    private volatile long until = Long.MAX_VALUE;

    public Tree(long anchor, long since) {
        this.anchor = anchor;
        this.since = since;
    }

    public long anchor() {
        return anchor;
    }

    /** Tells whether a reader of this heap version may follow the anchor. */
    public boolean existsAt(long version) {
        return since <= version && version < until;
    }

    public void droppedAt(long version) {
        until = version;
    }
}
