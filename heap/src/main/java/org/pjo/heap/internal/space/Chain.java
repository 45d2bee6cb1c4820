package org.pjo.heap.internal.space;

import java.util.LinkedHashSet;
import java.util.Set;
import org.pjo.heap.CorruptHeapException;
import org.pjo.heap.internal.page.PageSource;

/** Reads a list of slab objects, each of which starts with a reference to the next and ends in bytes of any length. */
final class Chain {
    static final int NEXT = Layout.FIELDS;

    private Chain() {}

    /** Returns the entries in order, given the address of the reference to the first and where their bytes start. */
    static Set<Long> of(PageSource source, long link, int rest) {
        Set<Long> entries = new LinkedHashSet<>();
        for (long entry = source.getLong(link); entry != 0; entry = source.getLong(entry + NEXT)) {
            int length = SlabAllocator.lengthOf(source, entry);
            if (!entries.add(entry) || length < rest - Layout.FIELDS || length > SlabAllocator.MAX_LENGTH) {
                throw new CorruptHeapException(source.location(), "a list in its root page makes no sense");
            }
        }
        return entries;
    }

    /** Returns an entry's bytes from an offset on. */
    static byte[] rest(PageSource source, long entry, int offset) {
        return source.getBytes(entry + offset, Layout.FIELDS + SlabAllocator.lengthOf(source, entry) - offset);
    }
}
