package org.pjo.sql.internal.notes;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.h2.engine.Database;
import org.pjo.sql.internal.value.StoredTypes;
import org.pjo.store.internal.catalog.Column;
import org.pjo.store.internal.catalog.ComputedDefaults;
import org.pjo.store.internal.catalog.Table;
import org.pjo.store.internal.definition.ColumnDefinition;
import org.pjo.store.internal.definition.ColumnType;

/** The keys of the notes. They are part of the heap's format. A note is left out where the store's own entry says all. */
public final class Notes {
    /** Starts each key. */
    public static final String PREFIX = "sql.";

    // On a table or a column.
    public static final String NAME = "sql.name";
    public static final String COMMENT = "sql.comment";

    // On a table. Columns are given by their slots, which no rename changes.
    public static final String SCHEMA = "sql.schema";
    public static final String COLUMN_ORDER = "sql.order";
    public static final String PRIMARY_KEY = "sql.primary";

    // On a table, each followed by a name.
    public static final String INDEX = "sql.index.";
    public static final String UNIQUE_INDEX = "sql.uniqueIndex.";
    public static final String UNIQUE = "sql.unique.";
    public static final String FOREIGN_KEY = "sql.foreign.";
    /** A foreign key's columns, where SQL declared them in another order than the parent's index has. */
    public static final String FOREIGN_ORDER = "sql.foreignOrder.";
    /** The events for which a foreign key says RESTRICT. To the store that is the same as NO ACTION. */
    public static final String RESTRICTS = "sql.restricts.";

    public static final String CHECK = "sql.check.";

    // On a column.
    public static final String TYPE = "sql.type";
    /** The stored type that {@link #TYPE} was declared for. A mapping may have widened it since. */
    public static final String STORED_AS = "sql.storedAs";
    /** A default that is not a constant, or the empty text for one that comes from a domain. */
    public static final String DEFAULT = "sql.default";

    public static final String DEFAULT_ON_NULL = "sql.defaultOnNull";
    public static final String GENERATED = "sql.generated";
    public static final String ON_UPDATE = "sql.onUpdate";
    public static final String IDENTITY = "sql.identity";
    /** On a column that the store leaves nullable, since a rule fills it after the row is built. */
    public static final String NOT_NULL = "sql.notNull";
    /** On a column whose type has conditions of its own, as a domain and an ENUM have. */
    public static final String VALIDATED = "sql.validated";

    public static final String INVISIBLE = "sql.invisible";

    // On the catalog. The last four are followed by a name, and the last three hold statements, in the order of
    // loading.
    public static final String MODE = "sql.mode";
    public static final String TO_LOWER = "sql.toLower";
    public static final String TO_UPPER = "sql.toUpper";
    public static final String SEQUENCE = "sql.sequence.";
    public static final String SCHEMAS = "sql.schemas.";
    public static final String BEFORE_TABLES = "sql.before.";
    public static final String AFTER_TABLES = "sql.after.";

    /** The mapping's own note on a column: JSON, or ARRAY and the stored type of the elements. */
    private static final String FORM = "pjo.form";

    private Notes() {}

    /** Returns the notes whose keys start alike, by the rest of their keys. */
    public static Map<String, String> under(Map<String, String> properties, String prefix) {
        Map<String, String> found = new TreeMap<>();
        properties.forEach((key, value) -> {
            if (key.startsWith(prefix)) {
                found.put(key.substring(prefix.length()), value);
            }
        });
        return found;
    }

    /** Returns properties with SQL's part of them replaced. */
    public static Map<String, String> replace(Map<String, String> properties, Map<String, String> notes) {
        Map<String, String> all = new HashMap<>(properties);
        all.keySet()
                .removeIf(key ->
                        key.startsWith(PREFIX) || key.equals(Table.RULES) || key.equals(ComputedDefaults.PROPERTY));
        all.putAll(notes);
        return all;
    }

    /** Returns the name that H2 shows for a table or a column. */
    public static String shownName(Database database, String stored, Map<String, String> properties) {
        String noted = properties.get(NAME);
        boolean current = noted != null
                && (noted.equalsIgnoreCase(stored) || stored.equalsIgnoreCase(properties.get(SCHEMA) + "." + noted));
        return current ? requireNonNull(noted) : Names.fold(database, stored);
    }

    /** Returns a column's SQL type. */
    public static String type(ColumnDefinition column) {
        String natural = StoredTypes.sql(column);
        return natural.equals(column.properties().get(STORED_AS))
                ? column.properties().getOrDefault(TYPE, natural)
                : mappedType(column, natural);
    }

    private static String mappedType(ColumnDefinition column, String natural) {
        String form = column.properties().getOrDefault(FORM, "");
        if (form.startsWith("ARRAY ") && column.type() == ColumnType.BINARY) {
            ColumnType elements = ColumnType.valueOf(form.substring("ARRAY ".length()));
            return StoredTypes.sql(ColumnDefinition.of("", elements)) + " ARRAY";
        }
        return form.equals("JSON") && column.type() == ColumnType.VARCHAR ? form : natural;
    }

    public static String slots(List<Column> columns) {
        return columns.stream().map(column -> String.valueOf(column.slot())).collect(Collectors.joining(","));
    }

    /** Reads what {@link #slots} wrote. A column may have been dropped since. */
    public static List<Column> columns(Table table, String slots) {
        return Arrays.stream(slots.split(","))
                .map(slot -> table.column(Integer.parseInt(slot)))
                .toList();
    }
}
