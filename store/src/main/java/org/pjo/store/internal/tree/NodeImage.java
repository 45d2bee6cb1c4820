package org.pjo.store.internal.tree;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.pjo.heap.internal.jit.NotInlined;
import org.pjo.heap.internal.page.Page;

/** A copy of a {@link Node} in an array, for whoever reads many of its entries. */
final class NodeImage {
    private static final VarHandle INT = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);

    private final byte[] page = new byte[Page.SIZE];
    private int prefix;
    private int count;

    /** The index that follows the last whose value was asked for, and its value if that has been copied already. */
    private int expected = -1;

    private byte @Nullable [] ahead;

    @NotInlined
    void load(Node node) {
        node.copyTo(page);
        expected = -1;
        count = Node.count((int) INT.get(page, Node.HEADER));
        prefix = (char) (int) INT.get(page, Node.PREFIX_LENGTH);
    }

    int slot(int index) {
        return (int) INT.get(page, Node.PREFIX + prefix + index * Node.SLOT);
    }

    int form(int slot) {
        return Cell.form(slot, (int) INT.get(page, Cell.offset(slot)));
    }

    int keyLength(int form) {
        return prefix + Cell.suffixLength(form);
    }

    byte[] key(int index) {
        int slot = slot(index);
        int form = form(slot);
        byte[] key = new byte[keyLength(form)];
        copy(slot, form, 0, key, 0);
        return key;
    }

    /**
     * Returns a value, or null if it is in chunks. While values are asked for in turn, each is copied one call early, since a
     * processor cannot read a fresh copy until that has reached its cache.
     */
    byte @Nullable [] wholeValue(int index, int step) {
        boolean inTurn = index == expected;
        byte[] value = inTurn && ahead != null ? ahead : wholeValue(index);
        expected = index + step;
        ahead = inTurn && expected >= 0 && expected < count ? wholeValue(expected) : null;
        return value;
    }

    @NotInlined
    private byte @Nullable [] wholeValue(int index) {
        int slot = slot(index);
        int form = form(slot);
        int stored = Cell.storedLength(form);
        int end = Cell.offset(slot) + Cell.valueOffset(form) + stored;
        if (!Cell.echoes(form)) {
            return Cell.isChunked(form) ? null : Arrays.copyOfRange(page, end - stored, end);
        }
        // Copied with whatever precedes the cell, which spares the array its zeroing. The key then overwrites that.
        byte[] value = Arrays.copyOfRange(page, end - stored - keyLength(form), end);
        copyPrefixAndHead(slot, form, value, 0);
        return value;
    }

    /** Copies an entry's key, and so many of the bytes that follow it in its cell. */
    void copy(int slot, int form, int more, byte[] target, int at) {
        copyPrefixAndHead(slot, form, target, at);
        int rest = Cell.restLength(form) + more;
        int from = Cell.offset(slot) + Cell.headerLength(form);
        System.arraycopy(page, from, target, at + keyLength(form) + more - rest, rest);
    }

    /** Returns the first index, on the way from one to {@code stop}, whose value may pass a filter; or {@code stop}. */
    @NotInlined
    int find(Entries.Filter filter, int keyFields, int first, int stop, int step) {
        for (int index = first; index != stop; index += step) {
            int slot = slot(index);
            int form = form(slot);
            int from = Cell.offset(slot) + Cell.valueOffset(form);
            int skipped = Cell.echoes(form) ? keyFields : 0;
            if (Cell.isChunked(form)
                    || skipped < 0
                    || filter.mayMatch(page, from, from + Cell.storedLength(form), skipped)) {
                return index;
            }
        }
        return stop;
    }

    private void copyPrefixAndHead(int slot, int form, byte[] target, int at) {
        if (prefix <= 2) {
            // As for most integer keys, where a call would cost more than the copy.
            Cell.copyHead(Cell.head(page, Node.PREFIX, 2) << Short.SIZE, prefix, target, at);
        } else {
            System.arraycopy(page, Node.PREFIX, target, at, prefix);
        }
        Cell.copyHead(slot, Cell.suffixLength(form), target, at + prefix);
    }
}
