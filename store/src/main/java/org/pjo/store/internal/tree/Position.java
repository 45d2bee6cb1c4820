package org.pjo.store.internal.tree;

import org.jspecify.annotations.Nullable;
import org.pjo.heap.internal.page.Page;
import org.pjo.heap.internal.page.Writer;

/**
 * The writer's place in one B+tree, and the changes that can be made there. It keeps its path from the root, so that a
 * key in the same leaf as the last one, such as the next generated id, needs no descent.
 */
final class Position {
    private static final int MAX_DEPTH = 40;

    private final Writer heap;
    private final NodeEditor editor;
    private final Balancer balancer;
    private final Packer packer;
    private final long half;
    private final Node node = new Node();

    /** The pages from the root down, each with the index taken in it in its low bits. */
    private final long[] path = new long[MAX_DEPTH];

    /** Where the leaf is in the path, or -1 if the path is not to be trusted or the tree is empty. */
    private int leaf = -1;

    private int epoch;
    private boolean rightmost;
    private int index;

    /** Whether a page has overflowed in the middle since the last was appended. */
    private boolean disturbed;

    Position(Forest forest, long half) {
        this.heap = forest.heap();
        this.editor = forest.editor();
        this.balancer = forest.balancer();
        this.packer = forest.packer();
        this.half = half;
    }

    /** Moves to a key or to where it belongs, and tells whether it is there. One change may follow. */
    boolean seek(byte[] key) {
        if (leaf >= 0 && epoch == heap.epoch()) {
            heap.load(node, path[leaf]);
            int found = node.search(key);
            if (found >= 0 || (~found > 0 && (rightmost || ~found < node.count()))) {
                return arrive(found);
            }
        }
        return descend(key);
    }

    /** Returns the first key from the place of the last seek on, or null if its leaf has none. */
    byte @Nullable [] keyInLeaf() {
        return leaf >= 0 && index < node.count() ? node.key(index) : null;
    }

    byte[] value() {
        return node.value(index);
    }

    boolean isChunked() {
        return node.isChunked(index);
    }

    void insert(byte[] key, byte[] value, boolean chunked) {
        int form = Cell.valueForm(key, value, chunked);
        if (leaf < 0) {
            balancer.plant(half, key, value, form);
        } else {
            insert(key, value, form, rightmost && index == node.count() ? Node.PACKED : Node.CAPACITY);
        }
        heap.putLong(half + Tree.COUNT, heap.getLong(half + Tree.COUNT) + 1);
    }

    void replace(byte[] key, byte[] value, boolean chunked) {
        int form = Cell.valueForm(key, value, chunked);
        if (!editor.overwrite(node, index, key, value, form)) {
            editor.remove(node, index);
            insert(key, value, form, Node.CAPACITY);
        }
    }

    /** Replaces a value with one of the same length. */
    void patch(byte[] key, byte[] before, byte[] after) {
        if (!editor.patch(node, index, before, after)) {
            replace(key, after, false);
        }
    }

    void remove() {
        if (editor.remove(node, index) < Balancer.SPARSE) {
            int depth = leaf;
            leaf = -1;
            leaf = balancer.shrink(half, path, depth) ? -1 : depth;
        }
        heap.putLong(half + Tree.COUNT, heap.getLong(half + Tree.COUNT) - 1);
    }

    void clear() {
        long root = heap.getLong(half + Tree.ROOT);
        if (root != 0) {
            leaf = -1;
            freeAll(root);
            heap.putLong(half + Tree.ROOT, 0);
            heap.putLong(half + Tree.COUNT, 0);
        }
    }

    private void insert(byte[] key, byte[] value, int form, int room) {
        if (!editor.insert(node, index, key, value, form, room)) {
            grow(key, value, form);
        }
    }

    private void grow(byte[] key, byte[] value, int form) {
        boolean appends = rightmost && index == node.count();
        int depth = leaf;
        leaf = -1;
        balancer.grow(half, path, depth, rightmost, index, key, value, form);
        if (appends && disturbed && descend(key) && leaf > 0) {
            // A thread that commits its ids late splits a page near the end, and no key comes to fill the halves.
            packer.packTail(Page.start(path[leaf - 1]));
        }
        disturbed = !appends;
    }

    private boolean arrive(int found) {
        index = found < 0 ? ~found : found;
        return found >= 0;
    }

    private boolean descend(byte[] key) {
        leaf = -1;
        epoch = heap.epoch();
        rightmost = true;
        long page = heap.getLong(half + Tree.ROOT);
        for (int depth = 0; page != 0; depth++) {
            heap.load(node, page);
            if (node.level() == 0) {
                path[depth] = page;
                leaf = depth;
                return arrive(node.search(key));
            }
            int child = node.route(key);
            rightmost &= child == node.count() - 1;
            path[depth] = page | child;
            page = node.child(child);
        }
        return false;
    }

    private void freeAll(long page) {
        Node branch = new Node();
        heap.load(branch, page);
        for (int child = branch.level() == 0 ? -1 : branch.count() - 1; child >= 0; child--) {
            if (branch.level() == 1) {
                editor.free(branch.child(child));
            } else {
                freeAll(branch.child(child));
            }
        }
        editor.free(page);
    }
}
