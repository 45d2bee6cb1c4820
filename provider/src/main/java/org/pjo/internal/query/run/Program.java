package org.pjo.internal.query.run;

import java.util.function.Function;
import org.pjo.internal.query.plan.QueryPlan;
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
    private final Evaluator[] assumptions;

    Program(QueryPlan plan, int ranges, Function<Evaluators, T> actions) {
        Evaluators evaluators = new Evaluators(plan::of, ranges);
        this.rows = Operators.of(plan.root(), evaluators);
        this.action = actions.apply(evaluators);
        this.assumptions = plan.assumed().entrySet().stream()
                .map(assumed -> assumption(evaluators.of(assumed.getKey()), assumed.getValue()))
                .toArray(Evaluator[]::new);
        this.slots = evaluators.slots();
        this.memos = evaluators.memos();
        this.tables = plan.sizes().keySet().toArray(new Table[0]);
        this.sizes = plan.sizes().values().stream().mapToLong(Long::longValue).toArray();
    }

    private static Evaluator assumption(Evaluator condition, boolean holds) {
        return frame -> condition.holds(frame) == holds;
    }

    /** Makes a frame ready for this program, and tells whether the program is right for the frame's arguments. */
    boolean takes(Frame frame) {
        prepare(frame);
        for (Evaluator assumption : assumptions) {
            if (!assumption.holds(frame)) {
                return false;
            }
        }
        return true;
    }

    /** Makes a frame ready for this program. */
    void prepare(Frame frame) {
        frame.reset(slots, memos);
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
}
