package org.pjo.store.internal.tree;

import org.jspecify.annotations.Nullable;
import org.pjo.heap.internal.jit.NotInlined;
import org.pjo.heap.internal.page.Page;
import org.pjo.heap.internal.page.PageSource;

/** Walks a range of one tree. Over the writer, the tree must not change meanwhile. */
final class TreeCursor implements Entries {
    private static final long[] NO_PATH = {};
    private static final int READS_IN_PLACE = 100;
    private static final int TOUCHED_AHEAD = 8;

    private final TreeReader reader;
    private final PageSource source;
    private final Tree tree;
    private final byte @Nullable [] finish;
    private final int step;
    private final Node node = new Node();

    /** The branches above the leaf, by level minus one, each with the index taken in it in its low bits. */
    private long[] path = NO_PATH;

    private int index;

    /** The index that ends this leaf's part of the range. */
    private int stop;

    private boolean lastLeaf;
    private @Nullable NodeImage image;
    private long imageOf;
    private long reads;

    @SuppressWarnings("UnusedVariable") // Written so that the compiler keeps the reads.
    private int touched;

    @NotInlined
    TreeCursor(TreeReader reader, Tree tree, byte @Nullable [] from, byte @Nullable [] to, boolean descending) {
        this.reader = reader;
        this.source = reader.source();
        this.tree = tree;
        this.finish = descending ? from : to;
        this.step = descending ? -1 : 1;
        long root = source.getLong(tree.entries() + Tree.ROOT);
        if (root == 0) {
            lastLeaf = true;
            stop = step;
        } else {
            descend(root, Integer.MAX_VALUE, descending ? to : from);
        }
    }

    @Override
    public boolean next() {
        while (index + step == stop) {
            if (lastLeaf || !nextLeaf()) {
                lastLeaf = true;
                return false;
            }
        }
        index += step;
        return true;
    }

    @Override
    public boolean next(Filter filter, int keyFields) {
        while (next()) {
            int found = image().find(filter, keyFields, index, stop, step);
            if (found != stop) {
                index = found;
                return true;
            }
            index = stop - step;
        }
        return false;
    }

    @Override
    public byte[] key() {
        source.checkOpen();
        if (isCopied()) {
            return image().key(index);
        }
        while (true) {
            try {
                byte[] key = node.key(index);
                if (node.isValid()) {
                    return key;
                }
            } catch (IndexOutOfBoundsException e) {
                reader.failed(node, e);
            }
            source.load(node, node.address());
        }
    }

    @Override
    @NotInlined
    public byte[] value() {
        source.checkOpen();
        if (isCopied()) {
            byte[] value = image().wholeValue(index, step);
            if (value != null) {
                return value;
            }
        }
        while (true) {
            try {
                if (reads % TOUCHED_AHEAD == 1) {
                    touchCells();
                }
                byte[] value = node.value(index);
                boolean chunked = node.gaveStub();
                if (node.isValid()) {
                    return chunked ? reader.assemble(tree, key(), value) : value;
                }
            } catch (IndexOutOfBoundsException e) {
                reader.failed(node, e);
            }
            source.load(node, node.address());
        }
    }

    /** Asks memory for the next few values at once. */
    @NotInlined
    private void touchCells() {
        int sum = 0;
        for (int i = 0, at = index; i < TOUCHED_AHEAD && at != stop; i++, at += step) {
            sum += node.touch(Cell.offset(node.slot(at)));
        }
        touched = sum;
    }

    /** A long scan copies each leaf once, since an array is cheaper to read from than a buffer. */
    private boolean isCopied() {
        return imageOf == node.address() || ++reads > READS_IN_PLACE;
    }

    /** Returns a copy of the leaf, which can be read with no further checks. */
    @NotInlined
    private NodeImage image() {
        NodeImage copy = image;
        if (copy == null) {
            copy = new NodeImage();
            image = copy;
        }
        if (imageOf != node.address()) {
            do {
                source.load(node, node.address());
                copy.load(node);
            } while (!node.isValid());
            imageOf = node.address();
        }
        return copy;
    }

    /** Goes down to the leaf of a key, or with none to the first leaf in the cursor's direction. */
    @NotInlined
    private void descend(long top, int parentLevel, byte @Nullable [] start) {
        int above = parentLevel;
        for (long page = top; ; ) {
            source.load(node, page);
            try {
                if (above == 1) {
                    touched = node.touch(0) + node.touch(3 * Node.CACHE_LINE);
                }
                int level = node.level();
                if (level == 0) {
                    enterLeaf(start);
                    if (node.isValid()) {
                        return;
                    }
                    continue;
                }
                int taken = start != null ? node.route(start) : step > 0 ? 0 : node.count() - 1;
                long child = node.child(taken);
                if (node.isValid()) {
                    above = reader.checkLevel(level, above);
                    if (path.length < level) {
                        path = new long[level];
                    }
                    path[level - 1] = page | taken;
                    page = child;
                }
            } catch (IndexOutOfBoundsException e) {
                reader.failed(node, e);
            }
        }
    }

    @NotInlined
    private void enterLeaf(byte @Nullable [] start) {
        int count = node.count();
        if (step > 0) {
            int first = start == null ? 0 : node.lowerBound(start);
            int end = finish == null ? count : node.lowerBound(finish);
            index = first - 1;
            stop = Math.max(first, end);
            lastLeaf = end < count;
        } else {
            int end = start == null ? count : node.lowerBound(start);
            int first = finish == null ? 0 : node.lowerBound(finish);
            index = end;
            stop = Math.min(first, end) - 1;
            lastLeaf = first > 0;
        }
    }

    @NotInlined
    private boolean nextLeaf() {
        for (int level = 0; level < path.length; ) {
            source.load(node, Page.start(path[level]));
            int taken = Page.offset(path[level]) + step;
            try {
                long child = taken >= 0 && taken < node.count() ? node.child(taken) : 0;
                if (node.isValid()) {
                    if (child != 0) {
                        path[level] += step;
                        descend(child, level + 1, null);
                        return true;
                    }
                    level++;
                }
            } catch (IndexOutOfBoundsException e) {
                reader.failed(node, e);
            }
        }
        return false;
    }
}
