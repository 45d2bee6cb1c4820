package org.pjo.store.internal.state;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.pjo.heap.internal.page.PageSource;
import org.pjo.store.internal.tree.Entries;
import org.pjo.store.internal.tree.Tree;
import org.pjo.store.internal.tree.TreeReader;

/** A state with a transaction's changes laid over it. Each changed tree has an overlay of new values and tombstones. */
public class OverlaidState implements State {
    /** No row starts with this byte, and an index entry's value is empty. */
    static final byte[] TOMBSTONE = {0x7F};

    private final State base;
    private final TreeReader scratch;
    private final Function<Tree, @Nullable Tree> overlays;

    public OverlaidState(State base, PageSource scratch, Function<Tree, @Nullable Tree> overlays) {
        this.base = base;
        this.scratch = new TreeReader(scratch);
        this.overlays = overlays;
    }

    static boolean isTombstone(byte[] value) {
        return value.length == 1 && value[0] == TOMBSTONE[0];
    }

    @Override
    public final byte @Nullable [] get(Tree tree, byte[] key) {
        Tree overlay = overlays.apply(tree);
        byte[] own = overlay == null ? null : scratch.get(overlay, key);
        if (own == null) {
            return base.get(tree, key);
        }
        return isTombstone(own) ? null : own;
    }

    @Override
    public final void getSome(Tree tree, byte[][] keys, int count, byte[] @Nullable [] values) {
        if (overlays.apply(tree) == null) {
            base.getSome(tree, keys, count, values);
        }
    }

    @Override
    public final Entries scan(Tree tree, byte @Nullable [] from, byte @Nullable [] to, boolean descending) {
        Entries committed = base.scan(tree, from, to, descending);
        Tree overlay = overlays.apply(tree);
        return overlay == null
                ? committed
                : new MergedEntries(committed, scratch.scan(overlay, from, to, descending), descending);
    }

    @Override
    public final long count(Tree tree) {
        long count = base.count(tree);
        Tree overlay = overlays.apply(tree);
        if (overlay != null) {
            for (Entries own = scratch.scan(overlay, null, null, false); own.next(); ) {
                count += (isTombstone(own.value()) ? 0 : 1) - (base.get(tree, own.key()) == null ? 0 : 1);
            }
        }
        return count;
    }

    @Override
    public final long estimate(Tree tree) {
        Tree overlay = overlays.apply(tree);
        return base.count(tree) + (overlay == null ? 0 : scratch.count(overlay));
    }
}
