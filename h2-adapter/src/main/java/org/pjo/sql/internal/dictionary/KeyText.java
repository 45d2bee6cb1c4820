package org.pjo.sql.internal.dictionary;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.h2.engine.Database;
import org.h2.schema.Schema;
import org.pjo.sql.internal.notes.Names;
import org.pjo.sql.internal.notes.Notes;
import org.pjo.store.internal.catalog.Column;
import org.pjo.store.internal.catalog.ForeignKey;
import org.pjo.store.internal.catalog.Index;
import org.pjo.store.internal.catalog.Table;
import org.pjo.store.internal.definition.ForeignKeyDefinition;

/**
 * Writes the SQL that declares a table's constraints and indexes to H2. The store says which there are, and the notes
 * what SQL called them. A name that is another table's too gets a number, since H2 wants it once in a schema.
 */
final class KeyText {
    private final Database database;
    private final TableText text;

    KeyText(Database database, TableText text) {
        this.database = database;
        this.text = text;
    }

    /** Declares the primary key and the unique constraints. */
    void constraints(Table table, Consumer<String> run) {
        if (table.primary().unique()) {
            String name =
                    table.properties().getOrDefault(Notes.PRIMARY_KEY, Names.fold(database, "PK_" + table.name()));
            run.accept(add(table, name) + "PRIMARY KEY "
                    + text.list(table.primary().columns()));
        }
        Map<String, List<Column>> declared = noted(table, Notes.UNIQUE, true);
        declared.forEach((name, columns) -> run.accept(add(table, name) + "UNIQUE " + text.list(columns)));
        Collection<List<Column>> plain = noted(table, Notes.UNIQUE_INDEX, true).values();
        for (Index index : table.indexes()) {
            boolean referenced = table.references().stream().anyMatch(key -> key.parentIndex() == index);
            boolean missing =
                    !declared.containsValue(index.columns()) && (referenced || !plain.contains(index.columns()));
            if (index.unique() && !index.primary() && missing) {
                run.accept(add(table, Names.fold(database, index.name())) + "UNIQUE " + text.list(index.columns()));
            }
        }
    }

    void foreignKeys(Table table, Consumer<String> run) {
        for (ForeignKey key : table.foreignKeys()) {
            String name =
                    table.properties().getOrDefault(Notes.FOREIGN_KEY + key.name(), Names.fold(database, key.name()));
            String order = table.properties().get(Notes.FOREIGN_ORDER + key.name());
            List<Column> noted = order == null ? key.columns() : Notes.columns(table, order);
            List<Column> columns = Set.copyOf(noted).equals(Set.copyOf(key.columns())) ? noted : key.columns();
            List<Column> parents = columns.stream()
                    .map(column -> key.parentIndex().columns().get(key.columns().indexOf(column)))
                    .toList();
            String restricts = table.properties().getOrDefault(Notes.RESTRICTS + key.name(), "");
            run.accept(add(table, name) + "FOREIGN KEY " + text.list(columns)
                    + " REFERENCES " + text.nameOf(key.parentIndex().table()) + text.list(parents)
                    + action("DELETE", key.onDelete(), restricts) + action("UPDATE", key.onUpdate(), restricts)
                    + " NOCHECK");
        }
    }

    /** Declares the other indexes. They come after the constraints, which would else keep them from being dropped. */
    void indexes(Table table, Consumer<String> run) {
        noted(table, Notes.UNIQUE_INDEX, true)
                .forEach((name, columns) -> run.accept(index(table, "UNIQUE ", name, columns)));
        Map<String, List<Column>> declared = noted(table, Notes.INDEX, false);
        declared.forEach((name, columns) -> run.accept(index(table, "", name, columns)));
        for (Index index : table.indexes()) {
            if (!index.unique()
                    && !index.implied()
                    && !index.columns().isEmpty()
                    && !declared.containsValue(index.columns())) {
                String name = Names.fold(database, index.primary() ? "IX_" + table.name() : index.name());
                run.accept(index(table, "", name, index.columns()));
            }
        }
    }

    void checks(Table table, Consumer<String> run) {
        Notes.under(table.properties(), Notes.CHECK)
                .forEach((name, sql) -> run.accept(add(table, name) + "CHECK (" + sql + ") NOCHECK"));
    }

    /** Returns the columns by name of the noted indexes that the store still has. */
    private static Map<String, List<Column>> noted(Table table, String prefix, boolean unique) {
        Map<String, List<Column>> found = new TreeMap<>();
        Notes.under(table.properties(), prefix).forEach((name, slots) -> {
            List<Column> columns = Notes.columns(table, slots);
            if (table.indexes().stream()
                    .anyMatch(index -> index.columns().equals(columns) && (index.unique() || !unique))) {
                found.put(name, columns);
            }
        });
        return found;
    }

    private String add(Table table, String name) {
        Schema schema = text.schemaOf(table);
        String free = Names.free(name, taken -> schema.findConstraint(database.getSystemSession(), taken) != null);
        return "ALTER TABLE " + text.nameOf(table) + " ADD CONSTRAINT " + Names.quote(schema.getName()) + "."
                + Names.quote(free) + " ";
    }

    private String index(Table table, String kind, String name, List<Column> columns) {
        Schema schema = text.schemaOf(table);
        String free = Names.free(name, taken -> schema.findIndex(database.getSystemSession(), taken) != null);
        return "CREATE " + kind + "INDEX " + Names.quote(schema.getName()) + "." + Names.quote(free) + " ON "
                + text.nameOf(table) + text.list(columns);
    }

    private static String action(String event, ForeignKeyDefinition.OnDelete action, String restricts) {
        return action == ForeignKeyDefinition.OnDelete.RESTRICT && !restricts.contains(event)
                ? ""
                : " ON " + event + " " + action.name().replace('_', ' ');
    }
}
