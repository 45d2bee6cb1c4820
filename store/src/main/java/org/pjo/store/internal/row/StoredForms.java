package org.pjo.store.internal.row;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Recognises a value in a row by its stored bytes, without making it. */
public final class StoredForms {
    private static final int LONGEST = 128;

    private StoredForms() {}

    /** Returns the bytes of a value, or null if they are many or the row is older than the column. */
    public static byte @Nullable [] of(DBPersistable row, int slot) {
        byte[] bytes = row.bytes();
        int at = row.offsetOf(slot);
        if (at >= bytes.length) {
            return null;
        }
        int end = Tag.skip(bytes, at);
        return end - at > LONGEST ? null : Arrays.copyOfRange(bytes, at, end);
    }

    /** Tells whether a row holds a value in a form that {@link #of} gave. */
    public static boolean holds(DBPersistable row, int slot, byte[] form) {
        int at = row.offsetOf(slot);
        return at < row.bytes().length && isAt(form, row.bytes(), at);
    }

    /** Returns a number that is the same for equal forms, from their first and last bytes. */
    public static long hash(DBPersistable row, int slot) {
        byte[] bytes = row.bytes();
        int at = row.offsetOf(slot);
        if (at >= bytes.length) {
            return 0;
        }
        int length = Tag.skip(bytes, at) - at;
        long first = Bytes.little(bytes, at, Math.min(length, Long.BYTES));
        return length <= Long.BYTES ? first : 31 * first + Bytes.little(bytes, at + length - Long.BYTES, Long.BYTES);
    }

    /** A form starts with its length, so the comparison ends within a shorter value. */
    static boolean isAt(byte[] form, byte[] bytes, int at) {
        for (int i = 0; i < form.length; i++) {
            if (bytes[at + i] != form[i]) {
                return false;
            }
        }
        return true;
    }
}
