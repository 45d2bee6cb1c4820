package org.pjo.store.internal.tree;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import org.pjo.heap.internal.page.Frame;
import org.pjo.heap.internal.page.Page;
import org.pjo.heap.internal.page.PageSource;
import org.pjo.heap.internal.space.Layout;

/**
 * Reads one page of a tree. After the header come the slots, in key order; the cells grow down from the page's end. A
 * slot holds its key's first six bytes above its cell's offset, so a search seldom leaves the slots. A cell is a key
 * length (2 bytes), a value length (2), the key and the value, padded to four bytes.
 *
 * <p>A branch's values are child addresses. Its first key is ignored, and stands for everything below the second.
 */
final class Node extends Frame {
    static final int HEADER = 8;
    static final int OWNER = 16;
    static final int SLOTS = 24;
    static final int SLOT = 8;
    static final int CAPACITY = Page.SIZE - SLOTS;
    static final int CELL_HEADER = 4;
    static final int MAX_CELL = (CAPACITY / 3 - SLOT) & ~3;

    /** Set in a value length when the value is only the length of the real one, which is in chunks. */
    static final int CHUNKED = 0x8000;

    private static final int PREFIX = 6;

    static long prefixOf(byte[] bytes, int offset, int length) {
        long prefix = 0;
        int used = Math.min(length, PREFIX);
        for (int i = 0; i < used; i++) {
            prefix = prefix << 8 | (bytes[offset + i] & 0xFF);
        }
        return prefix << (8 * (PREFIX - used));
    }

    static int sizeOf(int keyLength, int valueLength) {
        return (CELL_HEADER + keyLength + (valueLength & ~CHUNKED) + 3) & ~3;
    }

    /** Returns a page that stays as it is in a state, whatever the writer does. */
    static Node copyOf(PageSource source, long page) {
        Node node = new Node();
        byte[] image = new byte[Page.SIZE];
        do {
            source.load(node, page);
            node.copyTo(image);
        } while (!node.isValid());
        node.buffer = ByteBuffer.wrap(image).order(ByteOrder.LITTLE_ENDIAN);
        node.base = 0;
        return node;
    }

    int shape() {
        return buffer.getInt(base + Layout.SHAPE);
    }

    long owner() {
        return buffer.getLong(base + OWNER);
    }

    long header() {
        return buffer.getLong(base + HEADER);
    }

    int count() {
        return buffer.getChar(base + HEADER);
    }

    int level() {
        return buffer.getChar(base + HEADER + 6);
    }

    /** Returns the bytes that slots and live cells take. */
    int used() {
        return used(header());
    }

    static int used(long header) {
        return (char) header * SLOT + Page.SIZE - (char) (header >>> 16) - (char) (header >>> 32);
    }

    long slot(int index) {
        return buffer.getLong(base + SLOTS + index * SLOT);
    }

    long prefix(int index) {
        return slot(index) >>> 16;
    }

    int cellOffset(int index) {
        return buffer.getChar(base + SLOTS + index * SLOT);
    }

    int cellSize(int index) {
        int lengths = buffer.getInt(base + cellOffset(index));
        return sizeOf((char) lengths, lengths >>> 16);
    }

    boolean isChunked(int index) {
        return buffer.getInt(base + cellOffset(index)) < 0;
    }

    byte[] key(int index) {
        int cell = base + cellOffset(index);
        return bytes(cell + CELL_HEADER, buffer.getChar(cell));
    }

    byte[] value(int index) {
        int cell = base + cellOffset(index);
        int lengths = buffer.getInt(cell);
        return bytes(cell + CELL_HEADER + (char) lengths, (lengths >>> 16) & ~CHUNKED);
    }

    long child(int index) {
        int cell = base + cellOffset(index);
        return buffer.getLong(cell + CELL_HEADER + buffer.getChar(cell));
    }

    /** Returns the address at which a child's address lies. */
    long childReference(int index) {
        int cell = cellOffset(index);
        return address() + cell + CELL_HEADER + buffer.getChar(base + cell);
    }

    List<byte[]> cells() {
        int count = count();
        List<byte[]> cells = new ArrayList<>(count + 1);
        for (int index = 0; index < count; index++) {
            cells.add(bytes(base + cellOffset(index), cellSize(index)));
        }
        return cells;
    }

    void copyTo(byte[] page) {
        buffer.get(base, page, 0, Page.SIZE);
    }

    /** Returns the index of a key in a leaf, or the complement of where it belongs. */
    int search(byte[] key, long prefix) {
        return search(key, prefix, 0);
    }

    /** Returns the index of the first key in a leaf that is not below one. */
    int lowerBound(byte[] key) {
        int found = search(key, prefixOf(key, 0, key.length), 0);
        return found < 0 ? ~found : found;
    }

    /** Returns the index of the child in whose range a key lies. */
    int route(byte[] key, long prefix) {
        int found = search(key, prefix, 1);
        return found < 0 ? ~found - 1 : found;
    }

    private int search(byte[] key, long prefix, int first) {
        ByteBuffer page = buffer;
        int slots = base + SLOTS;
        int low = first;
        int high = count() - 1;
        while (low <= high) {
            int middle = (low + high) >>> 1;
            long slot = page.getLong(slots + middle * SLOT);
            long order = (slot >>> 16) - prefix;
            if (order == 0) {
                order = compareRest(base + (char) slot, key);
                if (order == 0) {
                    return middle;
                }
            }
            if (order < 0) {
                low = middle + 1;
            } else {
                high = middle - 1;
            }
        }
        return ~low;
    }

    private int compareRest(int cell, byte[] key) {
        int length = buffer.getChar(cell);
        int common = Math.min(length, key.length);
        for (int i = PREFIX; i < common; i++) {
            int order = (buffer.get(cell + CELL_HEADER + i) & 0xFF) - (key[i] & 0xFF);
            if (order != 0) {
                return order;
            }
        }
        return length - key.length;
    }

    private byte[] bytes(int offset, int length) {
        byte[] copy = new byte[length];
        buffer.get(offset, copy, 0, length);
        return copy;
    }
}
