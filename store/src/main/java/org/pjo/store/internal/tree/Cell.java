package org.pjo.store.internal.tree;

import org.pjo.heap.internal.jit.NotInlined;

/**
 * The form of one entry in a page. Of its key, the page holds the prefix that all keys share, the slot the next two bytes
 * (the head), and the cell the rest.
 *
 * <p>A slot has the head in its high 16 bits, then the length of the key after the prefix (3 bits; 7 if the cell has it),
 * then the cell's offset. A cell is the value's length (1 or 2 bytes), any such key length (1 or 2), the rest of the key, and
 * the value. An entry that needs none of those has no cell, and its slot points at a zero.
 *
 * <p>A <i>form</i> is all of those lengths and the flags, decoded into an {@code int}.
 */
final class Cell {
    static final int HEAD = 2;
    static final int MAX_HEADER = 4;

    /** The value starts with the key, and only what follows that is stored. */
    static final int ECHO = 1 << 31;

    /** The value is only the length of the real one, which is in chunks. */
    static final int CHUNKED = 1 << 30;

    private static final int OFFSET_BITS = 13;
    private static final int LENGTH_BITS = 12;
    private static final int LENGTH_MASK = (1 << LENGTH_BITS) - 1;
    private static final int SUFFIX_IN_CELL = 7;
    private static final int WIDE_VALUE = 0x70;
    private static final int WIDE_SUFFIX = 0xF0;

    private Cell() {}

    /** Returns the flags and the stored length of a value. */
    @NotInlined
    static int valueForm(byte[] key, byte[] value, boolean chunked) {
        if (chunked) {
            return CHUNKED | value.length;
        }
        boolean echo = commonLength(key, value) == key.length;
        return echo ? ECHO | (value.length - key.length) : value.length;
    }

    /** Counts the bytes that two arrays start with alike. Most keys are too short for the JDK's vector loop to pay. */
    @NotInlined
    static int commonLength(byte[] one, byte[] other) {
        int most = Math.min(one.length, other.length);
        int common = 0;
        while (common < most && one[common] == other[common]) {
            common++;
        }
        return common;
    }

    /** Returns the form of a cell from its slot and its first four bytes. */
    static int form(int slot, int word) {
        boolean wide = (word & WIDE_VALUE) == WIDE_VALUE;
        int value = wide ? wideLength(word) : word & 0x7F;
        int header = wide ? 2 : 1;
        int suffix = suffixCode(slot);
        if (suffix == SUFFIX_IN_CELL) {
            int next = word >>> (Byte.SIZE * header++);
            suffix = next & 0xFF;
            if (suffix >= WIDE_SUFFIX) {
                suffix = wideLength(next);
                header++;
            }
        }
        return (word & 0x80) << 24
                | header << (2 * LENGTH_BITS)
                | suffix << LENGTH_BITS
                | (value == LENGTH_MASK ? CHUNKED | Integer.BYTES : value);
    }

    /** Returns a form without what depends on the page. */
    static int valueForm(int form) {
        return form & (ECHO | CHUNKED | LENGTH_MASK);
    }

    static int headerLength(int form) {
        return form >>> (2 * LENGTH_BITS) & 7;
    }

    /** Returns the length of the key after the page's prefix. */
    static int suffixLength(int form) {
        return form >>> LENGTH_BITS & LENGTH_MASK;
    }

    static int restLength(int form) {
        return Math.max(0, suffixLength(form) - HEAD);
    }

    static int storedLength(int form) {
        return form & LENGTH_MASK;
    }

    /** Returns where in its cell the stored part of the value starts. */
    static int valueOffset(int form) {
        return headerLength(form) + restLength(form);
    }

    static boolean echoes(int form) {
        return form < 0;
    }

    static boolean isChunked(int form) {
        return (form & CHUNKED) != 0;
    }

    static int offset(int slot) {
        return slot & ((1 << OFFSET_BITS) - 1);
    }

    /** Returns the length of the key after the page's prefix if it is short, and otherwise more than {@link #HEAD}. */
    static int suffixCode(int slot) {
        return slot >>> OFFSET_BITS & SUFFIX_IN_CELL;
    }

    static int head(int slot) {
        return slot >>> Short.SIZE;
    }

    /** Returns the head of a key's suffix, padded with zeros. */
    static int head(byte[] bytes, int from, int length) {
        return (length > 0 ? (bytes[from] & 0xFF) << 8 : 0) | (length > 1 ? bytes[from + 1] & 0xFF : 0);
    }

    static int slot(byte[] bytes, int from, int suffix, int offset) {
        return head(bytes, from, suffix) << Short.SIZE | Math.min(suffix, SUFFIX_IN_CELL) << OFFSET_BITS | offset;
    }

    /** Puts the head of a slot after the prefix of a key that starts at some place. */
    static void copyHead(int slot, int suffix, byte[] target, int at) {
        if (suffix > 0) {
            target[at] = (byte) (slot >>> 24);
        }
        if (suffix > 1) {
            target[at + 1] = (byte) (slot >>> 16);
        }
    }

    static int size(int suffix, int valueForm) {
        if (valueForm == 0 && suffix <= HEAD) {
            return 0;
        }
        return (isWide(valueForm) ? 2 : 1)
                + (suffix < SUFFIX_IN_CELL ? 0 : suffix < WIDE_SUFFIX ? 1 : 2)
                + Math.max(0, suffix - HEAD)
                + storedLength(valueForm);
    }

    /** Lays out a cell whose size is not zero, from its key's suffix and the stored part of its value. */
    @NotInlined
    static void write(
            byte[] target, int offset, byte[] key, int from, int suffix, int valueForm, byte[] value, int start) {
        int at = offset;
        int echo = valueForm >>> 24 & 0x80;
        int length = isChunked(valueForm) ? LENGTH_MASK : storedLength(valueForm);
        if (isWide(valueForm)) {
            target[at++] = (byte) (echo | WIDE_VALUE | length >>> 8);
            target[at++] = (byte) length;
        } else {
            target[at++] = (byte) (echo | length);
        }
        if (suffix >= WIDE_SUFFIX) {
            target[at++] = (byte) (WIDE_SUFFIX | suffix >>> 8);
        }
        if (suffix >= SUFFIX_IN_CELL) {
            target[at++] = (byte) suffix;
        }
        if (suffix > HEAD) {
            System.arraycopy(key, from + HEAD, target, at, suffix - HEAD);
            at += suffix - HEAD;
        }
        System.arraycopy(value, start, target, at, storedLength(valueForm));
    }

    private static boolean isWide(int valueForm) {
        return (valueForm & ~ECHO) >= WIDE_VALUE;
    }

    private static int wideLength(int word) {
        return (word & 0x0F) << 8 | (word >>> 8 & 0xFF);
    }
}
