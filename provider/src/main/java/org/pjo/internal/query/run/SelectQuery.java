package org.pjo.internal.query.run;

import jakarta.persistence.LockModeType;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pjo.heap.internal.jit.NotInlined;
import org.pjo.internal.context.PersistenceContext;
import org.pjo.internal.query.spill.ValueList;
import org.pjo.internal.query.tree.Command;
import org.pjo.internal.query.tree.ParameterInfo;
import org.pjo.internal.query.tree.Resolved;
import org.pjo.internal.query.tree.ResultColumn;
import org.pjo.store.internal.Transaction;
import org.pjo.store.internal.View;
import org.pjo.store.internal.row.DBPersistable;

/** A select, with one plan for all its rows and one for a page of them. */
final class SelectQuery implements CompiledQuery {
    private final Resolved statement;
    private final Command.Select select;
    private final Programs<Results> whole;
    private final Programs<Results> paged;

    SelectQuery(Resolved statement, Command.Select select) {
        this.statement = statement;
        this.select = select;
        this.whole = new Programs<>(statement, false, evaluators -> new Results(select, evaluators));
        this.paged = new Programs<>(statement, true, evaluators -> new Results(select, evaluators));
    }

    @Override
    public List<ParameterInfo> parameters() {
        return statement.parameters();
    }

    @Override
    public List<ResultColumn> columns() {
        return select.columns();
    }

    @Override
    public boolean isUpdate() {
        return false;
    }

    @Override
    @NotInlined
    public List<@Nullable Object> list(
            PersistenceContext context, @Nullable Object[] arguments, int first, int max, RunOptions options) {
        if (isPessimistic(options.lockMode())) {
            return locked(context, arguments, first, max, options);
        }
        Frame frame;
        List<@Nullable Object> results;
        try (View view = context.view()) {
            frame = new Frame(arguments, context, options, view, Frame.now(options));
            try {
                Program<Results> program = programs(max).choose(frame);
                results = program.action.read(open(program, frame, first, max), frame, max);
            } finally {
                frame.release();
            }
        }

        Results.lock(frame);
        return results;
    }

    @Override
    public Stream<@Nullable Object> stream(
            PersistenceContext context, @Nullable Object[] arguments, int first, int max, RunOptions options) {
        if (isPessimistic(options.lockMode())) {
            return locked(context, arguments, first, max, options).stream();
        }
        View view = context.view();
        Frame frame = new Frame(arguments.clone(), context, options, view, Frame.now(options));
        try {
            Program<Results> program = programs(max).choose(frame);
            return ResultStream.of(Page.of(open(program, frame, first, max), 0, max), frame, program.action);

        } catch (RuntimeException | Error e) {
            view.close();
            frame.release();
            throw e;
        }
    }

    @Override
    public Spooled spool(
            PersistenceContext context, @Nullable Object[] arguments, int first, int max, RunOptions options) {
        try (View view = context.view()) {
            Frame frame = new Frame(arguments.clone(), context, options, view, Frame.now(options));
            try {
                Program<Results> program = programs(max).choose(frame);
                ValueList snapshots = new ValueList(frame);
                for (Cursor rows = Page.of(open(program, frame, first, max), 0, max); rows.next(); ) {
                    snapshots.add(frame.snapshot());
                }
                Cursor again = new Replay(frame, snapshots);
                if (snapshots.isSpilled()) {
                    return new Spooled.Pending(ResultStream.replaying(again, frame, program.action));
                }
                List<@Nullable Object> results = program.action.read(again, frame, max);
                frame.release();
                return new Spooled.Whole(results);
            } catch (RuntimeException | Error e) {
                frame.release();
                throw e;
            }
        }
    }

    private static boolean isPessimistic(LockModeType mode) {
        return mode == LockModeType.PESSIMISTIC_WRITE
                || mode == LockModeType.PESSIMISTIC_READ
                || mode == LockModeType.PESSIMISTIC_FORCE_INCREMENT;
    }

    /** Locks rows before it makes entities of them, so that those hold what the last writer committed. */
    private List<@Nullable Object> locked(
            PersistenceContext context, @Nullable Object[] arguments, int first, int max, RunOptions options) {
        Transaction transaction = context.transaction();
        boolean exclusive = options.lockMode() != LockModeType.PESSIMISTIC_READ;
        long started = Frame.now(options);
        while (true) {
            Program<Results> program;
            Frame frame;
            List<@Nullable Object[]> found;
            List<DBPersistable> rows = new ArrayList<>();
            try (View view = context.view()) {
                frame = new Frame(arguments, context, options, view, started);
                try {
                    program = programs(max).choose(frame);
                    Cursor candidates = options.lockTimeoutMillis() == RunOptions.SKIP_LOCKED
                            ? unlocked(program, frame, first, exclusive)
                            : open(program, frame, first, max);
                    found = Replay.record(candidates, frame, max);
                } finally {
                    frame.release();
                }
                for (Cursor again = new Replay(frame, found); again.next(); ) {
                    rows.addAll(program.action.lockedRows(frame));
                }
            }
            if (RowLocks.take(transaction, rows, exclusive, frame)) {
                List<@Nullable Object> results;
                try (View view = context.view()) {
                    frame.view = view;
                    results = program.action.read(new Replay(frame, found), frame, max);
                }
                Results.lock(frame);
                return results;
            }
        }
    }

    /** Gives, and locks, those rows after the first ones that no other transaction holds. */
    private static Cursor unlocked(Program<Results> program, Frame frame, int first, boolean exclusive) {
        Transaction transaction = frame.context.transaction();
        return Operators.filter(
                open(program, frame, first, Integer.MAX_VALUE),
                same -> RowLocks.takeIfFree(transaction, program.action.lockedRows(same), exclusive),
                frame);
    }

    @NotInlined
    private static Cursor open(Program<Results> program, Frame frame, int first, int max) {
        frame.wanted = (long) first + max;
        Cursor rows = program.rows.open(frame);
        return program.action.withSubqueries(first == 0 ? rows : Page.of(rows, first, max), frame);
    }

    private Programs<Results> programs(int max) {
        return max == Integer.MAX_VALUE ? whole : paged;
    }

    @Override
    public int execute(PersistenceContext context, @Nullable Object[] arguments, RunOptions options) {
        throw new IllegalStateException("This is a select statement. Run it with getResultList.");
    }

    @Override
    public String explain(PersistenceContext context, @Nullable Object @Nullable [] arguments, int max) {
        return programs(max).explain(context, arguments);
    }
}
