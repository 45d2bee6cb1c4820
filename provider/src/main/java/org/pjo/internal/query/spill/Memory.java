package org.pjo.internal.query.spill;

import org.jspecify.annotations.Nullable;
import org.pjo.store.internal.row.DBPersistable;

/** How much of the Java heap one step of a query may fill, and about how much a value takes. */
public final class Memory {
    /** The bytes for each step. A query has several, and several queries run at once. */
    public static final long SHARE = Math.min(Runtime.getRuntime().maxMemory() / 24, 1L << 30);

    /** What a hash table takes for each key, besides the key. */
    public static final int HASH_ENTRY = 56;

    private static final int OBJECT = 24;
    private static final int REFERENCE = 6;

    private Memory() {}

    /** Estimates the bytes of a value, of a stored row or of an array of them. */
    public static long sizeOf(@Nullable Object value) {
        if (value == null) {
            return 0;
        } else if (value instanceof DBPersistable row) {
            return 2L * OBJECT + row.bytes().length;
        } else if (value instanceof String text) {
            return 2L * (OBJECT + text.length());
        } else if (value instanceof Object[] values) {
            long size = OBJECT;
            for (Object part : values) {
                size += REFERENCE + sizeOf(part);
            }
            return size;
        } else if (value instanceof byte[] bytes) {
            return (long) OBJECT + bytes.length;
        }
        return value instanceof Long || value instanceof Integer ? OBJECT : 3 * OBJECT;
    }
}
