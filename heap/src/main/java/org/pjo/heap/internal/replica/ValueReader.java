package org.pjo.heap.internal.replica;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;
import org.pjo.heap.internal.form.Piece;

/** Reads stored values. A reference becomes a {@link Link}, for the caller to follow. */
final class ValueReader {
    /** Stands for something that could not be stored. */
    static final Object LOST = new Object();

    private static final int RECENT_TEXTS = 1024;

    private final Types types;

    /** A text that many objects shared should not come back as as many copies. */
    private final @Nullable String[] recent = new String[RECENT_TEXTS];

    private final int[] recentHashes = new int[RECENT_TEXTS];

    record Link(long id) {}

    ValueReader(Types types) {
        this.types = types;
    }

    void read(Content content, @Nullable Object[] values, int from, int to) {
        ByteBuffer bytes = content.bytes();
        for (int i = from; i < to; i++) {
            int tag = bytes.get() & 0xFF;
            values[i] = switch (tag) {
                case Tag.NULL -> null;
                case Tag.LOST -> LOST;
                case Tag.REFERENCE -> new Link(content.reference());
                case Tag.FALSE, Tag.TRUE -> Boolean.valueOf(tag == Tag.TRUE);
                case Tag.BYTE -> Byte.valueOf(bytes.get());
                case Tag.SHORT -> Short.valueOf(bytes.getShort());
                case Tag.CHAR -> Character.valueOf(bytes.getChar());
                case Tag.INT -> Integer.valueOf(bytes.getInt());
                case Tag.LONG -> Long.valueOf(bytes.getLong());
                case Tag.FLOAT -> Float.valueOf(bytes.getFloat());
                case Tag.DOUBLE -> Double.valueOf(bytes.getDouble());
                case Tag.ENUM -> types.constant(content.count());
                case Tag.UTF16 -> wideText(bytes);
                case Tag.PIECE -> piece(bytes);
                default -> text(content, tag - Tag.LATIN1);
            };
        }
    }

    private String text(Content content, int length) {
        int at = content.bytes().position();
        content.bytes().position(at + length);
        String text = new String(content.array(), at, length, StandardCharsets.ISO_8859_1);
        int hash = text.hashCode();
        int slot = (hash ^ (hash >>> 16)) & (RECENT_TEXTS - 1);
        String same = recent[slot];
        if (recentHashes[slot] == hash && same != null && same.equals(text)) {
            return same;
        }
        recent[slot] = text;
        recentHashes[slot] = hash;
        return text;
    }

    private static String wideText(ByteBuffer bytes) {
        char[] characters = new char[bytes.get()];
        for (int i = 0; i < characters.length; i++) {
            characters[i] = bytes.getChar();
        }
        return new String(characters);
    }

    private static Piece piece(ByteBuffer bytes) {
        byte[] piece = new byte[bytes.get()];
        bytes.get(piece);
        return new Piece(piece);
    }
}
