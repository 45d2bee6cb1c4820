package org.pjo.internal.query.run;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.context.PersistenceContext;
import org.pjo.internal.query.plan.Planner;
import org.pjo.internal.query.plan.QueryPlan;
import org.pjo.internal.query.tree.Resolved;
import org.pjo.store.internal.View;
import org.pjo.store.internal.catalog.Table;

/**
 * A plan made ready to run.
 *
 * @param <T> what the statement does with each row
 */
final class Program<T> {
    /** A table must change by more rows than this, and by a factor of two, before its joins are planned again. */
    private static final int SLACK = 32;

    final Operator rows;
    final T action;
    private final int slots;
    private final int memos;
    private final Table[] tables;
    private final long[] sizes;

    Program(Resolved statement, boolean paged, View view, Function<Evaluators, T> actions) {
        QueryPlan plan = Planner.plan(statement.command(), paged, view::estimate);
        Evaluators evaluators = new Evaluators(plan);
        this.rows = Operators.of(plan.root(), evaluators);
        this.action = actions.apply(evaluators);
        this.slots = statement.slots();
        this.memos = evaluators.memos();
        this.tables = plan.sizes().keySet().toArray(new Table[0]);
        this.sizes = plan.sizes().values().stream().mapToLong(Long::longValue).toArray();
    }

    /** Tells whether the tables are still about as large as when the plan was made. */
    boolean suits(View view) {
        for (int i = 0; i < tables.length; i++) {
            long size = view.estimate(tables[i]);
            if (size > 2 * sizes[i] + SLACK || sizes[i] > 2 * size + SLACK) {
                return false;
            }
        }
        return true;
    }

    Frame frame(@Nullable Object[] arguments, PersistenceContext context, RunOptions options, View view, long started) {
        return new Frame(slots, memos, arguments, context, options, view, started);
    }
}
