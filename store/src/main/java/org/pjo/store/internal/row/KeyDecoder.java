package org.pjo.store.internal.row;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;
import org.pjo.store.internal.catalog.Column;
import org.pjo.store.internal.definition.ColumnDefinition;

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
            if (key[decoder.at] == KeyEncoder.NULL) {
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
        int head = (key[at++] & 0xFF) - KeyEncoder.ZERO;
        long value = head < 0 ? -1 : 0;
        for (int left = head < 0 ? ~head : head; left > 0; left--) {
            value = value << 8 | (key[at++] & 0xFF);
        }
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
