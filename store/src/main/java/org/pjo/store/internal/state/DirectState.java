package org.pjo.store.internal.state;

import org.jspecify.annotations.Nullable;
import org.pjo.heap.internal.jit.NotInlined;
import org.pjo.store.internal.row.KeyEncoder;
import org.pjo.store.internal.tree.Entries;
import org.pjo.store.internal.tree.Forest;
import org.pjo.store.internal.tree.Tree;

/** Changes the heap itself. It serves a statement that commits before the heap's lock is given up. */
public final class DirectState implements MutableState {
    private final Forest forest;

    public DirectState(Forest forest) {
        this.forest = forest;
    }

    @Override
    public byte @Nullable [] get(Tree tree, byte[] key) {
        return forest.writer(tree).get(key);
    }

    @Override
    public byte @Nullable [] get(Tree tree, byte[] key, byte[] expected) {
        return forest.writer(tree).get(key, expected);
    }

    @Override
    public Entries scan(Tree tree, byte @Nullable [] from, byte @Nullable [] to, boolean descending) {
        return forest.writer(tree).reader().scan(tree, from, to, descending);
    }

    @Override
    public Entries startingWith(Tree tree, byte[] prefix) {
        return forest.writer(tree).nearby(prefix, KeyEncoder.above(prefix));
    }

    @Override
    public void gather(Runnable changes) {
        forest.gather(changes);
    }

    @Override
    public long count(Tree tree) {
        return forest.writer(tree).reader().count(tree);
    }

    @Override
    public boolean contains(Tree tree, byte[] key) {
        return forest.writer(tree).contains(key);
    }

    @Override
    public boolean hasPrefix(Tree tree, byte[] prefix) {
        return forest.writer(tree).hasPrefix(prefix);
    }

    @Override
    @NotInlined
    public boolean hasAny(Tree tree, byte[] from, byte[] to) {
        return forest.writer(tree).nearby(from, to).next();
    }

    @Override
    public boolean tryRemoveAll(Tree tree, byte[] prefix) {
        return forest.writer(tree).tryRemoveAll(prefix, KeyEncoder.above(prefix));
    }

    @Override
    public boolean insert(Tree tree, byte[] key, byte[] value) {
        return forest.writer(tree).insert(key, value);
    }

    @Override
    public void replace(Tree tree, byte[] key, byte[] before, byte[] after) {
        forest.writer(tree).replace(key, before, after);
    }

    @Override
    public void remove(Tree tree, byte[] key) {
        forest.writer(tree).remove(key);
    }

    @Override
    public boolean removeIfPresent(Tree tree, byte[] key) {
        return forest.writer(tree).remove(key);
    }

    @Override
    public byte @Nullable [] take(Tree tree, byte[] key) {
        return forest.writer(tree).take(key);
    }
}
