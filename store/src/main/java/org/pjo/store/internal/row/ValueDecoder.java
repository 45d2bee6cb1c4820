package org.pjo.store.internal.row;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.pjo.heap.internal.jit.NotInlined;
import org.pjo.store.internal.definition.ColumnType;
import org.pjo.store.internal.word.Words;

/** Reads values from their stored form. */
final class ValueDecoder {
    static final int ROOM = 3 * Words.SIZE;

    private ValueDecoder() {}

    static long integer(byte[] row, int offset) {
        return Bytes.integer(row, offset);
    }

    static @Nullable String text(byte[] row, int offset) {
        int tag = row[offset];
        if (tag < 0) {
            return latin1(row, offset + 1, tag & 0x7F);
        }
        return tag == Tag.NULL ? null : otherText(row, offset);
    }

    /**
     * Like {@link #text(byte[], int)}, by way of {@link #ROOM} bytes that the caller lends. From the start of an array, compiled
     * code copies whole words, and so takes fewer branches that depend on the length.
     */
    static @Nullable String text(byte[] row, int offset, byte[] room) {
        int length = row[offset] - Byte.MIN_VALUE;
        if (length > ROOM || row.length < Words.SIZE || offset + length >= row.length) {
            return anyText(row, offset);
        }
        Words.put(room, 0, Words.getClipped(row, offset + 1));
        Words.put(room, Words.SIZE, Words.getClipped(row, offset + 1 + Words.SIZE));
        Words.put(room, 2 * Words.SIZE, Words.getClipped(row, offset + 1 + 2 * Words.SIZE));
        return latin1(room, 0, length);
    }

    @NotInlined
    private static @Nullable String anyText(byte[] row, int offset) {
        return text(row, offset);
    }

    // The deprecated constructor is the only one that is a plain copy, and is exact for Latin-1.
    @SuppressWarnings("deprecation")
    static String latin1(byte[] row, int start, int length) {
        return new String(row, 0, start, length);
    }

    @NotInlined
    private static String otherText(byte[] row, int offset) {
        int start = Tag.content(row, offset);
        int length = Tag.skip(row, offset) - start;
        return switch (row[offset]) {
            case Tag.LATIN_1 -> new String(row, start, length, StandardCharsets.ISO_8859_1);
            case Tag.UTF_8 -> new String(row, start, length, StandardCharsets.UTF_8);
            default -> ByteBuffer.wrap(row, start, length).asCharBuffer().toString();
        };
    }

    static @Nullable Object value(byte[] row, int offset, ColumnType type) {
        if (row[offset] == Tag.NULL) {
            return null;
        }
        if (type == ColumnType.VARCHAR) {
            return text(row, offset);
        }
        if (type == ColumnType.INTEGER) {
            return (int) integer(row, offset);
        }
        return type == ColumnType.BIGINT ? (Object) integer(row, offset) : otherValue(row, offset, type);
    }

    @NotInlined
    private static Object otherValue(byte[] row, int offset, ColumnType type) {
        int at = offset + 1;
        return switch (type) {
            case BOOLEAN -> row[offset] == Tag.TRUE;
            case TINYINT -> (byte) integer(row, offset);
            case SMALLINT -> (short) integer(row, offset);
            case REAL -> Float.intBitsToFloat(int32(row, at));
            case DOUBLE -> Double.longBitsToDouble(Bytes.little(row, at, 8));
            case DECIMAL -> decimal(row, offset);
            case BINARY -> Arrays.copyOfRange(row, Tag.content(row, offset), Tag.skip(row, offset));
            case DATE -> LocalDate.ofEpochDay(integer(row, offset));
            case TIME -> LocalTime.ofNanoOfDay(integer(row, offset));
            case TIMESTAMP -> LocalDateTime.ofEpochSecond(Bytes.little(row, at, 8), int32(row, at + 8), ZoneOffset.UTC);
            case TIME_WITH_ZONE -> OffsetTime.of(LocalTime.ofNanoOfDay(Bytes.little(row, at, 8)), zone(row, at + 8));
            case TIMESTAMP_WITH_ZONE -> {
                ZoneOffset zone = zone(row, at + 12);
                yield LocalDateTime.ofEpochSecond(Bytes.little(row, at, 8), int32(row, at + 8), zone)
                        .atOffset(zone);
            }
            case UUID -> new UUID(Bytes.little(row, at, 8), Bytes.little(row, at + 8, 8));
            case VARCHAR, INTEGER, BIGINT -> throw new AssertionError(type);
        };
    }

    private static BigDecimal decimal(byte[] row, int offset) {
        if (row[offset] != Tag.BIG_DECIMAL) {
            return BigDecimal.valueOf(Bytes.little(row, offset + 2, row[offset] - Tag.SMALL_DECIMAL), row[offset + 1]);
        }
        int start = Tag.content(row, offset);
        return new BigDecimal(new BigInteger(row, start + 4, Tag.skip(row, offset) - start - 4), int32(row, start));
    }

    private static ZoneOffset zone(byte[] row, int offset) {
        return ZoneOffset.ofTotalSeconds(int32(row, offset));
    }

    private static int int32(byte[] row, int offset) {
        return (int) Bytes.little(row, offset, 4);
    }
}
