package org.pjo.internal.query.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.pjo.internal.query.tree.Command;
import org.pjo.internal.query.tree.Term;
import org.pjo.internal.query.tree.Terms;
import org.pjo.store.internal.catalog.Table;
import org.pjo.store.internal.definition.ForeignKeyDefinition;
import org.pjo.store.internal.row.DBPersistable;

/** Deletes the rows of one entity for a bulk delete. */
final class RowDeleter implements RowWriter {
    private final Evaluator target;
    private final Evaluator[] dependents;
    private final boolean divisible;

    RowDeleter(Command.Delete delete, Evaluators evaluators) {
        this.target = evaluators.of(delete.target());
        this.dependents = evaluators.of(delete.terms());
        List<Table> roots = tablesOf(delete.target());
        List<Table> all = new ArrayList<>(roots);
        delete.terms().forEach(list -> all.addAll(tablesOf(list.operands().get(0))));
        // A dependent row refers to its owner. Any other reference among these tables may lead to another batch.
        this.divisible = all.stream()
                .allMatch(table ->
                        referencesTo(all, table) <= (roots.contains(table) ? 0 : 1) && !changesChildren(table));
    }

    private static List<Table> tablesOf(Term row) {
        return Objects.requireNonNull(Terms.rangeOf(row)).tables();
    }

    private static long referencesTo(List<Table> parents, Table child) {
        return child.foreignKeys().stream()
                .filter(key -> parents.stream()
                        .anyMatch(parent -> parent.id() == key.parentIndex().tableId()))
                .count();
    }

    /** Tells whether deleting a row of a table can delete or change rows that refer to it. */
    static boolean changesChildren(Table table) {
        return table.references().stream().anyMatch(key -> key.onDelete() != ForeignKeyDefinition.OnDelete.RESTRICT);
    }

    @Override
    public void write(Frame frame, Batch batch) {
        DBPersistable root = (DBPersistable) Objects.requireNonNull(target.evaluate(frame));
        for (Object row : Membership.spread(dependents, frame)) {
            batch.changes.deleteIfPresent((DBPersistable) Objects.requireNonNull(row));
        }
        batch.changes.deleteIfPresent(root);
        batch.read.add(root);
    }

    @Override
    public boolean isDivisible() {
        return divisible;
    }
}
