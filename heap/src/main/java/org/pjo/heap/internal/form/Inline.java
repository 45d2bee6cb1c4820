package org.pjo.heap.internal.form;

import org.jspecify.annotations.Nullable;

/** The values that are stored inside their holder, and so come back equal but not identical. */
public final class Inline {
    private Inline() {}

    public static boolean is(@Nullable Object value) {
        if (value instanceof String text) {
            return text.length() <= Piece.MAX / 2 || (text.length() <= Piece.MAX && isLatin1(text));
        }
        return value == null
                || value instanceof Integer
                || value instanceof Long
                || value instanceof Boolean
                || value instanceof Double
                || value instanceof Enum
                || value instanceof Float
                || value instanceof Short
                || value instanceof Byte
                || value instanceof Character
                || value instanceof Piece;
    }

    /** Tells whether two values would be stored alike. */
    public static boolean same(@Nullable Object one, @Nullable Object other) {
        return one == other || (one != null && is(one) && one.equals(other));
    }

    public static boolean isLatin1(String text) {
        int bits = 0;
        for (int i = 0; i < text.length(); i++) {
            bits |= text.charAt(i);
        }
        return bits <= 0xFF;
    }
}
