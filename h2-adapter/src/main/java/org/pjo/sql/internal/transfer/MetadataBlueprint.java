package org.pjo.sql.internal.transfer;

import static org.pjo.sql.internal.transfer.Blueprint.quote;

import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.sql.Statement;
import java.sql.Types;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the blueprint of the current schema of any database, as far as JDBC's metadata tells it. */
final class MetadataBlueprint {
    private static final Pattern PORTABLE_DEFAULT = Pattern.compile(
            "(?i)\\(*+('(?:[^']|'')*+'|-?\\d++(?:\\.\\d++)?|TRUE|FALSE|NULL|CURRENT_(?:DATE|TIMESTAMP|TIME)|LOCALTIMESTAMP|NOW\\(\\))"
                    + "\\)*+(?:::[\\w ]++)?");

    private final Connection source;
    private final DatabaseMetaData metadata;
    private final @Nullable String catalog;
    private final @Nullable String schema;
    private final Blueprint blueprint = new Blueprint();
    private final List<String> foreignKeys = new ArrayList<>();

    private record Column(
            String name,
            String type,
            boolean identity,
            boolean required,
            @Nullable String fallback) {}

    private MetadataBlueprint(Connection source) throws SQLException {
        this.source = source;
        metadata = source.getMetaData();
        catalog = source.getCatalog();
        schema = source.getSchema();
    }

    static Blueprint read(Connection source) throws SQLException {
        MetadataBlueprint reader = new MetadataBlueprint(source);
        for (String table : reader.names("TABLE")) {
            reader.table(table);
        }
        Blueprint blueprint = reader.blueprint;
        blueprint.after.addAll(reader.foreignKeys);
        reader.names("VIEW").forEach(view -> blueprint.omissions.add("The view " + view + " is left out."));
        blueprint.omissions.add("JDBC does not describe the sequences, checks, triggers and procedures of "
                + reader.metadata.getDatabaseProductName()
                + ". Create those that you need, each sequence beyond its ids.");
        return blueprint;
    }

    private List<String> names(String kind) throws SQLException {
        List<String> names = new ArrayList<>();
        try (ResultSet rows = metadata.getTables(catalog, schema, "%", new String[] {kind})) {
            while (rows.next()) {
                if (isOwn(rows)) {
                    names.add(rows.getString("TABLE_NAME"));
                }
            }
        }
        return names;
    }

    /** The names that JDBC takes are patterns, in which an underscore is any character. */
    private boolean isOwn(ResultSet row) throws SQLException {
        return schema == null || schema.equals(row.getString("TABLE_SCHEM"));
    }

    private String sourceName(String name) throws SQLException {
        String mark = metadata.getIdentifierQuoteString().strip();
        return mark.isEmpty() ? name : mark + name.replace(mark, mark + mark) + mark;
    }

    /** Upper case lets SQL name it without quotes. */
    private static String targetName(String name) {
        return quote(name.toUpperCase(Locale.ROOT));
    }

    private void table(String table) throws SQLException {
        List<String> definitions = new ArrayList<>();
        List<String> sourceColumns = new ArrayList<>();
        List<String> columns = new ArrayList<>();
        for (Column column : columns(table)) {
            sourceColumns.add(sourceName(column.name));
            columns.add(targetName(column.name));
            definitions.add(targetName(column.name) + " " + column.type + generation(table, column)
                    + (column.required ? " NOT NULL" : ""));
        }
        Map<Short, String> key = new TreeMap<>();
        try (ResultSet rows = metadata.getPrimaryKeys(catalog, schema, table)) {
            while (rows.next()) {
                key.put(rows.getShort("KEY_SEQ"), targetName(rows.getString("COLUMN_NAME")));
            }
        }
        if (!key.isEmpty()) {
            definitions.add("PRIMARY KEY " + list(key.values()));
        }
        blueprint.before.add("CREATE TABLE " + targetName(table) + list(definitions));
        blueprint.tables.add(
                new Blueprint.Rows(table, sourceName(table), sourceColumns, targetName(table), columns, false));
        indexes(table, List.copyOf(key.values()));
        references(table);
    }

    private static String list(Iterable<String> items) {
        return "(" + String.join(", ", items) + ")";
    }

    private List<Column> columns(String table) throws SQLException {
        List<Column> columns = new ArrayList<>();
        try (ResultSet rows = metadata.getColumns(catalog, schema, table, "%")) {
            while (rows.next()) {
                if (isOwn(rows) && table.equals(rows.getString("TABLE_NAME"))) {
                    columns.add(new Column(
                            rows.getString("COLUMN_NAME"),
                            type(rows),
                            "YES".equals(rows.getString("IS_AUTOINCREMENT")),
                            rows.getInt("NULLABLE") == DatabaseMetaData.columnNoNulls,
                            rows.getString("COLUMN_DEF")));
                }
            }
        }
        return columns;
    }

    private String generation(String table, Column column) throws SQLException {
        if (column.identity) {
            try (Statement statement = source.createStatement();
                    ResultSet last = statement.executeQuery(
                            "SELECT MAX(" + sourceName(column.name) + ") FROM " + sourceName(table))) {
                last.next();
                return " GENERATED BY DEFAULT AS IDENTITY (START WITH " + (Math.max(last.getLong(1), 0) + 1) + ")";
            }
        } else if (column.fallback == null) {
            return "";
        }
        Matcher portable = PORTABLE_DEFAULT.matcher(column.fallback.strip());
        if (portable.matches()) {
            return " DEFAULT " + portable.group(1);
        }
        blueprint.omissions.add(
                "The default of " + table + "." + column.name + ", " + column.fallback + ", is left out.");
        return "";
    }

    private static String type(ResultSet column) throws SQLException {
        String name = column.getString("TYPE_NAME").toUpperCase(Locale.ROOT);
        int size = column.getInt("COLUMN_SIZE");
        int scale = column.getInt("DECIMAL_DIGITS");
        String length = size > 0 && size <= 1_000_000_000 ? "(" + size + ")" : "";
        boolean unsigned = name.contains("UNSIGNED");
        if (name.equals("UUID") || name.equals("TIMESTAMPTZ")) {
            return name.equals("UUID") ? name : "TIMESTAMP(9) WITH TIME ZONE";
        }
        return switch (column.getInt("DATA_TYPE")) {
            case Types.BIT, Types.BOOLEAN -> "BOOLEAN";
            case Types.TINYINT, Types.SMALLINT -> unsigned ? "INTEGER" : "SMALLINT";
            case Types.INTEGER -> unsigned || size > 32 ? "BIGINT" : "INTEGER";
            case Types.BIGINT -> "BIGINT";
            case Types.REAL -> size > 24 ? "DOUBLE PRECISION" : "REAL";
            case Types.FLOAT, Types.DOUBLE -> "DOUBLE PRECISION";
            case Types.NUMERIC, Types.DECIMAL ->
                size > 0 && size <= 100_000 && scale >= 0 ? "NUMERIC(" + size + ", " + scale + ")" : "DECFLOAT";
            case Types.CHAR, Types.NCHAR -> length.isEmpty() ? "VARCHAR" : "CHAR" + length;
            case Types.VARCHAR, Types.NVARCHAR, Types.LONGVARCHAR, Types.LONGNVARCHAR -> "VARCHAR" + length;
            case Types.CLOB, Types.NCLOB -> "CLOB";
            case Types.BINARY, Types.VARBINARY, Types.LONGVARBINARY -> "VARBINARY" + length;
            case Types.BLOB -> "BLOB";
            case Types.DATE -> "DATE";
            case Types.TIME -> "TIME(9)";
            case Types.TIMESTAMP -> "TIMESTAMP(9)";
            case Types.TIME_WITH_TIMEZONE -> "TIME(9) WITH TIME ZONE";
            case Types.TIMESTAMP_WITH_TIMEZONE -> "TIMESTAMP(9) WITH TIME ZONE";
            default ->
                throw new SQLFeatureNotSupportedException("The column " + column.getString("TABLE_NAME") + "."
                        + column.getString("COLUMN_NAME") + " is of type " + name
                        + ", which cannot be imported. Change it to text in a copy of the source.");
        };
    }

    private void indexes(String table, List<String> key) throws SQLException {
        Map<String, List<String>> columns = new LinkedHashMap<>();
        List<String> unique = new ArrayList<>();
        List<String> partial = new ArrayList<>();
        try (ResultSet rows = metadata.getIndexInfo(catalog, schema, table, false, true)) {
            while (rows.next()) {
                String name = rows.getString("INDEX_NAME");
                String column = rows.getString("COLUMN_NAME");
                if (name != null) {
                    columns.computeIfAbsent(name, absent -> new ArrayList<>()).add(targetName(String.valueOf(column)));
                    if (!rows.getBoolean("NON_UNIQUE")) {
                        unique.add(name);
                    }
                    if (rows.getString("FILTER_CONDITION") != null) {
                        partial.add(name);
                    }
                }
            }
        }
        List<String> known = blueprint.tables.get(blueprint.tables.size() - 1).columns();
        columns.forEach((name, indexed) -> {
            if (partial.contains(name) || !known.containsAll(indexed)) {
                blueprint.omissions.add("The index " + name + " has a condition or an expression, and is left out.");
            } else if (!indexed.equals(key)) {
                // Some databases let the indexes of two tables share a name.
                String target = targetName(table + "_" + name);
                blueprint.after.add(
                        unique.contains(name)
                                ? "ALTER TABLE " + targetName(table) + " ADD CONSTRAINT " + target + " UNIQUE "
                                        + list(indexed)
                                : "CREATE INDEX " + target + " ON " + targetName(table) + list(indexed));
            }
        });
    }

    private void references(String table) throws SQLException {
        record Key(@Nullable String name, String parent, short onDelete) {}
        Map<Key, List<String>> children = new LinkedHashMap<>();
        Map<Key, List<String>> parents = new LinkedHashMap<>();
        try (ResultSet rows = metadata.getImportedKeys(catalog, schema, table)) {
            while (rows.next()) {
                String name = rows.getString("FK_NAME");
                if (name == null || name.isEmpty()) {
                    name = "#" + (children.size() + (rows.getShort("KEY_SEQ") == 1 ? 1 : 0));
                }
                Key key = new Key(name, rows.getString("PKTABLE_NAME"), rows.getShort("DELETE_RULE"));
                children.computeIfAbsent(key, absent -> new ArrayList<>())
                        .add(targetName(rows.getString("FKCOLUMN_NAME")));
                parents.computeIfAbsent(key, absent -> new ArrayList<>())
                        .add(targetName(rows.getString("PKCOLUMN_NAME")));
            }
        }
        children.forEach((key, columns) -> foreignKeys.add("ALTER TABLE " + targetName(table) + " ADD FOREIGN KEY "
                + list(columns) + " REFERENCES " + targetName(key.parent) + list(parents.getOrDefault(key, List.of()))
                + switch (key.onDelete) {
                    case DatabaseMetaData.importedKeyCascade -> " ON DELETE CASCADE";
                    case DatabaseMetaData.importedKeySetNull -> " ON DELETE SET NULL";
                    case DatabaseMetaData.importedKeySetDefault -> " ON DELETE SET DEFAULT";
                    default -> "";
                }));
    }
}
