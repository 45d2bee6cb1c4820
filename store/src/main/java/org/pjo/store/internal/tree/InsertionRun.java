package org.pjo.store.internal.tree;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.pjo.heap.internal.jit.NotInlined;
import org.pjo.heap.internal.page.Page;
import org.pjo.heap.internal.page.Writer;

/** New entries with ascending keys that all go between the same two of a leaf, laid out here and then written together. */
final class InsertionRun {
    private static final byte[] NO_KEY = {};

    /** Each cell is where it will be in the page. */
    private final byte[] cells = new byte[Page.SIZE];

    private final byte[] slots = new byte[Page.SIZE];
    private byte[] last = NO_KEY;
    private byte @Nullable [] limit;
    private int prefix;
    private int index;
    private int count;
    private int top;
    private int free;

    /**
     * Starts with no entries.
     *
     * @param room the most that the page may take
     * @param next the least key that does not belong at the index, or null if all do
     */
    @NotInlined
    void start(Node leaf, int at, int room, byte @Nullable [] next) {
        long header = leaf.header();
        prefix = leaf.prefixLength();
        free = Math.min(room, Node.CAPACITY - Node.garbage(header)) - prefix - Node.usedByEntries(header);
        top = Node.top(header);
        index = at;
        limit = next;
        count = 0;
    }

    int count() {
        return count;
    }

    /** Returns the index after the last entry. */
    int end() {
        return index + count;
    }

    /** Tells whether a key belongs right after the last one, and has the page's prefix as that has. */
    @NotInlined
    boolean isContinuedBy(byte[] key) {
        byte[] before = last;
        int common = Cell.commonLength(before, key);
        return common >= prefix
                && common < key.length
                && (common == before.length || (key[common] & 0xFF) > (before[common] & 0xFF))
                && (limit == null || Arrays.compareUnsigned(key, limit) < 0);
    }

    /** Adds an entry that belongs at the end and has the page's prefix, unless it does not fit. */
    @NotInlined
    boolean add(byte[] key, byte[] value, int valueForm) {
        int suffix = key.length - prefix;
        int size = Cell.size(suffix, valueForm);
        if (size + Node.SLOT > free) {
            return false;
        }
        free -= size + Node.SLOT;
        if (size > 0) {
            top -= size;
            Cell.write(cells, top, key, prefix, suffix, valueForm, value, value.length - Cell.storedLength(valueForm));
        }
        int slot = Cell.slot(key, prefix, suffix, size > 0 ? top : Node.END);
        int at = count++ * Node.SLOT;
        slots[at] = (byte) slot;
        slots[at + 1] = (byte) (slot >>> 8);
        slots[at + 2] = (byte) (slot >>> 16);
        slots[at + 3] = (byte) (slot >>> 24);
        last = key;
        return true;
    }

    /** Puts the entries into their leaf, which has not changed since the start. */
    @NotInlined
    void write(Writer heap, Node leaf) {
        long page = leaf.address();
        long header = leaf.header();
        int before = Node.count(header);
        long slot = page + Node.slotOffset(prefix, index);
        if (index < before) {
            heap.move(slot, slot + (long) count * Node.SLOT, (before - index) * Node.SLOT);
        }
        heap.put(slot, slots, 0, count * Node.SLOT);
        if (top < Node.top(header)) {
            heap.put(page + top, cells, top, Node.top(header) - top);
        }
        heap.putLong(page + Node.HEADER, Node.header(before + count, top, Node.garbage(header), 0, end() - 1));
    }
}
