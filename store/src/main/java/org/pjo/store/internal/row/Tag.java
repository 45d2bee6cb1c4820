package org.pjo.store.internal.row;

/** The first byte of each stored value. It gives the value's length, so a row can be walked without its catalog. */
final class Tag {
    static final int NULL = 0;
    static final int FALSE = 1;
    static final int TRUE = 2;

    /**
     * An integer's tag is this plus the count of its bytes, or the complement of that count if it is negative. The bytes
     * follow, highest first. Keys have the same form, so a tree stores a row's leading id once.
     */
    static final int ZERO = 12;

    static final int FIRST_INTEGER = ZERO + ~Long.BYTES;
    static final int LAST_INTEGER = ZERO + Long.BYTES;

    static final int REAL = 21;
    static final int DOUBLE = 22;
    static final int UUID = 23;
    static final int TIMESTAMP = 24;
    static final int TIME_WITH_ZONE = 25;
    static final int TIMESTAMP_WITH_ZONE = 26;
    /** Plus the 0 to 8 bytes of the unscaled value that follow a one-byte scale. */
    static final int SMALL_DECIMAL = 27;

    // From here to SHORT_TEXT, the tag is followed by a length in groups of seven bits.
    static final int LATIN_1 = 48;
    static final int UTF_8 = 49;
    static final int UTF_16 = 50;
    static final int BINARY = 51;
    static final int BIG_DECIMAL = 52;

    /** Plus the 0 to 127 Latin-1 characters that follow. */
    static final int SHORT_TEXT = 128;

    private static final byte[] FIXED_LENGTH = {
        0, 0, 0, 8, 7, 6, 5, 4, 3, 2, 1, 0, 0, 1, 2, 3, 4, 5, 6, 7, 8, 4, 8, 16, 12, 12, 16, 1, 2, 3, 4, 5, 6, 7, 8, 9
    };

    private Tag() {}

    /** Returns how many bytes follow an integer's tag. */
    static int integerLength(int tag) {
        int code = tag - ZERO;
        return code ^ (code >> 31);
    }

    /** Returns where the value that starts at an offset ends. */
    static int skip(byte[] row, int offset) {
        int tag = row[offset];
        if (tag < 0) {
            return offset + 1 + (tag & 0x7F);
        }
        return tag < LATIN_1 ? offset + 1 + FIXED_LENGTH[tag] : skipVariable(row, offset + 1);
    }

    /** Returns where the content of a value with an explicit length starts. */
    static int content(byte[] row, int offset) {
        int at = offset + 1;
        while (row[at] < 0) {
            at++;
        }
        return at + 1;
    }

    private static int skipVariable(byte[] row, int offset) {
        int at = offset;
        int length = 0;
        for (int shift = 0; ; shift += 7) {
            byte group = row[at++];
            length |= (group & 0x7F) << shift;
            if (group >= 0) {
                return at + length;
            }
        }
    }
}
