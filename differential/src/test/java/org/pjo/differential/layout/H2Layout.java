package org.pjo.differential.layout;

import java.sql.Blob;
import java.sql.Clob;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Timestamp;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import org.pjo.store.internal.definition.ColumnDefinition;
import org.pjo.store.internal.definition.ColumnType;

/** Reads the layout and the rows of an H2 database. */
final class H2Layout {
    private final Connection connection;
    private final Layout layout = new Layout();

    private H2Layout(Connection connection) {
        this.connection = connection;
    }

    static Layout read(Connection connection) throws SQLException {
        H2Layout reader = new H2Layout(connection);
        reader.columns();
        reader.keys();
        for (List<Object> row :
                reader.query("select sequence_name, increment, base_value from information_schema.sequences")) {
            reader.layout.sequence((String) row.get(0), (Long) row.get(1), (Long) row.get(2));
        }
        for (List<Object> row : reader.query(
                "select table_name, table_type from information_schema.tables where table_schema = 'PUBLIC'")) {
            if (row.get(1).equals("BASE TABLE")) {
                reader.rows((String) row.get(0));
            } else {
                reader.layout.forget((String) row.get(0));
            }
        }
        return reader.layout;
    }

    private void columns() throws SQLException {
        for (List<Object> row : query("""
                select table_name, column_name, data_type, is_nullable, is_identity,
                    coalesce(character_maximum_length, 0), coalesce(numeric_precision, 0), coalesce(numeric_scale, 0)
                from information_schema.columns where table_schema = 'PUBLIC'""")) {
            String declared = (String) row.get(2);
            ColumnType type = switch (declared) {
                case "CHARACTER VARYING", "CHARACTER", "CHARACTER LARGE OBJECT", "ENUM" -> ColumnType.VARCHAR;
                case "BINARY VARYING", "BINARY LARGE OBJECT" -> ColumnType.BINARY;
                case "NUMERIC" -> ColumnType.DECIMAL;
                case "DOUBLE PRECISION" -> ColumnType.DOUBLE;
                default -> ColumnType.valueOf(declared.replace(" WITH TIME ", "_WITH_"));
            };
            ColumnDefinition column = ColumnDefinition.of((String) row.get(1), type)
                    .withNullable(row.get(3).equals("YES"))
                    .withSequence(row.get(4).equals("YES") ? "identity" : null);
            if (type == ColumnType.DECIMAL) {
                column = column.withLength((Integer) row.get(6)).withScale((Integer) row.get(7));
            } else if (!declared.endsWith("OBJECT")) {
                column = column.withLength(((Number) row.get(5)).intValue());
            }
            layout.column((String) row.get(0), column);
        }
    }

    private void keys() throws SQLException {
        for (List<Object> row : query("""
                select c.table_name, c.constraint_type, listagg(k.column_name, ','), max(p.table_name)
                from information_schema.table_constraints c
                join information_schema.key_column_usage k on k.constraint_name = c.constraint_name
                left join information_schema.referential_constraints r on r.constraint_name = c.constraint_name
                left join information_schema.table_constraints p on p.constraint_name = r.unique_constraint_name
                group by c.table_name, c.constraint_type, c.constraint_name""")) {
            String kind = row.get(3) == null ? (String) row.get(1) : "REFERENCE TO " + row.get(3);
            layout.key((String) row.get(0), kind, List.of(((String) row.get(2)).split(",")));
        }
    }

    private void rows(String table) throws SQLException {
        try (Statement statement = connection.createStatement();
                ResultSet rows = statement.executeQuery("select * from " + statement.enquoteIdentifier(table, true))) {
            while (rows.next()) {
                for (int i = 1; i <= rows.getMetaData().getColumnCount(); i++) {
                    Object value = rows.getObject(i);
                    Class<?> wanted = value instanceof Clob
                            ? String.class
                            : value instanceof Blob
                                    ? byte[].class
                                    : value instanceof Timestamp
                                            ? LocalDateTime.class
                                            : value instanceof java.sql.Time ? LocalTime.class : null;
                    layout.value(
                            table,
                            rows.getMetaData().getColumnName(i),
                            wanted == null ? value : rows.getObject(i, wanted));
                }
            }
        }
    }

    private List<List<Object>> query(String sql) throws SQLException {
        List<List<Object>> all = new ArrayList<>();
        try (Statement statement = connection.createStatement();
                ResultSet rows = statement.executeQuery(sql)) {
            while (rows.next()) {
                List<Object> row = new ArrayList<>();
                for (int i = 1; i <= rows.getMetaData().getColumnCount(); i++) {
                    row.add(rows.getObject(i));
                }
                all.add(row);
            }
        }
        return all;
    }
}
