package org.pjo.internal.query.run;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.query.function.Values;
import org.pjo.internal.query.plan.Plan;
import org.pjo.internal.query.syntax.Statement;
import org.pjo.store.internal.catalog.Table;

/** Makes the operator of each step of a plan. */
final class Operators {
    private Operators() {}

    static Operator of(Plan plan, Evaluators evaluators) {
        if (plan instanceof Plan.Scan scan) {
            return new IndexScan(scan, null, evaluators);
        } else if (plan instanceof Plan.Filter filter) {
            Evaluator condition = evaluators.of(filter.condition());
            return filter.input() instanceof Plan.Scan scan
                    ? new IndexScan(scan, condition, evaluators)
                    : filter(of(filter.input(), evaluators), condition);
        } else if (plan instanceof Plan.Join join) {
            return new NestedLoops(all(join.steps(), evaluators));
        } else if (plan instanceof Plan.OrNull outer) {
            return new OuterSide(of(outer.input(), evaluators), outer.ranges());
        } else if (plan instanceof Plan.Hash hash) {
            return new HashLookup(of(hash.input(), evaluators), hash, evaluators);
        } else if (plan instanceof Plan.Concat concat) {
            return new Append(all(concat.inputs(), evaluators));
        } else if (plan instanceof Plan.Project project) {
            return project(of(project.input(), evaluators), project.range().slot(), evaluators.of(project.columns()));
        } else if (plan instanceof Plan.Summarize summary) {
            return new Groups(of(summary.input(), evaluators), summary.grouping(), evaluators);
        } else if (plan instanceof Plan.Count count) {
            return count(count);
        } else if (plan instanceof Plan.Distinct distinct) {
            return distinct(of(distinct.input(), evaluators), evaluators.of(distinct.key()));
        } else if (plan instanceof Plan.Sort sort) {
            return new Sorter(of(sort.input(), evaluators), sort, evaluators);
        } else if (plan instanceof Plan.Limit limit) {
            return new Page(of(limit.input(), evaluators), new Page.Bounds(limit.offset(), limit.limit(), evaluators));
        } else if (plan instanceof Plan.Combine set) {
            return combine(set, evaluators);
        }
        return frame -> new Cursor.Once();
    }

    private static Operator[] all(List<Plan> plans, Evaluators evaluators) {
        return plans.stream().map(plan -> of(plan, evaluators)).toArray(Operator[]::new);
    }

    static Cursor filter(Cursor input, Evaluator condition, Frame frame) {
        return () -> {
            while (input.next()) {
                if (condition.holds(frame)) {
                    return true;
                }
            }
            return false;
        };
    }

    private static Operator filter(Operator input, Evaluator condition) {
        return frame -> filter(input.open(frame), condition, frame);
    }

    private static Operator project(Operator input, int slot, Evaluator[] columns) {
        return filter(input, frame -> {
            frame.rows[slot] = Evaluator.all(columns, frame);
            return true;
        });
    }

    private static Operator count(Plan.Count count) {
        return frame -> {
            long rows = 0;
            for (Table table : count.tables()) {
                rows += frame.view.count(table);
            }
            frame.rows[count.results().slot()] = new Object[] {rows};
            return new Cursor.Once();
        };
    }

    private static Operator distinct(Operator input, Evaluator key) {
        return frame -> {
            Set<@Nullable Object> seen = new HashSet<>();
            return filter(input.open(frame), same -> seen.add(Values.key(key.evaluate(same))), frame);
        };
    }

    private static Operator combine(Plan.Combine set, Evaluators evaluators) {
        Operator left = of(set.left(), evaluators);
        Operator right = of(set.right(), evaluators);
        Evaluator key = evaluators.of(set.key());
        if (set.operator() == Statement.SetOperator.UNION) {
            Operator both = new Append(new Operator[] {left, right});
            return set.all() ? both : distinct(both, key);
        }
        return new Matches(set.all() ? left : distinct(left, key), right, key, set.operator() == Statement.SetOperator.INTERSECT);
    }
}
