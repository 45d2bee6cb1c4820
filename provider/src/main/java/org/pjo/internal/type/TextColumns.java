package org.pjo.internal.type;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.util.Locale;
import java.util.Set;
import java.util.UUID;
import org.pjo.store.internal.definition.ColumnType;

/** The text of values that are kept in a text column of someone else's making, as an SQL database would write it. */
final class TextColumns {
    private static final Set<String> YES = Set.of("true", "t", "yes", "y", "1");
    private static final Set<String> NO = Set.of("false", "f", "no", "n", "0");

    private TextColumns() {}

    /** Tells whether the values of a type have a text. */
    static boolean suits(ColumnType type) {
        return type != ColumnType.BINARY && type != ColumnType.VARCHAR;
    }

    static String format(Object value) {
        if (value instanceof BigDecimal decimal) {
            return decimal.toPlainString();
        }
        return value instanceof Boolean flag ? flag.toString().toUpperCase(Locale.ROOT) : value.toString();
    }

    static Object parse(String padded, ColumnType type) {
        String text = padded.strip();
        return switch (type) {
            case BOOLEAN -> flag(text.toLowerCase(Locale.ROOT));
            case UUID -> UUID.fromString(text);
            case DATE -> LocalDate.parse(text);
            case TIME -> LocalTime.parse(text);
            case TIME_WITH_ZONE -> OffsetTime.parse(text);
            case TIMESTAMP -> LocalDateTime.parse(text.replace(' ', 'T'));
            case TIMESTAMP_WITH_ZONE -> OffsetDateTime.parse(text.replace(' ', 'T'));
            default -> ColumnConversions.number(new BigDecimal(text), type);
        };
    }

    private static boolean flag(String text) {
        if (!YES.contains(text) && !NO.contains(text)) {
            throw new IllegalArgumentException("it is neither true nor false");
        }
        return YES.contains(text);
    }
}
