package org.pjo.sql.internal.ddl;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.h2.expression.Expression;
import org.h2.value.TypeInfo;
import org.h2.value.Value;
import org.jspecify.annotations.Nullable;
import org.pjo.sql.internal.notes.Names;
import org.pjo.sql.internal.table.Access;
import org.pjo.sql.internal.table.HeapTable;
import org.pjo.sql.internal.table.Layout;
import org.pjo.sql.internal.text.Sql;
import org.pjo.sql.internal.value.Errors;
import org.pjo.sql.internal.value.StoredTypes;
import org.pjo.store.internal.Changes;
import org.pjo.store.internal.SchemaEditor;
import org.pjo.store.internal.View;
import org.pjo.store.internal.catalog.Table;
import org.pjo.store.internal.definition.ColumnDefinition;
import org.pjo.store.internal.definition.TableDefinition;

/**
 * The rows that H2 sees while it runs DDL, inside the store's change. H2 alters a table by copying it. Where the store
 * can make the change in place, the original seems empty and the copy takes over its rows. Otherwise the rows that H2
 * copies, like those of CREATE TABLE AS, go into a staging table.
 */
final class DdlAccess extends Access {
    private final SchemaEditor editor;
    private final Sql sql;
    private final boolean besideTransaction;
    private final Set<HeapTable> hidden = new HashSet<>();
    private final Map<HeapTable, Table> origins = new HashMap<>();
    private final Set<Integer> staging = new HashSet<>();
    private final Changes pending = new Changes();
    private @Nullable HeapTable altered;

    DdlAccess(SchemaEditor editor, Sql sql, boolean besideTransaction) {
        this.editor = editor;
        this.sql = sql;
        this.besideTransaction = besideTransaction;
    }

    /** Returns the stored table that a table was before the statement, or null if it is new. */
    @Nullable
    Table origin(HeapTable table) {
        return origins.containsKey(table) || !table.isBound() || isStaged(table)
                ? origins.get(table)
                : table.layout().stored();
    }

    boolean isStaged(HeapTable table) {
        return table.isBound() && staging.contains(table.layout().stored().id());
    }

    /** Returns the ids of the staging tables. */
    Set<Integer> staging() {
        return staging;
    }

    @Override
    protected void altering(HeapTable table) {
        altered = table;
    }

    @Override
    protected void created(HeapTable table) {
        HeapTable source = altered;
        if (!sql.isAlter() || source == null) {
            return;
        }
        origins.put(table, origin(source));
        boolean inPlace = !sql.has("USING")
                && Arrays.stream(table.getColumns()).allMatch(column -> needsNoRewrite(source, column));
        if (inPlace || (source.isBound() && editor.view().count(source.layout().stored()) == 0)) {
            hidden.add(source);
            int[] slots = Arrays.stream(table.getColumns())
                    .map(column -> source.findColumn(column.getName()))
                    .mapToInt(old -> old == null ? -1 : source.layout().slot(old.getColumnId()))
                    .toArray();
            table.bind(new Layout(table, source.layout().stored(), slots));
        }
    }

    private static boolean needsNoRewrite(HeapTable source, org.h2.table.Column column) {
        org.h2.table.Column old = source.findColumn(column.getName());
        if (old == null) {
            Expression initial = column.getEffectiveDefaultExpression();
            boolean givesNull = initial == null || initial.isNullConstant();
            return !column.isIdentity()
                    && !column.isGenerated()
                    && column.getDomain() == null
                    && (givesNull ? column.isNullable() : initial.isConstant());
        }
        TypeInfo from = old.getType();
        TypeInfo to = column.getType();
        boolean integers = StoredTypes.column("", from).type().isInteger()
                && StoredTypes.column("", to).type().isInteger();
        boolean sameBytes = from.getValueType() == to.getValueType()
                && from.getScale() == to.getScale()
                && Objects.equals(from.getExtTypeInfo(), to.getExtTypeInfo())
                && (from.getPrecision() == to.getPrecision() || hasLimitOnly(to));
        boolean sameExpression = !column.isGenerated()
                || (old.isGenerated() && column.getDefaultSQL().equals(old.getDefaultSQL()));
        return (integers || sameBytes)
                && sameExpression
                && (column.getDomain() == null || column.getDomain().equals(old.getDomain()));
    }

    /** Tells whether a type's precision is a limit that the store checks, and changes no value. */
    private static boolean hasLimitOnly(TypeInfo type) {
        return switch (type.getValueType()) {
            case Value.VARCHAR, Value.VARCHAR_IGNORECASE, Value.CLOB, Value.VARBINARY, Value.BLOB, Value.NUMERIC ->
                true;
            default -> false;
        };
    }

    @Override
    protected @Nullable View read(HeapTable table) {
        // The store checks a new foreign key itself, and has the indexes for it.
        if (!table.isBound() || hidden.contains(table) || addsOnlyForeignKey()) {
            return null;
        }
        if (besideTransaction) {
            // This waits for uncommitted rows, which would else be left out in silence.
            Table stored = editor.catalog().table(table.layout().stored().id());
            editor.setTableProperties(stored.name(), stored.properties());
        }
        return editor.view();
    }

    private boolean addsOnlyForeignKey() {
        return sql.isAlter() && sql.has("FOREIGN") && origins.isEmpty() && !sql.has("CHECK") && !sql.has("NULL");
    }

    @Override
    protected Changes write(HeapTable table) {
        if (!table.isBound()) {
            String name = Names.free(
                    table.getName() + "_STAGING", taken -> editor.catalog().table(taken) != null);
            List<ColumnDefinition> columns = Arrays.stream(table.getColumns())
                    .map(column -> StoredTypes.column(column.getName(), column.getType()))
                    .toList();
            editor.createTable(TableDefinition.clusteredBy(name, columns, List.of()));
            Table stored = requireNonNull(editor.catalog().table(name));
            staging.add(stored.id());
            table.bind(Layout.byName(table, stored));
        }
        if (!isStaged(table)) {
            throw Errors.unsupported("writes to other tables from inside DDL", "Run them as statements of their own.");
        }
        return pending;
    }

    @Override
    protected void expectOutcome(HeapTable table) {
        editor.apply(pending);
        pending.clear();
    }
}
