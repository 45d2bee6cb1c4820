package org.pjo.sql.internal.ddl;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.h2.constraint.Constraint;
import org.h2.constraint.ConstraintActionType;
import org.h2.constraint.ConstraintReferential;
import org.h2.constraint.ConstraintUnique;
import org.h2.index.IndexType;
import org.h2.table.IndexColumn;
import org.pjo.sql.internal.notes.Names;
import org.pjo.sql.internal.notes.Notes;
import org.pjo.sql.internal.table.HeapTable;
import org.pjo.sql.internal.value.Errors;
import org.pjo.store.internal.SchemaEditor;
import org.pjo.store.internal.catalog.Column;
import org.pjo.store.internal.catalog.ForeignKey;
import org.pjo.store.internal.catalog.Index;
import org.pjo.store.internal.catalog.Table;
import org.pjo.store.internal.definition.ForeignKeyDefinition;
import org.pjo.store.internal.definition.IndexDefinition;

/**
 * Makes a stored table's indexes and foreign keys those of an H2 table. The store keeps one index for each list of
 * columns, however many names SQL has for it, and makes those that foreign keys need by itself.
 */
final class KeyChange {
    /** An index, apart from its name. */
    private record Shape(List<String> columns, boolean unique) {}

    private final SchemaEditor editor;
    private final HeapTable table;
    private final Map<HeapTable, Integer> ids;

    KeyChange(SchemaEditor editor, HeapTable table, Map<HeapTable, Integer> ids) {
        this.editor = editor;
        this.table = table;
        this.ids = ids;
    }

    void applyIndexes() {
        Set<String> declared = foreignKeys().map(Constraint::getName).collect(Collectors.toSet());
        for (ForeignKey key : stored(table).foreignKeys()) {
            if (declared.stream().noneMatch(key.name()::equalsIgnoreCase)) {
                editor.dropForeignKey(stored(table).name(), key.name());
            }
        }
        Map<Shape, String> wanted = new LinkedHashMap<>();
        indexes().forEach(index -> wanted.putIfAbsent(shapeOf(index), nameOf(index)));
        wanted.forEach((shape, name) -> {
            Table stored = stored(table);
            if (stored.indexes().stream()
                    .noneMatch(index -> !index.implied() && shapeOf(index).equals(shape))) {
                String free = Names.free(
                        name,
                        taken -> stored.indexes().stream()
                                .anyMatch(index -> index.name().equalsIgnoreCase(taken)));
                editor.createIndex(stored.name(), new IndexDefinition(free, shape.columns(), shape.unique()));
            }
        });
        for (Index index : stored(table).indexes()) {
            if (!index.primary() && !index.implied() && !wanted.containsKey(shapeOf(index))) {
                stored(table).references().stream()
                        .filter(key -> key.parentIndex().name().equals(index.name()))
                        .forEach(key ->
                                editor.dropForeignKey(key.childIndex().table().name(), key.name()));
                editor.dropIndex(stored(table).name(), index.name());
            }
        }
    }

    void applyForeignKeys() {
        foreignKeys().forEach(key -> {
            if (stored(table).foreignKeys().stream()
                    .noneMatch(known -> known.name().equalsIgnoreCase(key.getName()))) {
                if (!(key.getRefTable() instanceof HeapTable parent)) {
                    throw Errors.unsupported("a foreign key to a temporary table", "Refer to a lasting table.");
                }
                editor.addForeignKey(
                        stored(table).name(),
                        new ForeignKeyDefinition(
                                key.getName(),
                                names(key.getColumns()),
                                stored(parent).name(),
                                names(key.getRefColumns()),
                                action(key.getDeleteAction()),
                                action(key.getUpdateAction())));
            }
        });
    }

    /** Returns the notes that give the constraints and indexes their names, and hold the checks. */
    Map<String, String> notes() {
        Map<String, String> notes = new HashMap<>();
        for (Constraint constraint : table.getConstraints()) {
            String name = constraint.getName();
            switch (constraint.getConstraintType()) {
                case PRIMARY_KEY -> notes.put(Notes.PRIMARY_KEY, name);
                case UNIQUE -> notes.put(Notes.UNIQUE + name, slots(constraint.getIndex()));
                case CHECK ->
                    notes.put(
                            Notes.CHECK + name,
                            ColumnDescriber.textOf(constraint.getExpression(), "a check constraint"));
                default -> {
                    if (constraint instanceof ConstraintReferential key && table.equals(key.getTable())) {
                        addNotes(key, notes);
                    }
                }
            }
        }
        indexes()
                .filter(index -> !index.getIndexType().getBelongsToConstraint())
                .forEach(index -> notes.put(
                        (index.getIndexType().isUnique() ? Notes.UNIQUE_INDEX : Notes.INDEX) + index.getName(),
                        slots(index)));
        return notes;
    }

    private void addNotes(ConstraintReferential key, Map<String, String> notes) {
        Table stored = stored(table);
        ForeignKey own = stored.foreignKeys().stream()
                .filter(known -> known.name().equalsIgnoreCase(key.getName()))
                .findFirst()
                .orElseThrow();
        if (!key.getName().equals(Names.fold(table.getDatabase(), own.name()))) {
            notes.put(Notes.FOREIGN_KEY + own.name(), key.getName());
        }
        List<Column> columns = names(key.getColumns()).stream()
                .map(name -> requireNonNull(stored.column(name)))
                .toList();
        if (!columns.equals(own.columns())) {
            notes.put(Notes.FOREIGN_ORDER + own.name(), Notes.slots(columns));
        }
        String restricts = (key.getDeleteAction() == ConstraintActionType.RESTRICT ? "DELETE " : "")
                + (key.getUpdateAction() == ConstraintActionType.RESTRICT ? "UPDATE" : "");
        if (!restricts.isEmpty()) {
            notes.put(Notes.RESTRICTS + own.name(), restricts.strip());
        }
    }

    private Table stored(HeapTable of) {
        return editor.catalog().table(requireNonNull(ids.get(of)));
    }

    private Stream<ConstraintReferential> foreignKeys() {
        List<ConstraintReferential> keys = new ArrayList<>();
        for (Constraint constraint : table.getConstraints()) {
            if (constraint instanceof ConstraintReferential key && table.equals(key.getTable())) {
                keys.add(key);
            }
        }
        return keys.stream().distinct();
    }

    /** Returns the indexes that are neither the primary one nor only a foreign key's. */
    private Stream<org.h2.index.Index> indexes() {
        return table.getIndexes().stream().filter(index -> {
            IndexType type = index.getIndexType();
            return !type.isScan() && !type.isPrimaryKey() && (type.isUnique() || !type.getBelongsToConstraint());
        });
    }

    /** Returns the name that a message about a duplicate should give. */
    private String nameOf(org.h2.index.Index index) {
        for (Constraint constraint : table.getConstraints()) {
            if (constraint instanceof ConstraintUnique && constraint.usesIndex(index)) {
                return constraint.getName();
            }
        }
        return index.getName();
    }

    private List<Column> columnsOf(org.h2.index.Index index) {
        return Arrays.stream(index.getColumns())
                .map(column -> requireNonNull(stored(table).column(column.getName())))
                .toList();
    }

    private String slots(org.h2.index.Index index) {
        return Notes.slots(columnsOf(index));
    }

    private Shape shapeOf(org.h2.index.Index index) {
        return new Shape(
                columnsOf(index).stream().map(Column::name).toList(),
                index.getIndexType().isUnique());
    }

    private static Shape shapeOf(Index index) {
        return new Shape(index.columns().stream().map(Column::name).toList(), index.unique());
    }

    private static List<String> names(IndexColumn[] columns) {
        return Arrays.stream(columns).map(column -> column.column.getName()).toList();
    }

    private static ForeignKeyDefinition.OnDelete action(ConstraintActionType action) {
        return action.isNoActionOrRestrict()
                ? ForeignKeyDefinition.OnDelete.RESTRICT
                : ForeignKeyDefinition.OnDelete.valueOf(action.name());
    }
}
