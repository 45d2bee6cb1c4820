package org.pjo.heap.internal.replica;

/** The byte before each stored value. Numbers follow it at their full width, so that a new value fits the old one's place. */
final class Tag {
    static final int NULL = 0;

    /** Something that could not be stored. */
    static final int LOST = 1;

    /** The record's next reference. */
    static final int REFERENCE = 2;

    static final int FALSE = 3;
    static final int TRUE = 4;
    static final int BYTE = 5;
    static final int SHORT = 6;
    static final int CHAR = 7;
    static final int INT = 8;
    static final int LONG = 9;
    static final int FLOAT = 10;
    static final int DOUBLE = 11;

    /** Followed by the number of the type that stands for the constant. */
    static final int ENUM = 12;

    /** Followed by a count (1 byte) and the characters. */
    static final int UTF16 = 13;

    /** Followed by a count (1 byte) and the bytes. */
    static final int PIECE = 14;

    /** Plus the count of the Latin-1 characters that follow. */
    static final int LATIN1 = 128;

    private Tag() {}
}
