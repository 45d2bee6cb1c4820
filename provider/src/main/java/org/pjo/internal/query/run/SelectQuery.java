package org.pjo.internal.query.run;

import jakarta.persistence.LockModeType;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.context.PersistenceContext;
import org.pjo.internal.query.plan.PlanText;
import org.pjo.internal.query.plan.Planner;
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
    private volatile @Nullable Program<Reader> whole;
    private volatile @Nullable Program<Reader> paged;

    private record Reader(Results results, List<Evaluator> lockedRows) {}

    SelectQuery(Resolved statement, Command.Select select) {
        this.statement = statement;
        this.select = select;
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
    public List<@Nullable Object> list(
            PersistenceContext context, @Nullable Object[] arguments, int first, int max, RunOptions options) {
        if (isPessimistic(options.lockMode())) {
            return locked(context, arguments, first, max, options);
        }
        Frame frame;
        List<@Nullable Object> results;
        try (View view = context.view()) {
            Program<Reader> program = program(max, view);
            frame = program.frame(arguments, context, options, view, Frame.now(options));
            results = program.action.results().read(open(program, frame, first, max), frame, max);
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
        try {
            Program<Reader> program = program(max, view);
            Frame frame = program.frame(arguments.clone(), context, options, view, Frame.now(options));
            return ResultStream.of(Page.of(open(program, frame, first, max), 0, max), frame, program.action.results());
        } catch (RuntimeException | Error e) {
            view.close();
            throw e;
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
        long started = Frame.now(options);
        while (true) {
            Program<Reader> program;
            Frame frame;
            List<@Nullable Object[]> found;
            List<DBPersistable> rows = new ArrayList<>();
            try (View view = context.view()) {
                program = program(max, view);
                frame = program.frame(arguments, context, options, view, started);
                found = Replay.record(open(program, frame, first, max), frame, max);
                for (Cursor again = new Replay(frame, found); again.next(); ) {
                    for (Evaluator locked : program.action.lockedRows()) {
                        if (locked.evaluate(frame) instanceof DBPersistable row) {
                            rows.add(row);
                        }
                    }
                }
            }
            if (RowLocks.take(transaction, rows, options.lockMode() != LockModeType.PESSIMISTIC_READ, frame)) {
                List<@Nullable Object> results;
                try (View view = context.view()) {
                    frame.view = view;
                    results = program.action.results().read(new Replay(frame, found), frame, max);
                }
                Results.lock(frame);
                return results;
            }
        }
    }

    private static Cursor open(Program<Reader> program, Frame frame, int first, int max) {
        frame.wanted = (long) first + max;
        Cursor rows = program.rows.open(frame);
        return first == 0 ? rows : Page.of(rows, first, max);
    }

    private Program<Reader> program(int max, View view) {
        boolean limited = max != Integer.MAX_VALUE;
        Program<Reader> program = limited ? paged : whole;
        return program != null && program.suits(view) ? program : plan(limited, view);
    }

    private Program<Reader> plan(boolean limited, View view) {
        Program<Reader> program = new Program<>(
                statement,
                limited,
                view,
                evaluators -> new Reader(new Results(select.output(), evaluators), List.of(evaluators.of(select.locked()))));
        if (limited) {
            paged = program;
        } else {
            whole = program;
        }
        return program;
    }

    @Override
    public int execute(PersistenceContext context, @Nullable Object[] arguments, RunOptions options) {
        throw new IllegalStateException("This is a select statement. Run it with getResultList.");
    }

    @Override
    public String explain(PersistenceContext context) {
        try (View view = context.view()) {
            return PlanText.of(Planner.plan(select, false, view::count), select);
        }
    }
}
