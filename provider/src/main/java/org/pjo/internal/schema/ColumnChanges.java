package org.pjo.internal.schema;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.pjo.internal.mapping.MappedColumn;
import org.pjo.internal.mapping.MappedTable;
import org.pjo.internal.mapping.Reference;
import org.pjo.internal.type.BasicType;
import org.pjo.store.internal.SchemaEditor;
import org.pjo.store.internal.catalog.Catalog;
import org.pjo.store.internal.catalog.Column;
import org.pjo.store.internal.catalog.Table;
import org.pjo.store.internal.definition.ColumnDefinition;
import org.pjo.store.internal.definition.ColumnType;
import org.pjo.store.internal.definition.TableDefinition;
import org.pjo.store.internal.row.ColumnValues;

/**
 * Works out the tables and columns that a catalog lacks. A table that a mapping made follows later mappings where no
 * value changes. A table that something else made keeps its definitions, and attributes adapt to them.
 */
final class ColumnChanges {
    private static final Map<String, String> MADE_BY_MAPPING = Map.of("origin", "mapping");

    private final Catalog catalog;
    private final Migration migration;
    private final Map<String, TablePlan> plans;

    ColumnChanges(Catalog catalog, Map<String, TablePlan> plans, Migration migration) {
        this.catalog = catalog;
        this.plans = plans;
        this.migration = migration;
    }

    static boolean madeByMapping(Table table) {
        return table.properties().entrySet().containsAll(MADE_BY_MAPPING.entrySet());
    }

    void plan(TablePlan plan) {
        Table stored = catalog.table(plan.name());
        List<ColumnDefinition> definitions = new ArrayList<>();
        for (List<MappedColumn> uses : plan.columns()) {
            ColumnDefinition wanted = wanted(plan, uses);
            definitions.add(wanted);
            Column present = stored == null ? null : stored.column(wanted.name());
            if (stored != null && present == null) {
                add(plan, uses, wanted);
            } else if (stored != null && present != null && madeByMapping(stored)) {
                follow(stored, present, wanted, uses.get(0));
            }
            String sequence = wanted.sequence();
            if (present != null && present.sequence() == null && sequence != null && present.type().isInteger()) {
                migration.support(editor -> addIdentity(editor, plan.name(), present.name(), sequence));
            }
            uses.forEach(this::checkTypes);
        }
        if (stored == null) {
            MappedTable leader = plan.leader();
            TableDefinition table = new TableDefinition(
                    plan.name(), definitions, TablePlan.names(leader.key()), !leader.primaryKey().isEmpty(), MADE_BY_MAPPING);
            migration.missing("The table " + plan.name() + " does not exist.", editor -> editor.createTable(table));
        } else if (madeByMapping(stored)) {
            checkKey(plan, stored);
            release(plan, stored);
        }
        plan.uses().forEach(use -> use.references().forEach(spec -> checkReference(spec.reference())));
    }

    private static void addIdentity(SchemaEditor editor, String table, String column, String sequence) {
        if (editor.catalog().sequence(sequence) == null) {
            editor.createSequence(sequence, 1, 1);
        }
        Column current = Objects.requireNonNull(Objects.requireNonNull(editor.catalog().table(table)).column(column));
        editor.alterColumn(table, column, current.definition().withSequence(sequence));
    }

    /** A new foreign key column takes the type of the stored column that it refers to. */
    private ColumnDefinition wanted(TablePlan plan, List<MappedColumn> uses) {
        ColumnDefinition merged = plan.merge(uses);
        MappedColumn source = uses.get(0).source();
        return source == null ? merged : merged.withType(typeOf(source));
    }

    /** Returns the type that a column has once the changes are made. */
    private ColumnType typeOf(MappedColumn column) {
        Table table = catalog.table(column.table().name());
        Column stored = table == null ? null : table.column(column.name());
        if (table != null && stored != null && !(madeByMapping(table) && column.definition().type().widens(stored.type()))) {
            return stored.type();
        }
        TablePlan plan = plans.get(column.table().name());
        if (plan == null) {
            return column.definition().type();
        }
        List<MappedColumn> uses = plan.uses().stream()
                .map(use -> use.column(column.name()))
                .filter(Objects::nonNull)
                .toList();
        MappedColumn source = uses.get(0).source();
        boolean selfReference = source != null && source.table().name().equalsIgnoreCase(plan.name());
        return (selfReference ? plan.merge(uses) : wanted(plan, uses)).type();
    }

    private void checkTypes(MappedColumn column) {
        ColumnType stored = typeOf(column);
        for (BasicType type : column.types()) {
            if (!type.fits(stored)) {
                mismatch(column, stored, type.naturalType());
            }
        }
    }

    private void mismatch(MappedColumn column, ColumnType stored, ColumnType wanted) {
        migration.conflict("The column " + column + " holds " + stored + " values, but " + column.usedBy() + " needs "
                + wanted + ". Change the attribute's type back, give it a converter, or map it to a new column.");
    }

    private void checkReference(Reference reference) {
        for (int i = 0; i < reference.columns().size(); i++) {
            MappedColumn column = reference.columns().get(i);
            ColumnType own = typeOf(column);
            ColumnType referenced = typeOf(reference.referenced().get(i));
            if (!own.widens(referenced) && !referenced.widens(own)) {
                migration.conflict("The column " + column + " of " + column.usedBy() + " holds " + own
                        + " values, but refers to " + reference.referenced().get(i) + ", which holds " + referenced
                        + ". Give both the same type.");
            }
        }
    }

    private void add(TablePlan plan, List<MappedColumn> uses, ColumnDefinition wanted) {
        MappedColumn first = uses.get(0);
        if (plan.leader().key().stream().anyMatch(uses::contains)) {
            migration.conflict("The table " + plan.name() + " has no column " + wanted.name() + ", which is a key of "
                    + first.usedBy() + ". Name the existing column in the mapping, or use another table.");
            return;
        }
        Object initial = wanted.defaultValue();
        for (MappedColumn use : uses) {
            initial = initial == null ? use.initialValue() : initial;
        }
        ColumnDefinition added = wanted.withDefault(initial == null ? null : ColumnValues.fit(plan.name(), wanted, initial))
                .withNullable(wanted.nullable() || initial == null);
        migration.missing("The table " + plan.name() + " has no column " + wanted.name() + " for " + first.usedBy() + ".", editor -> {
            editor.addColumn(plan.name(), added);
            if (!Objects.equals(added.defaultValue(), wanted.defaultValue())) {
                editor.alterColumn(plan.name(), added.name(), added.withDefault(wanted.defaultValue()));
            }
        });
    }

    private void follow(Table table, Column present, ColumnDefinition wanted, MappedColumn use) {
        ColumnDefinition current = present.definition();
        if (!current.type().widens(wanted.type()) && !wanted.type().widens(current.type())) {
            mismatch(use, current.type(), wanted.type());
            return;
        }
        boolean inKey = table.primary().columns().contains(present);
        ColumnDefinition wider =
                MappedColumn.widest(current, wanted).withNullable(current.nullable() || (wanted.nullable() && !inKey));
        ColumnDefinition changed = wanted.defaultValue() == null ? wider : wider.withDefault(wanted.defaultValue());
        if (!changed.equals(current)) {
            migration.improve(editor -> editor.alterColumn(table.name(), current.name(), changed));
        }
    }

    private void checkKey(TablePlan plan, Table stored) {
        List<String> key = stored.primary().columns().stream().map(Column::name).toList();
        boolean usable = plan.entityUses().isEmpty()
                ? key.stream().allMatch(name -> plan.uses().stream().anyMatch(use -> use.column(name) != null))
                : !stored.primary().unique()
                        || plan.entityUses().stream().anyMatch(use -> KeyChanges.sameSet(key, TablePlan.names(use.key())));
        if (!usable) {
            List<MappedColumn> wanted = plan.leader().key();
            migration.conflict("The table " + stored.name() + " has the key " + key + ", but " + wanted.get(0).usedBy()
                    + " needs " + TablePlan.names(wanted) + ". Change the mapping back, or use another table.");
        }
    }

    /** A column whose attribute is gone keeps its values, and must let new rows leave it out. */
    private void release(TablePlan plan, Table stored) {
        for (Column column : stored.columns()) {
            ColumnDefinition definition = column.definition();
            boolean blocks = !column.nullable() && definition.defaultValue() == null && definition.sequence() == null;
            if (blocks
                    && !stored.primary().columns().contains(column)
                    && plan.uses().stream().allMatch(use -> use.column(column.name()) == null)) {
                migration.improve(editor -> editor.alterColumn(stored.name(), column.name(), definition.withNullable(true)));
            }
        }
    }
}
