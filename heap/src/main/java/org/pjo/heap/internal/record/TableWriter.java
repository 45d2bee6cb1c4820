package org.pjo.heap.internal.record;

import java.util.Arrays;
import org.pjo.heap.internal.page.Writer;

/** Changes the table. The caller holds the heap's lock. */
final class TableWriter extends Table {
    private final Writer heap;
    private final RecordPages pages;

    TableWriter(Writer heap, RecordPages pages) {
        super(heap);
        this.heap = heap;
        this.pages = pages;
    }

    /** Sets a record's address, or with 0 takes it out. A new record's node must never have been packed. */
    void set(long key, long address) {
        long entry = entryOf(key);
        if (entry == 0) {
            long parent = parentOf(key);
            if (addressOf(parent) != 0) {
                throw new IllegalStateException("The id " + key + " was given out before");
            }
            byte[] node = new byte[FULL];
            Arrays.fill(node, 0, BITMAP, (byte) -1);
            set(parent, pages.add(Climate.TABLE, parent, node));
            entry = entryOf(key);
        }
        heap.putLong(entry, (heap.getLong(entry) & 0xFFFF) | (address << 16));
        if (Records.levelOf(key) > 0) {
            forget();
        }
    }

    /** Makes a node smaller, or removes it, if it has lost enough entries. No id in its range may still be new. */
    void pack(long key) {
        long address = addressOf(key);
        if (address == 0) {
            return;
        }
        byte[] node = contentAt(address, key);
        byte[] packed = new byte[node.length];
        int length = BITMAP;
        for (int slot = 0, at = BITMAP; slot < SLOTS; slot++) {
            if ((node[slot >>> 3] & (1 << (slot & 7))) != 0) {
                long child = Records.getId(node, at);
                at += Records.ID;
                if (child != 0) {
                    packed[slot >>> 3] |= (byte) (1 << (slot & 7));
                    Records.putId(packed, length, child);
                    length += Records.ID;
                }
            }
        }
        if (length == BITMAP || length < node.length / 4 * 3) {
            set(key, length == BITMAP ? 0 : pages.add(Climate.TABLE, key, Arrays.copyOf(packed, length)));
            pages.remove(address);
        }
    }
}
