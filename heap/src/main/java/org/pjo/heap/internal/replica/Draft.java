package org.pjo.heap.internal.replica;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;
import org.pjo.heap.internal.form.Inline;
import org.pjo.heap.internal.form.Piece;
import org.pjo.heap.internal.record.Records;

/** The content of one record while it is being written. */
final class Draft {
    private final long[] references = new long[Spine.FAN_OUT];
    private final byte[] payload = new byte[Records.MAX_LENGTH];
    private final ByteBuffer bytes = ByteBuffer.wrap(payload).order(ByteOrder.LITTLE_ENDIAN);
    private int count;

    Draft start() {
        count = 0;
        bytes.clear();
        return this;
    }

    byte[] finish() {
        return Records.content(references, count, payload, bytes.position());
    }

    ByteBuffer bytes() {
        return bytes;
    }

    void reference(long id) {
        references[count++] = id;
    }

    /** Adds a number that is not negative, seven bits to a byte, the lowest first. */
    void count(int number) {
        int rest = number;
        for (; rest > Byte.MAX_VALUE; rest >>>= 7) {
            bytes.put((byte) (rest | 0x80));
        }
        bytes.put((byte) rest);
    }

    Draft tag(int tag) {
        bytes.put((byte) tag);
        return this;
    }

    /** Adds a value that is {@link Inline} and no enum constant. */
    void inline(@Nullable Object value) {
        if (value == null) {
            tag(Tag.NULL);
        } else if (value instanceof String text) {
            text(text);
        } else if (value instanceof Integer number) {
            tag(Tag.INT).bytes.putInt(number);
        } else if (value instanceof Long number) {
            tag(Tag.LONG).bytes.putLong(number);
        } else if (value instanceof Boolean truth) {
            tag(truth ? Tag.TRUE : Tag.FALSE);
        } else if (value instanceof Double number) {
            tag(Tag.DOUBLE).bytes.putDouble(number);
        } else if (value instanceof Float number) {
            tag(Tag.FLOAT).bytes.putFloat(number);
        } else if (value instanceof Short number) {
            tag(Tag.SHORT).bytes.putShort(number);
        } else if (value instanceof Byte number) {
            tag(Tag.BYTE).bytes.put(number);
        } else if (value instanceof Character character) {
            tag(Tag.CHAR).bytes.putChar(character);
        } else {
            byte[] piece = ((Piece) value).bytes();
            tag(Tag.PIECE).bytes.put((byte) piece.length).put(piece);
        }
    }

    private void text(String text) {
        if (Inline.isLatin1(text)) {
            tag(Tag.LATIN1 + text.length()).bytes.put(text.getBytes(StandardCharsets.ISO_8859_1));
        } else {
            tag(Tag.UTF16).bytes.put((byte) text.length());
            text.chars().forEach(character -> bytes.putChar((char) character));
        }
    }
}
