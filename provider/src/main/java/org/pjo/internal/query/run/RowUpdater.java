package org.pjo.internal.query.run;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.pjo.internal.query.function.Casts;
import org.pjo.internal.query.tree.Command;
import org.pjo.internal.query.tree.Term;
import org.pjo.store.internal.Changes;
import org.pjo.store.internal.catalog.Column;
import org.pjo.store.internal.catalog.Index;
import org.pjo.store.internal.catalog.Table;
import org.pjo.store.internal.row.DBPersistable;
import org.pjo.store.internal.row.RowBuilder;

/** Builds the changed rows of one entity for a bulk update. */
final class RowUpdater implements RowWriter {
    private final Evaluator target;
    private final List<Part> parts = new ArrayList<>();

    /** A new value for a column. */
    private record Setter(Column column, Evaluator value) {}

    /**
     * What changes in one table, with the setters in the order of their slots.
     *
     * @param reinserts whether a row is deleted and added again, so that it can take a key that another gives up
     */
    private record Part(Evaluator row, Table table, List<Setter> changed, List<Setter> whole, boolean reinserts) {}

    RowUpdater(Command.Update update, Evaluators evaluators) {
        this.target = evaluators.of(update.target());
        for (Command.TableUpdate table : update.tables()) {
            List<Table> branches = table.range().tables();
            for (int i = 0; i < branches.size(); i++) {
                List<Setter> changed = setters(table.assignments(), i, evaluators);
                List<Command.Assignment> all = new ArrayList<>(table.key());
                all.addAll(table.assignments());
                Table branch = branches.get(i);
                boolean reinserts = sets(changed, branch.primary()) && !RowDeleter.changesChildren(branch);
                Evaluator row = evaluators.of(new Term.RowOf(table.range()));
                parts.add(new Part(row, branch, changed, setters(all, i, evaluators), reinserts));
            }
        }
    }

    private static boolean sets(List<Setter> setters, Index index) {
        return setters.stream().anyMatch(setter -> index.columns().contains(setter.column()));
    }

    private static List<Setter> setters(List<Command.Assignment> assignments, int branch, Evaluators evaluators) {
        List<Setter> setters = new ArrayList<>();
        for (Command.Assignment assignment : assignments) {
            Column column = assignment.field().columns().get(branch);
            if (column != null) {
                setters.add(new Setter(column, evaluators.of(assignment.value())));
            }
        }
        setters.sort(Comparator.comparingInt(setter -> setter.column().slot()));
        return setters;
    }

    @Override
    public boolean isDivisible() {
        return parts.stream()
                .noneMatch(part -> part.table().indexes().stream()
                        .anyMatch(index -> index.unique() && sets(part.changed(), index)));
    }

    @Override
    public void write(Frame frame, Batch batch) {
        DBPersistable root = (DBPersistable) Objects.requireNonNull(target.evaluate(frame));
        batch.read.add(root);
        for (Part part : parts) {
            if (!(part.row().evaluate(frame) instanceof DBPersistable before)) {
                batch.changes.insert(build(new RowBuilder(part.table()), part.whole(), frame));
            } else if (before.table().id() == part.table().id()) {
                if (before.table().id() != root.table().id()) {
                    batch.read.add(before);
                }
                DBPersistable after = build(new RowBuilder(part.table()).start(before), part.changed(), frame);
                if (part.reinserts()) {
                    batch.changes.deleteIfPresent(before);
                    batch.moved.add(after);
                } else {
                    batch.changes.update(before, after, Changes.NO_VERSION);
                }
            }
        }
    }

    private static DBPersistable build(RowBuilder builder, List<Setter> setters, Frame frame) {
        for (Setter setter : setters) {
            Column column = setter.column();
            builder.put(
                    column.slot(),
                    Casts.convert(setter.value().evaluate(frame), column.type().valueClass()));
        }
        return builder.build();
    }
}
