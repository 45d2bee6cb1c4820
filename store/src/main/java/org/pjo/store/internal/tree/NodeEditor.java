package org.pjo.store.internal.tree;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.pjo.heap.internal.jit.NotInlined;
import org.pjo.heap.internal.page.Page;
import org.pjo.heap.internal.page.Writer;
import org.pjo.heap.internal.space.PageAllocator;
import org.pjo.store.internal.word.Words;

/** Changes single pages, writing as few bytes as it can, since each goes to both logs. */
final class NodeEditor {
    private static final VarHandle INT = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);

    private final Writer heap;
    private final int nodeShape;
    private final byte[] image = new byte[Page.SIZE];

    /** The bytes of the entries and pages that were given up. Another thread reads it with no lock, as a hint. */
    private long released;

    NodeEditor(Writer heap, int nodeShape) {
        this.heap = heap;
        this.nodeShape = nodeShape;
    }

    /** Makes a page with some entries, for the anchor half at an address. */
    long create(long owner, EntryList entries, int from, int to) {
        long page = PageAllocator.allocate(heap, nodeShape);
        heap.putLong(page + Node.OWNER, owner);
        fill(page, entries, from, to);
        return page;
    }

    void free(long page) {
        PageAllocator.free(heap, page);
        released += Page.SIZE;
    }

    long released() {
        return released;
    }

    /** Replaces all entries of a page. */
    @NotInlined
    void fill(long page, EntryList entries, int from, int to) {
        int top = entries.layOut(from, to, image);
        int slotsEnd = Node.PREFIX + entries.prefixLength(from, to) + (to - from) * Node.SLOT;
        if (slotsEnd > top) {
            throw new IllegalStateException("The entries for the page at " + page + " do not fit it");
        }
        heap.put(page + top, image, top, Node.END - top);
        heap.put(page + Node.PREFIX_LENGTH, image, Node.PREFIX_LENGTH, slotsEnd - Node.PREFIX_LENGTH);
        heap.putLong(page + Node.HEADER, Node.header(to - from, top, 0, entries.level(), to - from));
    }

    /** Adds an entry, unless its key lacks the page's prefix or it would make the page take more than some room. */
    @NotInlined
    boolean insert(Node node, int index, byte[] key, byte[] value, int valueForm, int room) {
        int prefix = node.prefixLength();
        if (!node.sharesPrefix(key, prefix)) {
            return false;
        }
        int size = Cell.size(key.length - prefix, valueForm);
        long header = node.header();
        int count = Node.count(header);
        int used = prefix + Node.usedByEntries(header) + size + Node.SLOT;
        if (used > room) {
            return false;
        }
        int top = Node.top(header);
        int garbage = Node.garbage(header);
        if (used + garbage > Node.CAPACITY) {
            // Compacting costs in proportion to the entries, and so must gain room for several more.
            if (used + count / 2 > Node.CAPACITY) {
                return false;
            }
            top = compact(node);
            garbage = 0;
        }
        top -= size;
        long page = node.address();
        long slot = page + Node.slotOffset(prefix, index);
        if (index < count) {
            heap.move(slot, slot + Node.SLOT, (count - index) * Node.SLOT);
        }
        heap.putInt(slot, putCell(page, prefix, top, size, key, value, valueForm));
        heap.putLong(page + Node.HEADER, Node.header(count + 1, top, garbage, Node.level(header), index));
        return true;
    }

    /** Takes a range of entries out, and returns the room that the page's others take. */
    @NotInlined
    int remove(Node node, int from, int to) {
        long header = node.header();
        int after = Node.count(header) - to;
        int offset = node.slotOffset(from);
        int slots = (to - from) * Node.SLOT;
        long size = 0;
        for (int at = offset; at < offset + slots; at += Node.SLOT) {
            size += node.cellSizeOf(node.slotAt(at));
        }
        long slot = node.address() + offset;
        if (after > 0) {
            heap.move(slot + slots, slot, after * Node.SLOT);
        }
        header += (size << 32) - (to - from);
        heap.putLong(node.address() + Node.HEADER, header);
        released += size + slots;
        return Node.usedByEntries(header);
    }

    /** Gives an entry another value, unless that needs a larger cell. */
    boolean overwrite(Node node, int index, byte[] key, byte[] value, int valueForm) {
        int prefix = node.prefixLength();
        int size = Cell.size(key.length - prefix, valueForm);
        long freed = (long) node.cellSize(index) - size;
        if (freed < 0) {
            return false;
        }
        int before = node.slot(index);
        int slot = putCell(node.address(), prefix, Cell.offset(before), size, key, value, valueForm);
        if (slot != before) {
            heap.putInt(node.address() + node.slotOffset(index), slot);
        }
        if (freed > 0) {
            heap.putLong(node.address() + Node.HEADER, node.header() + (freed << 32));
            released += freed;
        }
        return true;
    }

    /** Writes the part in which a value differs from the old one of the same length, unless that part is not stored. */
    @NotInlined
    boolean patch(Node node, int index, byte[] before, byte[] after) {
        int from = Arrays.mismatch(before, after);
        if (from < 0) {
            return true;
        }
        int slot = node.slot(index);
        int form = node.form(slot);
        int omitted = after.length - Cell.storedLength(form);
        if (from < omitted) {
            return false;
        }
        int to = Words.endOfDifference(before, after);
        long start = node.address() + Cell.offset(slot) + Cell.valueOffset(form) - omitted;
        int word = Math.min(from, after.length - Words.SIZE);
        if (word >= omitted && to <= word + Words.SIZE) {
            // A whole word is cheaper to save, write and log than a few bytes.
            heap.putLong(start + word, Words.get(after, word));
        } else {
            heap.put(start + from, after, from, to - from);
        }
        return true;
    }

    /** Writes a cell at an offset, and returns its slot. */
    private int putCell(long page, int prefix, int offset, int size, byte[] key, byte[] value, int valueForm) {
        int suffix = key.length - prefix;
        if (size > 0) {
            Cell.write(image, 0, key, prefix, suffix, valueForm, value, value.length - Cell.storedLength(valueForm));
            heap.put(page + offset, image, 0, size);
        }
        return Cell.slot(key, prefix, suffix, size > 0 ? offset : Node.END);
    }

    /** Slides the cells over the garbage between them, a run at a time, and returns where they now start. */
    @NotInlined
    private int compact(Node node) {
        int count = node.count();
        long page = node.address();
        long[] cells = new long[count];
        for (int index = 0; index < count; index++) {
            cells[index] = (long) Cell.offset(node.slot(index)) << 32 | (long) node.cellSize(index) << 16 | index;
        }
        Arrays.sort(cells);
        int top = Node.END;
        for (int i = count - 1; i >= 0; ) {
            int runEnd = (int) (cells[i] >>> 32) + (char) (cells[i] >>> 16);
            int shift = top - runEnd;
            for (; i >= 0 && (int) (cells[i] >>> 32) + (char) (cells[i] >>> 16) + shift == top; i--) {
                int index = (char) cells[i];
                top -= (char) (cells[i] >>> 16);
                INT.set(image, index * Node.SLOT, node.slot(index) + shift);
            }
            if (shift > 0) {
                heap.move(page + top - shift, page + top, runEnd + shift - top);
            }
        }
        heap.put(page + node.slotOffset(0), image, 0, count * Node.SLOT);
        return top;
    }
}
