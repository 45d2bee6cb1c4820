package org.pjo.internal.query.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.context.PersistenceContext;
import org.pjo.internal.query.plan.PlanText;
import org.pjo.internal.query.plan.Planner;
import org.pjo.internal.query.tree.Command;
import org.pjo.internal.query.tree.ParameterInfo;
import org.pjo.internal.query.tree.Resolved;
import org.pjo.internal.query.tree.ResultColumn;
import org.pjo.store.internal.Changes;
import org.pjo.store.internal.Transaction;
import org.pjo.store.internal.View;
import org.pjo.store.internal.row.DBPersistable;

/**
 * A bulk update or delete. It finds its rows and their new values in one view, locks them, and writes them as one batch
 * only if none has changed meanwhile, so that {@code set x = x + 1} loses no update.
 */
final class BulkStatement implements CompiledQuery {
    private final Resolved statement;
    private volatile @Nullable Program<Writer> planned;

    /** Writes the changes for one entity. */
    @FunctionalInterface
    interface Writer {
        /** Adds the changes for the current rows, and the rows that must be as they were read. */
        void write(Frame frame, Changes changes, List<DBPersistable> read);
    }

    BulkStatement(Resolved statement) {
        this.statement = statement;
    }

    @Override
    public List<ParameterInfo> parameters() {
        return statement.parameters();
    }

    @Override
    public List<ResultColumn> columns() {
        return List.of();
    }

    @Override
    public boolean isUpdate() {
        return true;
    }

    @Override
    public List<@Nullable Object> list(
            PersistenceContext context, @Nullable Object[] arguments, int first, int max, RunOptions options) {
        throw new IllegalStateException("This statement gives no rows. Run it with executeUpdate.");
    }

    @Override
    public Stream<@Nullable Object> stream(
            PersistenceContext context, @Nullable Object[] arguments, int first, int max, RunOptions options) {
        return list(context, arguments, first, max, options).stream();
    }

    @Override
    public int execute(PersistenceContext context, @Nullable Object[] arguments, RunOptions options) {
        Transaction transaction = context.transaction();
        long started = Frame.now(options);
        while (true) {
            Changes changes = new Changes();
            List<DBPersistable> read = new ArrayList<>();
            int count = 0;
            Frame frame;
            try (View view = context.view()) {
                Program<Writer> program = program(view);
                frame = program.frame(arguments, context, options, view, started);
                for (Cursor rows = program.rows.open(frame); rows.next(); count++) {
                    program.action.write(frame, changes, read);
                }
            }
            if (RowLocks.take(transaction, read, true, frame)) {
                if (!changes.isEmpty()) {
                    transaction.apply(changes);
                }
                return count;
            }
        }
    }

    private Program<Writer> program(View view) {
        Program<Writer> program = planned;
        if (program == null || !program.suits(view)) {
            program = new Program<>(statement, false, view, this::writer);
            planned = program;
        }
        return program;
    }

    private Writer writer(Evaluators evaluators) {
        if (statement.command() instanceof Command.Update update) {
            return new RowUpdater(update, evaluators);
        }
        Command.Delete delete = (Command.Delete) statement.command();
        Evaluator target = evaluators.of(delete.target());
        Evaluator[] dependents = evaluators.of(delete.terms());
        return (frame, changes, read) -> {
            DBPersistable root = (DBPersistable) Objects.requireNonNull(target.evaluate(frame));
            for (Object row : Membership.spread(dependents, frame)) {
                changes.deleteIfPresent((DBPersistable) Objects.requireNonNull(row));
            }
            changes.deleteIfPresent(root);
            read.add(root);
        };
    }

    @Override
    public String explain(PersistenceContext context) {
        try (View view = context.view()) {
            return PlanText.of(Planner.plan(statement.command(), false, view::count), statement.command());
        }
    }
}
