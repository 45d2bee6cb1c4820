package org.pjo.store.internal.tree;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.pjo.heap.internal.page.Page;
import org.pjo.heap.internal.page.PageSource;

/** Walks a range of one tree. Over the writer, the tree must not change meanwhile. */
final class TreeCursor implements Entries {
    private static final long[] NO_PATH = {};
    private static final VarHandle INT = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);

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
    private byte @Nullable [] image;
    private long imageOf;
    private int leavesPassed;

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
    public boolean next(Filter filter) {
        while (next()) {
            byte[] page = image();
            for (int at = index; at != stop; at += step) {
                int cell = (char) (int) INT.get(page, Node.SLOTS + at * Node.SLOT);
                int lengths = (int) INT.get(page, cell);
                int from = cell + Node.CELL_HEADER + (char) lengths;
                if (lengths < 0 || filter.mayMatch(page, from, from + (lengths >>> 16))) {
                    index = at;
                    return true;
                }
            }
            index = stop - step;
        }
        return false;
    }

    @Override
    public byte[] key() {
        source.checkOpen();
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
    public byte[] value() {
        source.checkOpen();
        if (leavesPassed > 1) {
            // A long scan copies each leaf once, since an array is cheaper to copy from than a buffer.
            byte[] page = image();
            int cell = (char) (int) INT.get(page, Node.SLOTS + index * Node.SLOT);
            int lengths = (int) INT.get(page, cell);
            if (lengths >= 0) {
                int from = cell + Node.CELL_HEADER + (char) lengths;
                return Arrays.copyOfRange(page, from, from + (lengths >>> 16));
            }
        }
        while (true) {
            try {
                byte[] value = node.value(index);
                boolean chunked = node.isChunked(index);
                if (node.isValid()) {
                    return chunked ? reader.assemble(tree, key(), value) : value;
                }
            } catch (IndexOutOfBoundsException e) {
                reader.failed(node, e);
            }
            source.load(node, node.address());
        }
    }

    /** Returns the leaf as an array, in which a filter can read with no further checks. */
    private byte[] image() {
        if (image == null) {
            image = new byte[Page.SIZE];
        }
        if (imageOf != node.address()) {
            do {
                source.load(node, node.address());
                node.copyTo(image);
            } while (!node.isValid());
            imageOf = node.address();
        }
        return image;
    }

    /** Goes down to the leaf of a key, or with none to the first leaf in the cursor's direction. */
    private void descend(long top, int parentLevel, byte @Nullable [] start) {
        long prefix = start == null ? 0 : Node.prefixOf(start, 0, start.length);
        int above = parentLevel;
        for (long page = top; ; ) {
            source.load(node, page);
            try {
                int level = node.level();
                if (level == 0) {
                    enterLeaf(start);
                    if (node.isValid()) {
                        return;
                    }
                    continue;
                }
                int taken = start != null ? node.route(start, prefix) : step > 0 ? 0 : node.count() - 1;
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

    private boolean nextLeaf() {
        for (int level = 0; level < path.length; ) {
            source.load(node, Page.start(path[level]));
            int taken = Page.offset(path[level]) + step;
            try {
                long child = taken >= 0 && taken < node.count() ? node.child(taken) : 0;
                if (node.isValid()) {
                    if (child != 0) {
                        path[level] += step;
                        leavesPassed++;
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
