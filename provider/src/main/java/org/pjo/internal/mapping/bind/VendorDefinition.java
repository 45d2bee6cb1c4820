package org.pjo.internal.mapping.bind;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.mapping.BasicAttribute;
import org.pjo.internal.type.BasicType;
import org.pjo.store.internal.definition.ColumnDefinition;
import org.pjo.store.internal.definition.ColumnType;

/** The parts of a {@code columnDefinition} that decide what a column accepts and gives back, in any SQL dialect. */
final class VendorDefinition {
    private static final Pattern TYPE =
            Pattern.compile("^\\s*([a-z_0-9]+(?: varying)?)\\s*(?:\\(\\s*(\\d{1,9})\\s*(?:,\\s*(\\d{1,9}))?[^)]*\\))?");
    private static final Pattern DEFAULT =
            Pattern.compile("\\bdefault\\s+\\(?('(?:[^']|'')*+'|[^\\s,()]+)", Pattern.CASE_INSENSITIVE);
    private static final Set<String> CLOCKS =
            Set.of("current_timestamp", "current_date", "localtimestamp", "now", "sysdate", "getdate");

    private final String words;
    private final @Nullable String defaultText;

    VendorDefinition(String definition) {
        Matcher declaredDefault = DEFAULT.matcher(definition);
        this.defaultText = declaredDefault.find() ? declaredDefault.group(1) : null;
        this.words =
                definition.toLowerCase(Locale.ROOT).replaceAll("'[^']*'", "''").replaceAll("\\s+", " ");
    }

    boolean notNull() {
        return words.contains("not null");
    }

    boolean unique() {
        return words.matches(".*\\bunique\\b.*");
    }

    boolean hasCheck() {
        return words.matches(".*\\bcheck ?\\(.*");
    }

    /** Tells whether the column is computed, or has a default that is neither a literal nor the clock. */
    boolean computed() {
        return words.matches(".*\\bas \\(.*");
    }

    /** Returns when the column takes the current time by default. */
    BasicAttribute.Stamp stamp() {
        if (defaultText == null || !CLOCKS.contains(defaultText.toLowerCase(Locale.ROOT))) {
            return BasicAttribute.Stamp.NEVER;
        }
        return words.contains("on update") ? BasicAttribute.Stamp.ON_INSERT_AND_UPDATE : BasicAttribute.Stamp.ON_INSERT;
    }

    /** Tells whether a default is declared that {@link #applyTo} could not turn into a value. */
    boolean hasUnknownDefault(ColumnDefinition applied) {
        return defaultText != null && applied.defaultValue() == null && !defaultText.equalsIgnoreCase("null");
    }

    ColumnDefinition applyTo(ColumnDefinition column, BasicType type) {
        Matcher declared = TYPE.matcher(words);
        ColumnDefinition applied = column;
        if (type.form().element() == null
                && declared.find()
                && !declared.group(1).equals("default")) {
            applied = withType(column, type, declared);
        }
        return applied.withDefault(literal(applied.type()));
    }

    private ColumnDefinition withType(ColumnDefinition column, BasicType type, Matcher declared) {
        String name = declared.group(1);
        int size = declared.group(2) == null ? 0 : Integer.parseInt(declared.group(2));
        if (column.type() == ColumnType.VARCHAR || column.type() == ColumnType.BINARY) {
            return column.withLength(name.contains("char") || name.contains("binary") ? size : 0)
                    .withIgnoreCase(name.equals("varchar_ignorecase") || name.equals("citext"));
        }
        if (column.type() == ColumnType.DECIMAL && size > 0) {
            return column.withLength(size)
                    .withScale(declared.group(3) == null ? 0 : Integer.parseInt(declared.group(3)));
        }
        if (column.type() == ColumnType.TIMESTAMP && (name.equals("timestamptz") || words.contains("with time zone"))) {
            return column.withType(ColumnType.TIMESTAMP_WITH_ZONE);
        }
        return name.equals("date") && type.fits(ColumnType.DATE) ? column.withType(ColumnType.DATE) : column;
    }

    private @Nullable Object literal(ColumnType type) {
        if (defaultText == null) {
            return null;
        }
        boolean quoted = defaultText.length() > 1 && defaultText.startsWith("'");
        String text =
                quoted ? defaultText.substring(1, defaultText.length() - 1).replace("''", "'") : defaultText;
        try {
            return switch (type) {
                case VARCHAR -> quoted ? text : null;
                case BOOLEAN -> text.equalsIgnoreCase("true") || text.equals("1") || text.equals("b'1'");
                case TINYINT -> Byte.valueOf(text);
                case SMALLINT -> Short.valueOf(text);
                case INTEGER -> Integer.valueOf(text);
                case BIGINT -> Long.valueOf(text);
                case REAL -> Float.valueOf(text);
                case DOUBLE -> Double.valueOf(text);
                case DECIMAL -> new BigDecimal(text);
                case DATE -> LocalDate.parse(text);
                case TIMESTAMP -> LocalDateTime.parse(text.replace(' ', 'T'));
                default -> null;
            };
        } catch (NumberFormatException | java.time.DateTimeException notALiteral) {
            return null;
        }
    }
}
