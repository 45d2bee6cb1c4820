package org.pjo.store.internal.tree;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.pjo.heap.internal.jit.NotInlined;
import org.pjo.heap.internal.page.Page;

/**
 * The entries of one level in key order and with whole keys, on their way from some pages to others. It knows how much
 * room a range of them takes as a page, which is never more than a range around it takes.
 */
final class EntryList {
    private static final VarHandle LONG = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final VarHandle INT = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);
    private static final int KEPT_BYTES = 1 << 20;

    /** Bounds what the keys of one page take here, where each has its prefix. */
    private static final int MAX_PREFIX = 255;

    private final NodeImage image = new NodeImage();

    /** Each key, followed by the stored part of its value. */
    private byte[] bytes = new byte[Page.SIZE];

    private int[] starts = new int[256];
    private int[] keyLengths = new int[256];
    private int[] valueForms = new int[256];
    private int size;
    private int end;
    private int level;

    /** Empties the list, for entries of a level. */
    void start(int newLevel) {
        level = newLevel;
        size = 0;
        end = 0;
        if (bytes.length > KEPT_BYTES) {
            bytes = new byte[Page.SIZE];
        }
    }

    int size() {
        return size;
    }

    int level() {
        return level;
    }

    void add(byte[] key, byte[] value, int valueForm) {
        int stored = Cell.storedLength(valueForm);
        int at = append(key.length, valueForm);
        System.arraycopy(key, 0, bytes, at, key.length);
        System.arraycopy(value, value.length - stored, bytes, at + key.length, stored);
    }

    void addChild(byte[] key, long child) {
        add(key, address(child), Long.BYTES);
    }

    /** Adds a range of a page's entries. */
    void add(Node node, int from, int to) {
        if (from < to) {
            image.load(node);
        }
        for (int index = from; index < to; index++) {
            int slot = image.slot(index);
            int form = image.form(slot);
            int at = append(image.keyLength(form), Cell.valueForm(form));
            image.copy(slot, form, Cell.storedLength(form), bytes, at);
        }
    }

    /** Adds a page's entries. A branch's first key counts once others come before it, so it takes that of its parent. */
    void addAll(Node node, byte[] separator) {
        if (level > 0) {
            addChild(separator, node.child(0));
        }
        add(node, level > 0 ? 1 : 0, node.count());
    }

    static byte[] address(long child) {
        byte[] address = new byte[Long.BYTES];
        LONG.set(address, 0, child);
        return address;
    }

    /** Returns the key under which a branch has the page that starts at an index: between leaves, the shortest that parts them. */
    byte[] separator(int index) {
        int length = level > 0 ? keyLengths[index] : commonLength(index - 1, index) + 1;
        return Arrays.copyOfRange(bytes, starts[index], starts[index] + length);
    }

    /** Returns the room that a range takes as a page. */
    int bytes(int from, int to) {
        int prefix = prefixLength(from, to);
        int total = prefix + (to - from) * Node.SLOT;
        for (int index = from; index < to; index++) {
            total += Cell.size(suffixLength(index, from, prefix), valueForms[index]);
        }
        return total;
    }

    /** Returns the end of the longest range from an index on that takes at most some room. It has at least one entry. */
    int endOfPage(int from, int room) {
        return from + longestRange(from, 1, Math.min(size - from, room / Node.SLOT), room);
    }

    /** Returns the start of the longest range up to the end that takes at most some room. It has at least one entry. */
    int startOfLastPage(int room) {
        return size - longestRange(size - 1, -1, Math.min(size, room / Node.SLOT), room);
    }

    /** Counts the entries that fit some room, from an index on in one direction. */
    private int longestRange(int start, int step, int most, int room) {
        // With the prefix of all candidates, whose length is mostly that of the result's too.
        int prefix = step > 0 ? prefixLength(start, start + most) : prefixLength(start + 1 - most, start + 1);
        int guess = 0;
        for (int total = prefix; guess < most; guess++) {
            int index = start + step * guess;
            total += Node.SLOT + Cell.size(Math.max(0, keyLengths[index] - prefix), valueForms[index]);
            if (total > room) {
                break;
            }
        }
        int low = 1;
        for (int high = most, probes = 0; low < high; probes++) {
            int count = Math.max(low + 1, Math.min(high, probes < 2 ? guess + probes : (low + high + 1) >>> 1));
            if ((step > 0 ? bytes(start, start + count) : bytes(start + 1 - count, start + 1)) <= room) {
                low = count;
            } else {
                high = count - 1;
            }
        }
        return low;
    }

    /** Returns the index that parts the entries into two halves of about the same room. */
    int middle() {
        int prefix = prefixLength(0, size);
        int left = 0;
        int right = size;
        for (int balance = 0; left < right; ) {
            int index = balance <= 0 ? left++ : --right;
            int room = Node.SLOT + Cell.size(suffixLength(index, 0, prefix), valueForms[index]);
            balance += balance <= 0 ? room : -room;
        }
        return left;
    }

    /** Lays a range out as a page, from its prefix's length on, and returns where the cells start. */
    int layOut(int from, int to, byte[] page) {
        int prefix = prefixLength(from, to);
        INT.set(page, Node.PREFIX_LENGTH, prefix);
        System.arraycopy(bytes, starts[to - 1], page, Node.PREFIX, prefix);
        int top = Node.END;
        for (int index = from; index < to; index++) {
            int suffix = suffixLength(index, from, prefix);
            int key = starts[index] + prefix;
            int cell = Cell.size(suffix, valueForms[index]);
            if (cell > 0) {
                top -= cell;
                Cell.write(page, top, bytes, key, suffix, valueForms[index], bytes, starts[index] + keyLengths[index]);
            }
            int slot = Cell.slot(bytes, key, suffix, cell > 0 ? top : Node.END);
            INT.set(page, Node.PREFIX + prefix + (index - from) * Node.SLOT, slot);
        }
        return top;
    }

    /** Returns the length of a range's prefix. One that took bytes out of the longest key's head would save nothing. */
    @NotInlined
    int prefixLength(int from, int to) {
        int first = level > 0 ? from + 1 : from;
        if (first >= to) {
            return 0;
        }
        int common = Math.min(MAX_PREFIX, commonLength(first, to - 1));
        int longest = 0;
        for (int index = first; index < to && longest < common + Cell.HEAD; index++) {
            longest = Math.max(longest, keyLengths[index]);
        }
        return Math.max(0, Math.min(common, longest - Cell.HEAD));
    }

    private int suffixLength(int index, int from, int prefix) {
        return level > 0 && index == from ? 0 : keyLengths[index] - prefix;
    }

    private int commonLength(int one, int other) {
        int mismatch = Arrays.mismatch(
                bytes,
                starts[one],
                starts[one] + keyLengths[one],
                bytes,
                starts[other],
                starts[other] + keyLengths[other]);
        return mismatch < 0 ? keyLengths[one] : mismatch;
    }

    /** Makes room for an entry, and returns where its bytes go. */
    @NotInlined
    private int append(int keyLength, int valueForm) {
        if (size == starts.length) {
            starts = Arrays.copyOf(starts, 2 * size);
            keyLengths = Arrays.copyOf(keyLengths, 2 * size);
            valueForms = Arrays.copyOf(valueForms, 2 * size);
        }
        int at = end;
        end += keyLength + Cell.storedLength(valueForm);
        if (end > bytes.length) {
            bytes = Arrays.copyOf(bytes, 2 * end);
        }
        starts[size] = at;
        keyLengths[size] = keyLength;
        valueForms[size++] = valueForm;
        return at;
    }
}
