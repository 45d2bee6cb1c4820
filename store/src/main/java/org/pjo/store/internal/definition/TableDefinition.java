package org.pjo.store.internal.definition;

import java.util.List;
import java.util.Map;

/**
 * A table's columns and the order of its rows.
 *
 * @param key the columns that rows are clustered by; may be empty when they are not unique
 * @param uniqueKey whether they are a primary key; if not, a hidden row id follows them and keeps insertion order
 * @param properties what layers above the store want to remember about the table
 */
public record TableDefinition(
        String name,
        List<ColumnDefinition> columns,
        List<String> key,
        boolean uniqueKey,
        Map<String, String> properties) {

    public TableDefinition {
        columns = List.copyOf(columns);
        key = List.copyOf(key);
        properties = Map.copyOf(properties);
    }

    public static TableDefinition withPrimaryKey(String name, List<ColumnDefinition> columns, List<String> key) {
        return new TableDefinition(name, columns, key, true, Map.of());
    }

    public static TableDefinition clusteredBy(String name, List<ColumnDefinition> columns, List<String> owner) {
        return new TableDefinition(name, columns, owner, false, Map.of());
    }
}
