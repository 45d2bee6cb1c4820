package org.pjo.internal.query.run;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.context.PersistenceContext;
import org.pjo.internal.query.tree.Command;
import org.pjo.internal.query.tree.ParameterInfo;
import org.pjo.internal.query.tree.Resolved;
import org.pjo.internal.query.tree.ResultColumn;
import org.pjo.store.internal.Transaction;
import org.pjo.store.internal.View;

/**
 * A bulk update or delete. It finds its rows and their new values in one view, locks them, and keeps its writes only if
 * none has changed meanwhile, so that {@code set x = x + 1} loses no update. A large one writes in batches where it
 * can, and so need not fit the Java heap.
 */
final class BulkStatement implements CompiledQuery {

    private static final long NO_SAVEPOINT = -1;

    private final Resolved statement;
    private final Programs<RowWriter> programs;

    BulkStatement(Resolved statement) {
        this.statement = statement;
        this.programs = new Programs<>(statement, false, this::writer);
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
    public Spooled spool(
            PersistenceContext context, @Nullable Object[] arguments, int first, int max, RunOptions options) {
        return new Spooled.Whole(list(context, arguments, first, max, options));
    }

    @Override
    public int execute(PersistenceContext context, @Nullable Object[] arguments, RunOptions options) {
        Transaction transaction = context.transaction();
        long started = Frame.now(options);
        while (true) {
            try (View view = context.view()) {
                Frame frame = new Frame(arguments, context, options, view, started);
                try {
                    int count = attempt(programs.choose(frame), frame, transaction);
                    if (count >= 0) {
                        return count;
                    }
                } finally {
                    frame.release();
                }
            }
        }
    }

    /** Returns the number of entities, or -1 with nothing written if another transaction has changed one of them. */
    private static int attempt(Program<RowWriter> program, Frame frame, Transaction transaction) {
        RowWriter writer = program.action;
        long savepoint = NO_SAVEPOINT;
        boolean unchanged = true;
        boolean done = false;
        try {
            Batch batch = new Batch();
            int count = 0;
            for (Cursor rows = program.rows.open(frame); rows.next(); count++) {
                if (batch.isFull() && writer.isDivisible()) {
                    savepoint = savepoint == NO_SAVEPOINT ? transaction.savepoint() : savepoint;
                    unchanged &= RowLocks.take(transaction, batch.read, true, frame);
                    if (unchanged) {
                        batch.applyTo(transaction);
                    }
                    batch = new Batch();
                }
                writer.write(frame, batch);
            }
            if (RowLocks.take(transaction, batch.read, true, frame) && unchanged) {
                batch.applyTo(transaction);
                done = true;
            }
            return done ? count : -1;
        } finally {
            if (!done && savepoint != NO_SAVEPOINT) {
                transaction.rollbackTo(savepoint);
            }
        }
    }

    private RowWriter writer(Evaluators evaluators) {
        return statement.command() instanceof Command.Update update
                ? new RowUpdater(update, evaluators)
                : new RowDeleter((Command.Delete) statement.command(), evaluators);
    }

    @Override
    public String explain(PersistenceContext context, @Nullable Object @Nullable [] arguments, int max) {
        return programs.explain(context, arguments);
    }
}
