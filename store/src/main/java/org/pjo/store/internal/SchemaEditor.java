package org.pjo.store.internal;

import java.util.Collection;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.pjo.store.internal.catalog.Catalog;
import org.pjo.store.internal.definition.ColumnDefinition;
import org.pjo.store.internal.definition.ForeignKeyDefinition;
import org.pjo.store.internal.definition.IndexDefinition;
import org.pjo.store.internal.definition.TableDefinition;
import org.pjo.store.internal.row.DBPersistable;

/** The steps of one atomic change to the catalog. A step that the stored rows do not allow is refused. */
public interface SchemaEditor {
    /** Returns the catalog with the steps so far. Keep only what {@code Store.catalog()} gives afterwards. */
    Catalog catalog();

    /** Creates a table, and any sequence that its columns name and that does not exist yet. */
    void createTable(TableDefinition table);

    /** Drops a table with its rows, and the foreign keys that refer to it. */
    void dropTable(String table);

    void renameTable(String table, String newName);

    void setTableProperties(String table, Map<String, String> properties);

    /** Deletes all rows of some tables. No row of another table may refer to them. */
    void truncate(Collection<String> tables);

    /** Adds a column, rewriting nothing: existing rows read as its default. */
    void addColumn(String table, ColumnDefinition column);

    /** Renames a column, widens its type (see {@code ColumnType.widens}), or changes its limits or default. */
    void alterColumn(String table, String column, ColumnDefinition definition);

    /** Gives a column a new value in every row, and builds its indexes again. It must be in no primary or foreign key. */
    void setColumn(String table, String column, Function<DBPersistable, @Nullable Object> value);

    /** Drops a column, with the indexes and foreign keys that use it. */
    void dropColumn(String table, String column);

    /** Builds an index. Its name is unique within its table. */
    void createIndex(String table, IndexDefinition index);

    void dropIndex(String table, String index);

    /** Adds a foreign key. Its name is unique within its table. */
    void addForeignKey(String table, ForeignKeyDefinition key);

    void dropForeignKey(String table, String key);

    void createSequence(String name, long start, long increment);

    void dropSequence(String name);

    void setSequenceIncrement(String name, long increment);

    /** Replaces what layers above the store want to remember about the whole catalog. */
    void setProperties(Map<String, String> properties);

    /** Returns the rows as the steps so far leave them. A change to a table ends that table's cursors. */
    View view();

    /** Writes rows, as one of the steps. No {@link RowRules} are asked. */
    void apply(Changes changes);
}
