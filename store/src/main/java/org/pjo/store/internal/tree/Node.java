package org.pjo.store.internal.tree;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.pjo.heap.internal.jit.NotInlined;
import org.pjo.heap.internal.page.Frame;
import org.pjo.heap.internal.page.Page;
import org.pjo.heap.internal.page.PageSource;
import org.pjo.heap.internal.space.Layout;
import org.pjo.store.internal.word.Words;

/**
 * Reads one page of a tree. After the header come the prefix that its keys share and the slots, in key order; the {@link Cell
 * cells} grow down from the page's end. A slot holds the two bytes after the prefix, so a search seldom leaves the slots.
 *
 * <p>A branch's values are child addresses. Its first key is ignored, and stands for everything below the second.
 */
final class Node extends Frame {
    static final int HEADER = 8;
    static final int OWNER = 16;
    static final int PREFIX_LENGTH = 24;
    static final int PREFIX = 26;
    static final int SLOT = 4;

    /** Where the cells end. Zeros follow, so that four bytes can be read at any cell, and for the entries that have none. */
    static final int END = Page.SIZE - Integer.BYTES;

    static final int CAPACITY = END - PREFIX;

    /** How full appending and packing make a page, so that a row can grow a little without splitting it. */
    static final int PACKED = CAPACITY - 128;

    /** A page that takes less room is worth filling. */
    static final int ROOMY = CAPACITY * 7 / 8;

    /** The most that a key and its value may take together, so that any three entries fit a page. */
    static final int MAX_ENTRY = CAPACITY / 3 - SLOT - Cell.MAX_HEADER;

    static final int CACHE_LINE = 64;

    private static final int LEAD = 7;

    private boolean gaveStub;

    /** Returns a key's first bytes as a number. Of two keys with different leads, the lesser has the lesser. */
    static long leadOf(byte[] key) {
        long lead = 0;
        for (int i = 0; i < LEAD; i++) {
            lead = lead << 8 | (i < key.length ? key[i] & 0xFF : 0);
        }
        return lead;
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

    static long header(int count, int top, int garbage, int level, int lastInsertion) {
        return count
                | (long) top << 16
                | (long) garbage << 32
                | (long) level << 48
                | (long) (lastInsertion >>> 3) << 56;
    }

    static int count(long header) {
        return (char) header;
    }

    /** Returns where the cells start. */
    static int top(long header) {
        return (char) (header >>> 16);
    }

    /** Returns the bytes between the cells that no entry uses. */
    static int garbage(long header) {
        return (char) (header >>> 32);
    }

    static int level(long header) {
        return (int) (header >>> 48) & 0xFF;
    }

    /** Returns the index of the entry that was last inserted, to within eight. */
    static int lastInsertion(long header) {
        return (int) (header >>> 56) << 3;
    }

    static int usedByEntries(long header) {
        return count(header) * SLOT + END - top(header) - garbage(header);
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
        return count(header());
    }

    int level() {
        return level(header());
    }

    int prefixLength() {
        return buffer.getChar(base + PREFIX_LENGTH);
    }

    /** Returns the bytes that the prefix, the slots and the live cells take. */
    int used() {
        return prefixLength() + usedByEntries(header());
    }

    static int slotOffset(int prefixLength, int index) {
        return PREFIX + prefixLength + index * SLOT;
    }

    int slotOffset(int index) {
        return slotOffset(prefixLength(), index);
    }

    int slot(int index) {
        return slotAt(slotOffset(index));
    }

    int slotAt(int offset) {
        return buffer.getInt(base + offset);
    }

    int form(int slot) {
        return Cell.form(slot, buffer.getInt(base + Cell.offset(slot)));
    }

    int cellSize(int index) {
        return cellSizeOf(slot(index));
    }

    @NotInlined
    int cellSizeOf(int slot) {
        int form = form(slot);
        return Cell.offset(slot) == END ? 0 : Cell.valueOffset(form) + Cell.storedLength(form);
    }

    @NotInlined
    boolean isChunked(int index) {
        return Cell.isChunked(form(slot(index)));
    }

    /** Tells whether an entry is laid out as the editor would, and lies among the cells. */
    boolean isWellFormed(int index) {
        int slot = slot(index);
        int form = form(slot);
        int suffix = Cell.suffixLength(form);
        int offset = Cell.offset(slot);
        return slot == Cell.slot(key(index), prefixLength(), suffix, offset)
                && cellSize(index) == Cell.size(suffix, Cell.valueForm(form))
                && offset >= top(header())
                && offset + cellSize(index) <= END;
    }

    long lead(int index) {
        return leadOf(key(index));
    }

    byte[] key(int index) {
        int slot = slot(index);
        return fromKey(slot, form(slot), 0);
    }

    @NotInlined
    byte[] value(int index) {
        int slot = slot(index);
        int form = form(slot);
        gaveStub = Cell.isChunked(form);
        if (Cell.echoes(form)) {
            return fromKey(slot, form, Cell.storedLength(form));
        }
        byte[] value = new byte[Cell.storedLength(form)];
        Words.copy(buffer, base + Cell.offset(slot) + Cell.valueOffset(form), value, 0, value.length);
        return value;
    }

    /** Tells whether the last {@link #value} only stood for one that is in chunks. */
    boolean gaveStub() {
        return gaveStub;
    }

    /** Tells whether the entry of a key has a value that is not in chunks. */
    @NotInlined
    boolean holds(int index, byte[] key, byte[] value) {
        int slot = slot(index);
        int form = form(slot);
        int echoed = Cell.echoes(form) ? key.length : 0;
        int stored = Cell.storedLength(form);
        if (Cell.isChunked(form) || echoed + stored != value.length) {
            return false;
        }
        for (int i = 0; i < echoed; i++) {
            if (key[i] != value[i]) {
                return false;
            }
        }
        return Words.equal(buffer, base + Cell.offset(slot) + Cell.valueOffset(form), value, echoed);
    }

    @NotInlined
    long child(int index) {
        return buffer.getLong(base + valueOffset(index));
    }

    /** Returns the address at which a child's address lies. */
    long childReference(int index) {
        return address() + valueOffset(index);
    }

    /**
     * Reads a byte of each of three cache lines from an offset on, and returns a number of no meaning. Several such reads
     * wait for memory together, where the real ones would wait in turn.
     */
    @NotInlined
    int touch(int offset) {
        int at = base + Math.min(offset, Page.SIZE - 1 - 2 * CACHE_LINE);
        return buffer.get(at) + buffer.get(at + CACHE_LINE) + buffer.get(at + 2 * CACHE_LINE);
    }

    void copyTo(byte[] page) {
        buffer.get(base, page, 0, Page.SIZE);
    }

    boolean sharesPrefix(byte[] key, int prefixLength) {
        return comparePrefix(key, prefixLength) == 0;
    }

    /** Tells whether an entry of a leaf has a key. */
    @NotInlined
    boolean hasKey(int index, byte[] key) {
        int prefix = prefixLength();
        int slot = slotAt(slotOffset(prefix, index));
        return Cell.head(slot) == Cell.head(key, prefix, key.length - prefix)
                && sharesPrefix(key, prefix)
                && compareRest(slot, key, prefix) == 0;
    }

    /** Returns the index of a key in a leaf, or the complement of where it belongs. */
    int search(byte[] key) {
        return search(key, 0);
    }

    /** Returns the index of the first key in a leaf that is not below one. */
    int lowerBound(byte[] key) {
        int found = search(key, 0);
        return found < 0 ? ~found : found;
    }

    /** Returns the index of the child in whose range a key lies. */
    int route(byte[] key) {
        int found = search(key, 1);
        return found < 0 ? ~found - 1 : found;
    }

    @NotInlined
    private int search(byte[] key, int first) {
        ByteBuffer page = buffer;
        int prefix = prefixLength();
        int low = first;
        int high = count() - 1;
        int side = comparePrefix(key, prefix);
        if (side != 0 || high < low) {
            return side < 0 ? ~(high + 1) : ~low;
        }
        int slots = base + PREFIX + prefix;
        int head = Cell.head(key, prefix, key.length - prefix);
        // The first guess finds a key among consecutive ones, and the place of one that is above all.
        int middle = low + Math.max(0, Math.min(high - low, head - Cell.head(page.getInt(slots + low * SLOT))));
        do {
            int slot = page.getInt(slots + middle * SLOT);
            int order = Cell.head(slot) - head;
            if (order == 0) {
                order = compareRest(slot, key, prefix);
                if (order == 0) {
                    return middle;
                }
            }
            if (order < 0) {
                low = middle + 1;
            } else {
                high = middle - 1;
            }
            middle = (low + high) >>> 1;
        } while (low <= high);
        return ~low;
    }

    private int comparePrefix(byte[] key, int prefix) {
        return prefix == 0 ? 0 : compare(base + PREFIX, prefix, key, 0, Math.min(prefix, key.length));
    }

    private int compareRest(int slot, byte[] key, int prefix) {
        int wanted = key.length - prefix;
        return wanted <= Cell.HEAD || Cell.suffixCode(slot) <= Cell.HEAD
                ? Cell.suffixCode(slot) - wanted
                : compareCell(slot, key, prefix + Cell.HEAD);
    }

    @NotInlined
    private int compareCell(int slot, byte[] key, int from) {
        int form = form(slot);
        int rest = base + Cell.offset(slot) + Cell.headerLength(form);
        return compare(rest, Cell.suffixLength(form) - Cell.HEAD, key, from, key.length - from);
    }

    /** Compares some bytes of the buffer with some of a key. */
    @NotInlined
    private int compare(int at, int length, byte[] key, int from, int keyLength) {
        int common = Math.min(length, keyLength);
        for (int i = 0; i < common; i++) {
            int order = (buffer.get(at + i) & 0xFF) - (key[from + i] & 0xFF);
            if (order != 0) {
                return order;
            }
        }
        return length - keyLength;
    }

    private int valueOffset(int index) {
        int slot = slot(index);
        return Cell.offset(slot) + Cell.valueOffset(form(slot));
    }

    /** Returns an entry's key, and so many of the bytes that follow it in its cell. */
    @NotInlined
    private byte[] fromKey(int slot, int form, int more) {
        int prefix = prefixLength();
        byte[] bytes = new byte[prefix + Cell.suffixLength(form) + more];
        for (int i = 0; i < prefix; i++) {
            bytes[i] = buffer.get(base + PREFIX + i);
        }
        Cell.copyHead(slot, Cell.suffixLength(form), bytes, prefix);
        int rest = Cell.restLength(form) + more;
        Words.copy(buffer, base + Cell.offset(slot) + Cell.headerLength(form), bytes, bytes.length - rest, rest);
        return bytes;
    }
}
