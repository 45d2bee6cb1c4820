package org.pjo.jdbc;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;

/** What a database answers, as lines that can be compared with another's. */
final class Outcomes {
    /** H2 numbers the names that it makes up by a hash, and by what it has made before. */
    private static final String MADE_UP = "(CONSTRAINT|PRIMARY_KEY|INDEX|SYSTEM_SEQUENCE)_[0-9A-F_]+\\b";

    private static final String OWN =
            " not in ('INFORMATION_SCHEMA', 'PG_CATALOG', 'information_schema', 'pg_catalog')";

    private static final List<String> DECLARATIONS = List.of(
            "select 'schema', schema_name, remarks from information_schema.schemata where schema_name" + OWN,
            "select 'table', table_schema, table_name, table_type, remarks from information_schema.tables"
                    + " where table_schema" + OWN,
            "select 'column', table_name, column_name, ordinal_position, column_default, is_nullable, data_type,"
                    + " character_maximum_length, numeric_precision, numeric_scale, datetime_precision, domain_name,"
                    + " identity_generation, identity_start, identity_increment, identity_maximum, identity_cycle,"
                    + " generation_expression, column_on_update, is_visible, default_on_null, remarks"
                    + " from information_schema.columns where table_schema" + OWN,
            "select 'constraint', table_name, constraint_name, constraint_type, remarks"
                    + " from information_schema.table_constraints",
            "select 'key', table_name, constraint_name, column_name, ordinal_position"
                    + " from information_schema.key_column_usage",
            "select 'reference', constraint_name, update_rule, delete_rule"
                    + " from information_schema.referential_constraints",
            "select 'check', constraint_name, check_clause from information_schema.check_constraints",
            "select 'index', i.table_name, i.index_name, index_type_name, column_name, ordinal_position, is_unique,"
                    + " remarks from information_schema.indexes i join information_schema.index_columns c"
                    + " on c.index_schema = i.index_schema and c.index_name = i.index_name where not is_generated",
            "select 'sequence', sequence_schema, sequence_name, data_type, start_value, minimum_value, maximum_value,"
                    + " increment, cycle_option, base_value, remarks from information_schema.sequences",
            "select 'view', table_name, view_definition, status from information_schema.views where table_schema" + OWN,
            "select 'domain', domain_name, data_type, domain_default, remarks from information_schema.domains",
            "select 'routine', routine_name, external_name from information_schema.routines",
            "select 'synonym', synonym_name, synonym_for from information_schema.synonyms");

    private Outcomes() {}

    /** Runs a statement, and returns its rows, its update count or its error code. Unordered rows are sorted. */
    static List<String> of(Connection connection, String sql) {
        try (Statement statement = connection.createStatement()) {
            if (!statement.execute(sql)) {
                return List.of("count " + statement.getUpdateCount());
            }
            List<String> rows = rows(statement.getResultSet());
            if (!sql.toLowerCase(Locale.ROOT).contains("order by")) {
                Collections.sort(rows);
            }
            return rows;
        } catch (SQLException e) {
            if (e.getCause() instanceof NullPointerException || e.getMessage().startsWith("General error")) {
                throw new AssertionError("A fault, and no refusal: " + sql, e);
            }
            return List.of("error " + e.getErrorCode());
        }
    }

    /** Runs statements that must succeed. */
    static void execute(Connection connection, String... statements) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            for (String sql : statements) {
                statement.execute(sql);
            }
        }
    }

    /** Returns the rows of a query that must succeed. */
    static List<String> rows(Connection connection, String sql) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            return rows(statement.executeQuery(sql));
        }
    }

    /** Reads and closes a result; all its columns, unless some are named. */
    static List<String> rows(ResultSet result, String... columns) throws SQLException {
        try (result) {
            List<String> rows = new ArrayList<>();
            int width =
                    columns.length > 0 ? columns.length : result.getMetaData().getColumnCount();
            while (result.next()) {
                StringJoiner row = new StringJoiner(" | ");
                for (int i = 0; i < width; i++) {
                    row.add(result.getString(columns.length > 0 ? result.findColumn(columns[i]) : i + 1));
                }
                rows.add(row.toString());
            }
            return rows;
        }
    }

    /** Returns all that a database declares. */
    static List<String> declarations(Connection connection) throws SQLException {
        List<String> lines = new ArrayList<>();
        for (String query : DECLARATIONS) {
            rows(connection, query).forEach(line -> lines.add(line.replaceAll(MADE_UP, "$1")));
        }
        Collections.sort(lines);
        return lines;
    }

    /** Returns all that a database declares, and the rows of its tables. */
    static List<String> everything(Connection connection) throws SQLException {
        List<String> lines = declarations(connection);
        String tables = "select quote_ident(table_schema) || '.' || quote_ident(table_name)"
                + " from information_schema.tables where table_type = 'BASE TABLE' and table_schema" + OWN;
        for (String table : rows(connection, tables)) {
            rows(connection, "table " + table).forEach(row -> lines.add(table + ": " + row));
        }
        Collections.sort(lines);
        return lines;
    }
}
