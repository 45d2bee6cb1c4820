package org.pjo.sql.internal.transfer;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the blueprint of an H2 database, or of a heap, from H2's own account of it. */
final class H2Blueprint {
    private static final String NAME = "(?:U&)?\"(?:[^\"]|\"\")*+\"";
    private static final Pattern PRIMARY_KEY =
            Pattern.compile("ALTER TABLE (?:" + NAME + "\\.?)++ ADD CONSTRAINT (?:" + NAME + "\\.?)++ .*?PRIMARY KEY");
    private static final Pattern LATE =
            Pattern.compile("ALTER TABLE |COMMENT ON |CREATE (?:[A-Z]++ )*?(?:INDEX|TRIGGER) ");
    private static final Pattern NULLS_ALIKE = Pattern.compile("^(CREATE UNIQUE|ALTER TABLE (?:" + NAME
            + "\\.?)++ ADD CONSTRAINT (?:" + NAME + "\\.?)++ UNIQUE) NULLS (?:ALL|NOT) DISTINCT");
    private static final Pattern TEMPORARY =
            Pattern.compile("CREATE (?:[A-Z]++ )*?TEMPORARY TABLE ((?:" + NAME + "\\.?)++)");
    private static final Pattern ACCESS = Pattern.compile("CREATE (?:USER|ROLE) |GRANT ");
    private static final Pattern STORAGE = Pattern.compile("^CREATE (?:CACHED|MEMORY) TABLE ");
    private static final Pattern OWNER = Pattern.compile("^(CREATE SCHEMA .*) AUTHORIZATION " + NAME + "$");
    private static final Pattern ENGINE =
            Pattern.compile("\\)\\s*+ENGINE " + NAME + "(?: WITH .*)?(?:\\s*+NOT PERSISTENT)?\\s*+$");

    private H2Blueprint() {}

    static Blueprint read(Connection source) throws SQLException {
        Blueprint blueprint = new Blueprint();
        int accessRules = 0;
        List<String> temporary = new ArrayList<>();
        try (Statement statement = source.createStatement();
                ResultSet script = statement.executeQuery("SCRIPT NODATA NOPASSWORDS NOVERSION")) {
            while (script.next()) {
                String sql = script.getString(1).strip().replaceFirst(";$", "");
                Matcher scratch = TEMPORARY.matcher(sql);
                if (ACCESS.matcher(sql).lookingAt()) {
                    accessRules++;
                } else if (scratch.lookingAt()) {
                    temporary.add(scratch.group(1));
                    // Hibernate keeps such tables for its bulk statements.
                    if (!scratch.group(1).matches("(?i).*\"HTE?_.*")) {
                        blueprint.omissions.add("The temporary table " + scratch.group(1) + " is left out.");
                    }
                } else if (temporary.stream()
                        .noneMatch(table ->
                                sql.startsWith("ALTER TABLE " + table + " ") || sql.contains(" ON " + table + "("))) {
                    add(blueprint, sql);
                }
            }
        }
        // The first is the database's owner.
        if (accessRules > 1) {
            blueprint.omissions.add(
                    "Users, roles and rights are left out: whoever can read a heap's files can read it all.");
        }
        readTables(source, blueprint);
        return blueprint;
    }

    private static void add(Blueprint blueprint, String sql) {
        if (sql.startsWith("SET COLLATION") && !sql.endsWith(" OFF")) {
            blueprint.omissions.add(sql + " is left out: a heap orders text by its characters' codes.");
        } else if (NULLS_ALIKE.matcher(sql).lookingAt()) {
            blueprint.after.add(NULLS_ALIKE.matcher(sql).replaceFirst("$1 NULLS DISTINCT"));
            blueprint.omissions.add("In a heap, any number of rows with a null pass " + sql + ".");
        } else if (LATE.matcher(sql).lookingAt() && !PRIMARY_KEY.matcher(sql).lookingAt()) {
            blueprint.after.add(sql);
        } else if (!sql.isEmpty() && !sql.startsWith("--") && !sql.startsWith("SET ")) {
            String plain = OWNER.matcher(STORAGE.matcher(sql).replaceFirst("CREATE TABLE "))
                    .replaceFirst("$1");
            blueprint.before.add(
                    plain.startsWith("CREATE TABLE ") ? ENGINE.matcher(plain).replaceFirst(")") : plain);
        }
    }

    private static void readTables(Connection source, Blueprint blueprint) throws SQLException {
        try (Statement statement = source.createStatement();
                ResultSet tables = statement.executeQuery("""
                        SELECT TABLE_SCHEMA, TABLE_NAME FROM INFORMATION_SCHEMA.TABLES
                        WHERE TABLE_TYPE = 'BASE TABLE' AND UPPER(TABLE_SCHEMA) NOT IN ('INFORMATION_SCHEMA', 'PG_CATALOG')
                        AND STORAGE_TYPE <> 'TABLE LINK' ORDER BY 1, 2""");
                PreparedStatement columns = source.prepareStatement("""
                        SELECT COLUMN_NAME, IDENTITY_GENERATION FROM INFORMATION_SCHEMA.COLUMNS
                        WHERE TABLE_SCHEMA = ? AND TABLE_NAME = ? AND IS_GENERATED = 'NEVER' ORDER BY ORDINAL_POSITION""")) {
            while (tables.next()) {
                blueprint.tables.add(rows(columns, tables.getString(1), tables.getString(2)));
            }
        }
    }

    private static Blueprint.Rows rows(PreparedStatement query, String schema, String table) throws SQLException {
        query.setString(1, schema);
        query.setString(2, table);
        List<String> columns = new ArrayList<>();
        boolean identity = false;
        try (ResultSet rows = query.executeQuery()) {
            while (rows.next()) {
                columns.add(Blueprint.quote(rows.getString(1)));
                identity |= "ALWAYS".equals(rows.getString(2));
            }
        }
        String sql = Blueprint.quote(schema) + "." + Blueprint.quote(table);
        String name = schema.equalsIgnoreCase("PUBLIC") ? table : schema + "." + table;
        return new Blueprint.Rows(name, sql, columns, sql, columns, identity);
    }
}
