package org.pjo.internal.schema;

import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.mapping.MappedColumn;
import org.pjo.internal.type.BasicType;
import org.pjo.internal.type.Form;
import org.pjo.store.internal.catalog.Column;
import org.pjo.store.internal.catalog.Table;
import org.pjo.store.internal.definition.ColumnDefinition;
import org.pjo.store.internal.definition.ColumnType;
import org.pjo.store.internal.row.ColumnValues;

/** What a mapping leaves in the catalog's properties, so that a later one can tell what has changed. */
final class Marks {
    /** On a table: the unit that made it. Only that unit takes constraints away. */
    static final String UNIT = "pjo.unit";

    /** On a table: its {@link TablePlan.Role}. */
    static final String ROLE = "pjo.role";

    /** On a table: the topmost entity whose rows it holds. */
    static final String ENTITY = "pjo.entity";

    /** On a table: the names of the indexes and foreign keys that the mapping declared, one to a line. */
    static final String KEYS = "pjo.keys";

    /** On a column: what the mapping last asked for. While that stays the same, a change made in SQL is left alone. */
    static final String DECLARED = "pjo.declared";

    /** On a column: the attribute that last mapped it. */
    static final String ATTRIBUTE = "pjo.attribute";

    /** On a column: the Java classes of its values, each with a digest of whatever else decides how they are read. */
    static final String HOLDS = "pjo.holds";

    /** On a column: {@code JSON}, or {@code ARRAY} and the type of the elements. The SQL adapter shows it as such. */
    static final String FORM = "pjo.form";

    /** On a column of times without a zone: the zone that they are stored in, unless it is the JVM's. */
    static final String ZONE = "pjo.zone";

    /** On a column: what a row holds when no attribute gives a value. */
    static final String INITIAL = "pjo.initial";

    /** On a column: the enum constant or class that each stored value stands for. */
    static final String CONSTANTS = "pjo.constants";

    /** On a column: present if it is a discriminator. */
    static final String DISCRIMINATOR = "pjo.discriminator";

    /** On a column: present while no attribute maps it. */
    static final String RELEASED = "pjo.released";

    private static final String ARRAY = "ARRAY ";
    private static final Pattern QUALIFIERS = Pattern.compile("^([\\p{Ll}\\d_]+\\.)*([^.$]+\\$)*");

    private Marks() {}

    /** Returns the {@link #FORM} of a type's values, or null if they have none. */
    static @Nullable String form(BasicType type) {
        BasicType element = type.form().element();
        if (element != null) {
            return arrayOf(element.naturalType());
        }
        return type.form().encoding() == Form.Encoding.JSON ? "JSON" : null;
    }

    static String arrayOf(ColumnType element) {
        return ARRAY + element;
    }

    /** Returns the type of the elements in a column of arrays, and null for any other column. */
    static @Nullable ColumnType element(Column column) {
        String form = of(column, FORM);
        return form != null && form.startsWith(ARRAY) ? ColumnType.valueOf(form.substring(ARRAY.length())) : null;
    }

    static boolean madeByMapping(Table table) {
        return table.properties().containsKey(ROLE);
    }

    static boolean madeByMapping(Column column) {
        return of(column, DECLARED) != null;
    }

    static @Nullable String of(Column column, String key) {
        return column.definition().properties().get(key);
    }

    /** Names a column's attribute without its class's package or outer classes, which may change freely. */
    static String attribute(MappedColumn column) {
        return QUALIFIERS.matcher(column.usedBy()).replaceFirst("");
    }

    static String signature(ColumnDefinition column) {
        return column.type() + "," + column.length() + "," + column.scale() + "," + column.nullable() + ","
                + column.ignoreCase() + "," + encode(column.defaultValue());
    }

    /** Returns a definition with a property set, or removed for null. */
    static ColumnDefinition with(ColumnDefinition column, String key, @Nullable String value) {
        if (Objects.equals(column.properties().get(key), value)) {
            return column;
        }
        Map<String, String> properties = new HashMap<>(column.properties());
        properties.compute(key, (same, old) -> value);
        return column.withProperties(properties);
    }

    static String encode(@Nullable Object value) {
        return HexFormat.of().formatHex(ColumnValues.encode(value));
    }

    static @Nullable Object initial(Column column) {
        String encoded = of(column, INITIAL);
        return encoded == null ? null : ColumnValues.decode(HexFormat.of().parseHex(encoded), column.type());
    }

    static String encodeConstants(Map<String, Object> valuesByName) {
        return valuesByName.entrySet().stream()
                .map(constant -> escape(constant.getValue().toString()) + "=" + escape(constant.getKey()))
                .sorted()
                .collect(Collectors.joining("&"));
    }

    private static String escape(String text) {
        return URLEncoder.encode(text, StandardCharsets.UTF_8);
    }

    /** Returns the recorded names by the text of their stored values; none if nothing is recorded. */
    static Map<String, String> constants(Column column) {
        Map<String, String> names = new HashMap<>();
        for (String pair : Objects.requireNonNullElse(of(column, CONSTANTS), "").split("&", -1)) {
            int equals = pair.indexOf('=');
            if (equals >= 0) {
                names.put(
                        URLDecoder.decode(pair.substring(0, equals), StandardCharsets.UTF_8),
                        URLDecoder.decode(pair.substring(equals + 1), StandardCharsets.UTF_8));
            }
        }
        return names;
    }
}
