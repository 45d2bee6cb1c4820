package org.pjo.internal.query.run;

import java.util.ArrayList;
import java.util.List;
import org.pjo.internal.query.plan.Plan;
import org.pjo.internal.query.syntax.Statement;
import org.pjo.internal.query.tree.Query;
import org.pjo.internal.query.tree.Term;
import org.pjo.internal.query.tree.Terms;
import org.pjo.store.internal.catalog.Table;

/** Makes the operator of each step of a plan. */
final class Operators {
    private Operators() {}

    static Operator of(Plan plan, Evaluators evaluators) {
        if (plan.givesOneRowAtMost()) {
            Evaluator found = Lookups.of(plan, evaluators);
            return frame -> found.holds(frame) ? new Cursor.Once() : Cursor.EMPTY;
        } else if (plan instanceof Plan.Scan || plan instanceof Plan.Filter) {
            return withLookups(plan, List.of(), evaluators);
        } else if (plan instanceof Plan.Join join) {
            return join(join.steps(), evaluators);

        } else if (plan instanceof Plan.OrNull outer) {
            return new OuterSide(of(outer.input(), evaluators), outer.ranges());
        } else if (plan instanceof Plan.Hash hash) {
            return new HashLookup(of(hash.input(), evaluators), hash, evaluators);
        } else if (plan instanceof Plan.Concat concat) {
            return new Append(all(concat.inputs(), evaluators));
        } else if (plan instanceof Plan.Project project) {
            return project(of(project.input(), evaluators), project.range().slot(), evaluators.of(project.columns()));
        } else if (plan instanceof Plan.Summarize summary) {
            return summarize(summary, evaluators);
        } else if (plan instanceof Plan.Count count) {
            return count(count, evaluators);
        } else if (plan instanceof Plan.Skip skip) {
            return new SkipScan(skip.index(), skip.range().slot());
        } else if (plan instanceof Plan.Distinct distinct) {
            return new Distinct(of(distinct.input(), evaluators), distinct.key(), evaluators);
        } else if (plan instanceof Plan.Sort sort) {
            return new Sorter(sort, evaluators);
        } else if (plan instanceof Plan.Limit limit) {
            return new Page(of(limit.input(), evaluators), new Page.Bounds(limit.offset(), limit.limit(), evaluators));
        }
        return combine((Plan.Combine) plan, evaluators);
    }

    /** Makes one loop of each step that may give many rows, with the lookups that follow it as its condition. */
    private static Operator join(List<Plan> steps, Evaluators evaluators) {
        List<Operator> loops = new ArrayList<>();
        for (int start = 0, end = 1; start < steps.size(); start = end++) {
            while (end < steps.size() && steps.get(end).givesOneRowAtMost()) {
                end++;
            }
            loops.add(withLookups(steps.get(start), steps.subList(start + 1, end), evaluators));
        }
        return loops.size() == 1 ? loops.get(0) : new NestedLoops(loops.toArray(new Operator[0]));
    }

    private static Operator withLookups(Plan plan, List<Plan> lookups, Evaluators evaluators) {
        Plan source = plan instanceof Plan.Filter filter ? filter.input() : plan;
        List<Term> conditions = plan instanceof Plan.Filter filter ? Terms.conjuncts(filter.condition()) : List.of();
        List<Evaluator> tests = new ArrayList<>(List.of(evaluators.of(conditions)));
        lookups.forEach(lookup -> tests.add(Lookups.of(lookup, evaluators)));
        Evaluator test = tests.isEmpty() ? null : Conditions.all(tests);
        if (source instanceof Plan.Scan scan && !scan.isLookup()) {
            return new IndexScan(scan, test, StoredFilters.of(scan, conditions, evaluators), evaluators);
        }
        return test == null ? of(source, evaluators) : filter(of(source, evaluators), test);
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

    /** A lone count, as for {@code SIZE}, often runs for each row of another query, and so starts no group. */
    private static Operator summarize(Plan.Summarize summary, Evaluators evaluators) {
        Operator input = of(summary.input(), evaluators);
        Query.Grouping grouping = summary.grouping();
        Query.AggregateCall only =
                grouping.keys().isEmpty() && grouping.aggregates().size() == 1
                        ? grouping.aggregates().get(0)
                        : null;
        if (only == null
                || !only.name().equals("count")
                || only.distinct()
                || !only.filter().equals(Terms.TRUE)
                || !grouping.uniform().isEmpty()) {
            return new Groups(input, grouping, evaluators);
        }
        Test counted = Tally.counted(only, evaluators);
        int slot = grouping.results().slot();
        return frame -> {
            long count = 0;
            for (Cursor rows = input.open(frame); rows.next(); ) {
                count += counted == null || counted.holds(frame) ? 1 : 0;
            }
            frame.rows[slot] = new Object[] {count};
            return new Cursor.Once();
        };
    }

    private static Operator count(Plan.Count count, Evaluators evaluators) {
        Operator others = count.others() == null ? null : of(count.others(), evaluators);
        int slot = count.results().slot();
        return frame -> {
            long rows = 0;
            for (Table table : count.tables()) {
                rows += frame.view.count(table);
            }
            Object[] values = others != null && others.open(frame).next() && frame.rows[slot] instanceof Object[] made
                    ? made
                    : new Object[count.positions().size()];
            for (int position : count.positions()) {
                values[position] = rows;
            }
            frame.rows[slot] = values;
            return new Cursor.Once();
        };
    }

    private static Operator combine(Plan.Combine set, Evaluators evaluators) {
        Operator left = of(set.left(), evaluators);
        Operator right = of(set.right(), evaluators);
        if (set.operator() == Statement.SetOperator.UNION) {
            Operator both = new Append(new Operator[] {left, right});
            return set.all() ? both : new Distinct(both, set.key(), evaluators);
        }
        return new Matches(
                set.all() ? left : new Distinct(left, set.key(), evaluators),
                right,
                evaluators.of(set.key()),
                set.operator() == Statement.SetOperator.INTERSECT);
    }
}
