package org.pjo.store.internal.tree;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pjo.heap.internal.page.Page;
import org.pjo.heap.internal.page.Writer;

/**
 * The writer's place in one B+tree, and the changes that can be made there. It keeps its path from the root, so that a
 * key in the same leaf as the last one, such as the next generated id, needs no descent.
 */
final class Position {
    /** Left free when appends fill a leaf, so that a row can grow a little without splitting it. */
    private static final int APPEND_SLACK = 160;

    private static final int MAX_DEPTH = 40;

    private final Writer heap;
    private final NodeEditor editor;
    private final long half;
    private final Node node = new Node();

    /** The pages from the root down, each with the index taken in it in its low bits. */
    private final long[] path = new long[MAX_DEPTH];

    /** Where the leaf is in the path, or -1 if the path is not to be trusted or the tree is empty. */
    private int leaf = -1;

    private int epoch;
    private boolean rightmost;
    private int index;

    Position(Forest forest, long half) {
        this.heap = forest.heap();
        this.editor = forest.editor();
        this.half = half;
    }

    /** Moves to a key or to where it belongs, and tells whether it is there. One change may follow. */
    boolean seek(byte[] key) {
        long prefix = Node.prefixOf(key, 0, key.length);
        if (leaf >= 0 && epoch == heap.epoch()) {
            heap.load(node, Page.start(path[leaf]));
            int count = node.count();
            long last = node.prefix(count - 1);
            if (prefix > last) {
                if (rightmost) {
                    return arrive(~count);
                }
            } else if (prefix >= node.prefix(0)) {
                int found = node.search(key, prefix);
                if (found >= 0 || (~found > 0 && (~found < count || rightmost))) {
                    return arrive(found);
                }
            }
        }
        return descend(key, prefix);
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

    void insert(byte[] key, byte[] value, int flags) {
        byte[] cell = editor.cell(key, value, flags);
        if (leaf < 0) {
            heap.putLong(half + Tree.ROOT, editor.create(half, 0, List.of(cell)));
        } else {
            insertAt(leaf, index, cell, rightmost && index == node.count() ? APPEND_SLACK : 0);
        }
        heap.putLong(half + Tree.COUNT, heap.getLong(half + Tree.COUNT) + 1);
    }

    void replace(byte[] key, byte[] value, int flags) {
        byte[] cell = editor.cell(key, value, flags);
        if (NodeEditor.sizeOf(cell) <= node.cellSize(index)) {
            editor.overwrite(node, index, cell);
        } else {
            editor.remove(node, index);
            insertAt(leaf, index, cell, 0);
        }
    }

    void patch(byte[] key, byte[] before, byte[] after) {
        editor.patch(node, index, key.length, before, after);
    }

    void remove() {
        removeAt(leaf, index);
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

    private boolean arrive(int found) {
        index = found < 0 ? ~found : found;
        return found >= 0;
    }

    private boolean descend(byte[] key, long prefix) {
        leaf = -1;
        epoch = heap.epoch();
        rightmost = true;
        long page = heap.getLong(half + Tree.ROOT);
        for (int depth = 0; page != 0; depth++) {
            heap.load(node, page);
            if (node.level() == 0) {
                path[depth] = page;
                leaf = depth;
                return arrive(node.search(key, prefix));
            }
            int child = node.route(key, prefix);
            rightmost &= child == node.count() - 1;
            path[depth] = page | child;
            page = node.child(child);
        }
        return false;
    }

    /** Inserts into the page at a depth, which must be the loaded one. */
    private void insertAt(int depth, int at, byte[] cell, int slack) {
        if (node.used() + NodeEditor.sizeOf(cell) + Node.SLOT + slack <= Node.CAPACITY) {
            editor.insert(node, at, cell);
        } else {
            split(depth, at, cell);
        }
    }

    private void split(int depth, int at, byte[] cell) {
        leaf = -1;
        long left = node.address();
        int level = node.level();
        List<byte[]> moved = List.of(cell);
        if (!rightmost || at < node.count()) {
            List<byte[]> cells = node.cells();
            cells.add(at, cell);
            int first = splitPoint(cells, rightmost ? at : 0);
            editor.fill(left, level, cells.subList(0, first));
            moved = cells.subList(first, cells.size());
        }
        byte[] separator = NodeEditor.branchCell(NodeEditor.keyOf(moved.get(0)), editor.create(half, level, moved));
        if (depth == 0) {
            List<byte[]> children = List.of(NodeEditor.branchCell(new byte[0], left), separator);
            heap.putLong(half + Tree.ROOT, editor.create(half, level + 1, children));
        } else {
            heap.load(node, Page.start(path[depth - 1]));
            insertAt(depth - 1, Page.offset(path[depth - 1]) + 1, separator, 0);
        }
    }

    /**
     * Splits in the middle by size, or as far right as {@code wanted} while the left side keeps some room: keys from
     * several threads arrive at the tree's end only nearly in order.
     */
    private static int splitPoint(List<byte[]> cells, int wanted) {
        int total = 0;
        for (byte[] cell : cells) {
            total += NodeEditor.sizeOf(cell) + Node.SLOT;
        }
        int first = 0;
        for (int left = 0; first < cells.size() - 1; first++) {
            int grown = left + NodeEditor.sizeOf(cells.get(first)) + Node.SLOT;
            if (2 * left >= total ? first >= wanted || grown > Node.CAPACITY * 7 / 8 : grown > Node.CAPACITY) {
                break;
            }
            left = grown;
        }
        return first;
    }

    /** Removes from the page at a depth, which must be the loaded one. */
    private void removeAt(int depth, int at) {
        long page = node.address();
        if (node.count() == 1) {
            leaf = -1;
            editor.free(page);
            if (depth == 0) {
                heap.putLong(half + Tree.ROOT, 0);
            } else {
                heap.load(node, Page.start(path[depth - 1]));
                removeAt(depth - 1, Page.offset(path[depth - 1]));
            }
            return;
        }
        editor.remove(node, at);
        if (depth > 0) {
            if (node.used() < Node.CAPACITY / 4) {
                mergeWithSibling(depth, node.used());
            }
        } else if (node.level() > 0 && node.count() == 1) {
            heap.putLong(half + Tree.ROOT, node.child(0));
            editor.free(page);
        }
    }

    private void mergeWithSibling(int depth, int used) {
        long parent = Page.start(path[depth - 1]);
        int own = Page.offset(path[depth - 1]);
        for (int sibling = own - 1; sibling <= own + 1; sibling += 2) {
            heap.load(node, parent);
            if (sibling >= 0 && sibling < node.count()) {
                heap.load(node, node.child(sibling));
                // The margin keeps the result from splitting at once, and has room for a longer first key in a branch.
                if (used + node.used() <= Node.CAPACITY * 2 / 3) {
                    merge(depth, parent, Math.max(own, sibling));
                    return;
                }
            }
        }
    }

    private void merge(int depth, long parent, int rightIndex) {
        leaf = -1;
        heap.load(node, parent);
        long left = node.child(rightIndex - 1);
        long right = node.child(rightIndex);
        byte[] separator = node.key(rightIndex);
        heap.load(node, right);
        List<byte[]> moved = node.cells();
        if (node.level() > 0) {
            moved.set(0, NodeEditor.branchCell(separator, node.child(0)));
        }
        heap.load(node, left);
        editor.append(node, moved);
        editor.free(right);
        heap.load(node, parent);
        removeAt(depth - 1, rightIndex);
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
