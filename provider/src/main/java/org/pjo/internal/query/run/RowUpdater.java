package org.pjo.internal.query.run;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.pjo.internal.query.function.Casts;
import org.pjo.internal.query.tree.Command;
import org.pjo.store.internal.Changes;
import org.pjo.store.internal.catalog.Column;
import org.pjo.store.internal.catalog.Table;
import org.pjo.store.internal.row.DBPersistable;
import org.pjo.store.internal.row.RowBuilder;

/** Builds the changed rows of one entity for a bulk update. */
final class RowUpdater implements BulkStatement.Writer {
    private final Evaluator target;
    private final List<Part> parts = new ArrayList<>();

    /** A new value for a column. */
    private record Setter(Column column, Evaluator value) {}

    /** What changes in one table, with the setters in the order of their slots. */
    private record Part(int range, Table table, List<Setter> changed, List<Setter> whole, boolean movesKey) {}

    RowUpdater(Command.Update update, Evaluators evaluators) {
        this.target = evaluators.of(update.target());
        for (Command.TableUpdate table : update.tables()) {
            List<Table> branches = table.range().tables();
            for (int i = 0; i < branches.size(); i++) {
                List<Setter> changed = setters(table.assignments(), i, evaluators);
                List<Command.Assignment> all = new ArrayList<>(table.key());
                all.addAll(table.assignments());
                List<Column> key = branches.get(i).primary().columns();
                boolean movesKey = changed.stream().anyMatch(setter -> key.contains(setter.column()));
                parts.add(new Part(table.range().slot(), branches.get(i), changed, setters(all, i, evaluators), movesKey));
            }
        }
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
    public void write(Frame frame, Changes changes, List<DBPersistable> read) {
        DBPersistable root = (DBPersistable) Objects.requireNonNull(target.evaluate(frame));
        read.add(root);
        for (Part part : parts) {
            RowBuilder builder = new RowBuilder(part.table());
            if (!(frame.rows[part.range()] instanceof DBPersistable before)) {
                changes.insert(build(builder, part.whole(), frame));
            } else if (before.table().id() == part.table().id()) {
                if (before.table().id() != root.table().id()) {
                    read.add(before);
                }
                DBPersistable after = build(builder.start(before), part.changed(), frame);
                if (part.movesKey()) {
                    changes.deleteIfPresent(before).insert(after);
                } else {
                    changes.update(before, after, Changes.NO_VERSION);
                }
            }
        }
    }

    private static DBPersistable build(RowBuilder builder, List<Setter> setters, Frame frame) {
        for (Setter setter : setters) {
            Column column = setter.column();
            builder.put(column.slot(), Casts.convert(setter.value().evaluate(frame), column.type().valueClass()));
        }
        return builder.build();
    }
}
