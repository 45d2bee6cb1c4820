package org.pjo.internal.query.run;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.pjo.heap.internal.jit.NotInlined;
import org.pjo.internal.context.PersistenceContext;
import org.pjo.internal.query.plan.Plan;
import org.pjo.internal.query.plan.PlanText;
import org.pjo.internal.query.plan.Planner;
import org.pjo.internal.query.plan.QueryPlan;
import org.pjo.internal.query.tree.Resolved;
import org.pjo.internal.query.tree.Term;
import org.pjo.store.internal.View;

/**
 * The programs of one statement: one for each way in which arguments have lately turned its conditions on and off.
 *
 * @param <T> what the statement does with each row
 */
final class Programs<T> {
    private static final int MOST_KEPT = 16;

    private final Resolved statement;
    private final boolean paged;
    private final Function<Evaluators, T> actions;

    /** The newest first. Two threads may each replace it; the program that is lost is made again. */
    private volatile List<Program<T>> kept = List.of();

    /** Takes whether runs will ask for only some of the first rows. */
    Programs(Resolved statement, boolean paged, Function<Evaluators, T> actions) {
        this.statement = statement;
        this.paged = paged;
        this.actions = actions;
    }

    /** Returns a program for a frame's arguments and view, and makes the frame ready for it. */
    @NotInlined
    Program<T> choose(Frame frame) {
        List<Program<T>> known = kept;
        for (int i = 0; i < known.size(); i++) {
            Program<T> program = known.get(i);
            if (program.takes(frame) && program.suits(frame.view)) {
                return program;
            }
        }
        return make(frame, known);
    }

    @NotInlined
    private Program<T> make(Frame frame, List<Program<T>> known) {
        Program<T> made = new Program<>(plan(frame.view, frame), statement.slots(), actions);
        List<Program<T>> next = new ArrayList<>(List.of(made));
        known.stream()
                .filter(program -> program.suits(frame.view))
                .limit(MOST_KEPT - 1)
                .forEach(next::add);
        kept = List.copyOf(next);
        made.prepare(frame);
        return made;
    }

    /** Describes the plan for some arguments, or without them the plan that serves any. */
    String explain(PersistenceContext context, @Nullable Object @Nullable [] arguments) {
        try (View view = context.view()) {
            Frame frame = arguments == null ? null : new Frame(arguments, context, RunOptions.DEFAULT, view, 0);
            return PlanText.of(plan(view, frame), statement.command());
        }
    }

    private QueryPlan plan(View view, @Nullable Frame frame) {
        Predicate<Term> holds = frame == null ? null : condition -> holds(condition, frame);
        return Planner.plan(statement.command(), paged, view, holds);
    }

    /** Evaluates a condition that reads no row and runs no subquery. */
    private boolean holds(Term condition, Frame frame) {
        Evaluators evaluators = new Evaluators(subquery -> new Plan.Once(), statement.slots());
        Evaluator evaluator = evaluators.of(condition);
        frame.reset(evaluators.slots(), evaluators.memos());
        return evaluator.holds(frame);
    }
}
