package org.pjo.store.internal.row;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;
import org.pjo.store.internal.catalog.Column;
import org.pjo.store.internal.definition.ColumnDefinition;
import org.pjo.store.internal.definition.ColumnType;

/** Reads back the commonest of the values that a {@link KeyEncoder} writes without loss. */
public final class KeyDecoder {
    private final byte[] key;
    private int at;

    private KeyDecoder(byte[] key) {
        this.key = key;
    }

    /** Reads up to a number of leading values, and returns how many it could. An integer of any type is a Long. */
    public static int read(byte[] key, Column[] columns, @Nullable Object[] into, int count) {
        KeyDecoder decoder = new KeyDecoder(key);
        for (int i = 0; i < count; i++) {
            if (key[decoder.at] == Tag.NULL) {
                decoder.at++;
                into[i] = null;
            } else {
                into[i] = decoder.value(columns[i].definition());
                if (into[i] == null) {
                    return i;
                }
            }
        }
        return count;
    }

    /** Returns how many bytes the values of a key's leading columns take. */
    public static int lengthOf(byte[] key, Column[] columns) {
        int end = 0;
        for (Column column : columns) {
            end = key[end] == Tag.NULL ? end + 1 : skip(key, end, column.type());
        }
        return end;
    }

    private static int skip(byte[] key, int start, ColumnType type) {
        int content = start + 1;
        return switch (type) {
            case TINYINT, SMALLINT, INTEGER, BIGINT, DATE, TIME -> content + Tag.integerLength(key[start]);
            case VARCHAR -> skipText(key, content);
            case BOOLEAN -> content + 1;
            case REAL, DOUBLE -> content + Double.BYTES;
            case UUID -> content + 2 * Long.BYTES;
            case TIME_WITH_ZONE -> Tag.skip(key, content);
            case TIMESTAMP, TIMESTAMP_WITH_ZONE -> Tag.skip(key, Tag.skip(key, content));
            case BINARY -> skipBinary(key, content);
            case DECIMAL -> skipDecimal(key, content, key[start] - KeyEncoder.PRESENT - 1);
        };
    }

    private static int skipText(byte[] key, int start) {
        int end = start;
        for (int unit = key[end++] & 0xFF; unit != 0; unit = key[end++] & 0xFF) {
            if (unit >= 0x80) {
                end += unit >= 0xC0 ? 2 : 1;
            }
        }
        return end;
    }

    private static int skipBinary(byte[] key, int start) {
        int end = start;
        while (key[end] != 0 || key[end + 1] != 0) {
            end++;
        }
        return end + 2;
    }

    private static int skipDecimal(byte[] key, int start, int signum) {
        if (signum == 0) {
            return start;
        }
        int inverted = signum >> 1;
        int end = start + 1 + Tag.integerLength(key[start] ^ inverted);
        while (key[end] != inverted) {
            end++;
        }
        return end + 1;
    }

    private @Nullable Object value(ColumnDefinition column) {
        return switch (column.type()) {
            case TINYINT, SMALLINT, INTEGER, BIGINT -> integer();
            case DATE -> LocalDate.ofEpochDay(integer());
            case TIMESTAMP -> {
                at++;
                yield LocalDateTime.ofEpochSecond(integer(), (int) integer(), ZoneOffset.UTC);
            }
            case VARCHAR -> column.ignoreCase() ? null : text();
            default -> null;
        };
    }

    private long integer() {
        long value = Bytes.integer(key, at);
        at = Tag.skip(key, at);
        return value;
    }

    private String text() {
        char[] text = new char[key.length - ++at];
        int length = 0;
        for (int unit = key[at++] & 0xFF; unit != 0; unit = key[at++] & 0xFF) {
            if (unit >= 0x80) {
                int more = unit >= 0xC0 ? 2 : 1;
                for (unit &= 0x3F; more > 0; more--) {
                    unit = unit << 8 | (key[at++] & 0xFF);
                }
            }
            text[length++] = (char) (unit - 1);
        }
        return new String(text, 0, length);
    }
}
