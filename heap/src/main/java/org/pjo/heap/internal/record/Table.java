package org.pjo.heap.internal.record;

import org.jspecify.annotations.Nullable;
import org.pjo.heap.CorruptHeapException;
import org.pjo.heap.internal.page.Page;
import org.pjo.heap.internal.page.PageSource;

/**
 * Finds a record by its key, in one state of the heap. References are ids, and only this table has addresses, so moving a record
 * changes one entry and needs no search for who refers to it.
 *
 * <p>It is a tree of six levels, each of which takes eight bits of the id. A node has a bit for each of its 256 slots (32 bytes)
 * and an address (6 bytes) for each bit that is set. Ids are never used twice, so once a node's last id is given out it can only
 * lose entries, and the collector packs it.
 */
public class Table {
    static final int LEVELS = 6;
    static final int SLOT_BITS = 8;
    static final int SLOTS = 1 << SLOT_BITS;
    static final int BITMAP = SLOTS / 8;
    static final int FULL = BITMAP + SLOTS * Records.ID;

    final PageSource source;

    /** The lowest node that was last used, and its number. */
    private long leaf;

    private long leafNumber = -1;

    public Table(PageSource source) {
        this.source = source;
    }

    /** Returns an object's content, or null if there is none with that id. */
    public final byte @Nullable [] read(long id) {
        long address = addressOf(id);
        return address == 0 ? null : contentAt(address, id);
    }

    /** Returns an object's content as far as the end of its references, or null if there is none with that id. */
    final byte @Nullable [] readReferences(long id) {
        long address = addressOf(id);
        return address == 0
                ? null
                : contentAt(
                        address, id, Records.REFERENCES + (char) source.getInt(address + Records.HEADER) * Records.ID);
    }

    final byte[] contentAt(long address, long key) {
        return contentAt(address, key, Records.MAX_LENGTH);
    }

    private byte[] contentAt(long address, long key, int most) {
        long header = source.getLong(address);
        int length = Records.lengthOf(header);
        if (Records.keyOf(header) != key
                || length > Records.MAX_LENGTH
                || Page.offset(address) + Records.size(length) > Page.SIZE) {
            throw new CorruptHeapException(source.location(), "its table of objects leads to another at " + address);
        }
        byte[] content = source.getBytes(address + Records.HEADER, Math.min(length, most));
        if (Records.levelOf(key) == 0 && (length < Records.REFERENCES || Records.payload(content) > length)) {
            throw new CorruptHeapException(source.location(), "the object at " + address + " makes no sense");
        }
        return content;
    }

    /** Returns a record's address, or 0. */
    final long addressOf(long key) {
        long entry = entryOf(key);
        return entry == 0 ? 0 : source.getLong(entry) >>> 16;
    }

    /** Returns the address of the eight bytes whose upper six are a record's address, or 0 if it has no slot. */
    final long entryOf(long key) {
        int level = Records.levelOf(key);
        if (level >= LEVELS) {
            return key == Records.key(LEVELS, 0) ? Fields.TABLE : 0;
        }
        long number = key & Records.NUMBER;
        long node;
        if (level == 0 && number >>> SLOT_BITS == leafNumber) {
            node = leaf;
        } else {
            node = addressOf(parentOf(key));
            if (level == 0 && node != 0) {
                leaf = node;
                leafNumber = number >>> SLOT_BITS;
            }
        }
        return node == 0 ? 0 : slotIn(node, (int) number & (SLOTS - 1));
    }

    static long parentOf(long key) {
        return Records.key(Records.levelOf(key) + 1, (key & Records.NUMBER) >>> SLOT_BITS);
    }

    /** Returns the key in a slot of a node. */
    static long childOf(long key, int slot) {
        return Records.key(Records.levelOf(key) - 1, ((key & Records.NUMBER) << SLOT_BITS) | slot);
    }

    /** Returns the lowest id, from one on, that may be in the table, judging by the nodes alone; or -1. */
    final long nextCandidate(long from, long last) {
        long id = from;
        int level = LEVELS;
        while (level > 0 && id <= last) {
            int shift = level * SLOT_BITS;
            if (addressOf(Records.key(level, id >>> shift)) == 0) {
                id = ((id >>> shift) + 1) << shift;
                level = LEVELS;
            } else {
                level--;
            }
        }
        return id <= last ? id : -1;
    }

    /** Forgets where the last node was. */
    final void forget() {
        leafNumber = -1;
    }

    private long slotIn(long node, int slot) {
        long bitmap = node + Records.HEADER;
        int rank = slot;
        if (Records.lengthOf(source.getLong(node)) != FULL) {
            long word = source.getLong(bitmap + (slot >>> 6) * 8L);
            if ((word & (1L << slot)) == 0) {
                return 0;
            }
            rank = Long.bitCount(word & ((1L << slot) - 1));
            for (int before = 0; before < slot >>> 6; before++) {
                rank += Long.bitCount(source.getLong(bitmap + before * 8L));
            }
        }
        return bitmap + BITMAP + (long) rank * Records.ID - 2;
    }
}
