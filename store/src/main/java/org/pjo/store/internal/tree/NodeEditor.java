package org.pjo.store.internal.tree;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import org.pjo.heap.internal.page.Page;
import org.pjo.heap.internal.page.Writer;
import org.pjo.heap.internal.space.PageAllocator;

/** Changes single pages, writing as few bytes as it can, since each goes to both logs. */
final class NodeEditor {
    private static final VarHandle INT = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);
    private static final VarHandle LONG = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    private final Writer heap;
    private final int nodeShape;
    private final byte[] image = new byte[Page.SIZE];
    private final byte[] workingCell = new byte[Node.MAX_CELL];

    /** The bytes of the cells and pages that were given up. Another thread reads it with no lock, as a hint. */
    private long released;

    NodeEditor(Writer heap, int nodeShape) {
        this.heap = heap;
        this.nodeShape = nodeShape;
    }

    /** Lays a cell out in an array that the next call overwrites. */
    byte[] cell(byte[] key, byte[] value, int flags) {
        return layOut(workingCell, key, value, flags);
    }

    static byte[] branchCell(byte[] key, long child) {
        byte[] address = new byte[8];
        LONG.set(address, 0, child);
        return layOut(new byte[Node.sizeOf(key.length, 8)], key, address, 0);
    }

    static byte[] keyOf(byte[] cell) {
        return Arrays.copyOfRange(cell, Node.CELL_HEADER, Node.CELL_HEADER + keyLength(cell));
    }

    static int sizeOf(byte[] cell) {
        int lengths = (int) INT.get(cell, 0);
        return Node.sizeOf((char) lengths, lengths >>> 16);
    }

    /** Makes a page with some cells, for the anchor half at an address. */
    long create(long owner, int level, List<byte[]> cells) {
        long page = PageAllocator.allocate(heap, nodeShape);
        heap.putLong(page + Node.OWNER, owner);
        fill(page, level, cells);
        return page;
    }

    void free(long page) {
        PageAllocator.free(heap, page);
        released += Page.SIZE;
    }

    long released() {
        return released;
    }

    /** Replaces all cells of a page. */
    void fill(long page, int level, List<byte[]> cells) {
        append(page, header(0, Page.SIZE, 0, level), cells);
    }

    /** Adds cells after the last one. The page must have room for them, counting its garbage. */
    void append(Node node, List<byte[]> cells) {
        long header = node.header();
        int needed = Node.SLOTS + (char) header * Node.SLOT;
        for (byte[] cell : cells) {
            needed += sizeOf(cell) + Node.SLOT;
        }
        append(node.address(), (char) (header >>> 16) < needed ? compact(node) : header, cells);
    }

    private void append(long page, long header, List<byte[]> cells) {
        int slots = Node.SLOTS + (char) header * Node.SLOT;
        int end = (char) (header >>> 16);
        int top = end;
        for (int index = 0; index < cells.size(); index++) {
            byte[] cell = cells.get(index);
            int size = sizeOf(cell);
            top -= size;
            System.arraycopy(cell, 0, image, top, size);
            LONG.set(image, slots + index * Node.SLOT, slotFor(cell, top));
        }
        heap.put(page + top, image, top, end - top);
        heap.put(page + slots, image, slots, cells.size() * Node.SLOT);
        heap.putLong(page + Node.HEADER, header + cells.size() - ((long) (end - top) << 16));
    }

    /** Adds a cell, for which the page must have room, counting its garbage. */
    void insert(Node node, int index, byte[] cell) {
        int size = sizeOf(cell);
        long header = node.header();
        int count = (char) header;
        if ((char) (header >>> 16) - size < Node.SLOTS + (count + 1) * Node.SLOT) {
            header = compact(node);
        }
        long page = node.address();
        int top = (char) (header >>> 16) - size;
        long slot = page + Node.SLOTS + (long) index * Node.SLOT;
        heap.put(page + top, cell, 0, size);
        if (index < count) {
            heap.move(slot, slot + Node.SLOT, (count - index) * Node.SLOT);
        }
        heap.putLong(slot, slotFor(cell, top));
        heap.putLong(page + Node.HEADER, header + 1 - ((long) size << 16));
    }

    void remove(Node node, int index) {
        long header = node.header();
        int after = (char) header - index - 1;
        long size = node.cellSize(index);
        long slot = node.address() + Node.SLOTS + (long) index * Node.SLOT;
        if (after > 0) {
            heap.move(slot + Node.SLOT, slot, after * Node.SLOT);
        }
        heap.putLong(node.address() + Node.HEADER, header - 1 + (size << 32));
        released += size;
    }

    /** Overwrites a cell with one of the same key that is no larger. */
    void overwrite(Node node, int index, byte[] cell) {
        int size = sizeOf(cell);
        long freed = (long) node.cellSize(index) - size;
        heap.put(node.address() + node.cellOffset(index), cell, 0, size);
        if (freed > 0) {
            heap.putLong(node.address() + Node.HEADER, node.header() + (freed << 32));
            released += freed;
        }
    }

    /** Writes the part in which a value differs from the old one of the same length. */
    void patch(Node node, int index, int keyLength, byte[] before, byte[] after) {
        int from = Arrays.mismatch(before, after);
        if (from >= 0) {
            int to = after.length;
            while (before[to - 1] == after[to - 1]) {
                to--;
            }
            heap.put(
                    node.address() + node.cellOffset(index) + Node.CELL_HEADER + keyLength + from,
                    after,
                    from,
                    to - from);
        }
    }

    /** Slides the cells over the garbage between them, a run at a time, and returns the new header. */
    private long compact(Node node) {
        int count = node.count();
        long page = node.address();
        long[] cells = new long[count];
        for (int index = 0; index < count; index++) {
            cells[index] = (long) node.cellOffset(index) << 32 | (long) node.cellSize(index) << 16 | index;
        }
        Arrays.sort(cells);
        int top = Page.SIZE;
        for (int i = count - 1; i >= 0; ) {
            int runEnd = (int) (cells[i] >>> 32) + (char) (cells[i] >>> 16);
            int shift = top - runEnd;
            for (; i >= 0 && (int) (cells[i] >>> 32) + (char) (cells[i] >>> 16) + shift == top; i--) {
                int index = (char) cells[i];
                top -= (char) (cells[i] >>> 16);
                LONG.set(image, index * Node.SLOT, node.slot(index) + shift);
            }
            if (shift > 0) {
                heap.move(page + top - shift, page + top, runEnd + shift - top);
            }
        }
        heap.put(page + Node.SLOTS, image, 0, count * Node.SLOT);
        return header(count, top, 0, node.level());
    }

    private static byte[] layOut(byte[] cell, byte[] key, byte[] value, int flags) {
        // Zeroes the padding, so that no byte of an earlier cell reaches the file.
        INT.set(cell, Node.sizeOf(key.length, value.length) - 4, 0);
        INT.set(cell, 0, key.length | (value.length | flags) << 16);
        System.arraycopy(key, 0, cell, Node.CELL_HEADER, key.length);
        System.arraycopy(value, 0, cell, Node.CELL_HEADER + key.length, value.length);
        return cell;
    }

    private static int keyLength(byte[] cell) {
        return (char) (int) INT.get(cell, 0);
    }

    private static long slotFor(byte[] cell, int offset) {
        return Node.prefixOf(cell, Node.CELL_HEADER, keyLength(cell)) << 16 | offset;
    }

    private static long header(int count, int top, int garbage, int level) {
        return count | (long) top << 16 | (long) garbage << 32 | (long) level << 48;
    }
}
