package org.pjo.internal.query.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pjo.internal.query.tree.Command;
import org.pjo.internal.query.tree.Dependencies;
import org.pjo.internal.query.tree.Query;
import org.pjo.internal.query.tree.Term;
import org.pjo.internal.query.tree.TermText;
import org.pjo.internal.query.tree.Terms;
import org.pjo.store.internal.catalog.Column;
import org.pjo.store.internal.catalog.Table;

/** Shows a plan, one step to a line, with the inputs of each below it. */
public final class PlanText {
    private final StringBuilder text = new StringBuilder();
    private final List<Query> subqueries = new ArrayList<>();

    private PlanText() {}

    /** Shows a statement's plan, and then those of its subqueries. */
    public static String of(QueryPlan plan, Command command) {
        PlanText shown = new PlanText();
        shown.step(plan.root(), 0);
        command.terms().forEach(shown::term);
        for (int i = 0; i < shown.subqueries.size(); i++) {
            Query subquery = shown.subqueries.get(i);
            boolean once = Dependencies.of(new Term.Exists(subquery)).isEmpty();
            shown.line(0, "subquery " + (i + 1) + (once ? ", run once" : ", run for each row"));
            shown.step(plan.of(subquery), 1);
            (subquery instanceof Query.Block block ? block.termsAfterJoin() : List.<Term>of()).forEach(shown::term);
        }
        return shown.text.toString();
    }

    private void step(Plan plan, int depth) {
        if (plan instanceof Plan.Scan scan) {
            line(depth, scan(scan));
        } else if (plan instanceof Plan.Filter filter) {
            line(depth, "filter " + term(filter.condition()), filter.input());
        } else if (plan instanceof Plan.Join join) {
            line(depth, "join", join.steps().toArray(new Plan[0]));
        } else if (plan instanceof Plan.Concat concat) {
            line(depth, "append", concat.inputs().toArray(new Plan[0]));
        } else if (plan instanceof Plan.OrNull outer) {
            line(depth, "optional", outer.input());
        } else if (plan instanceof Plan.Any any) {
            line(depth, "first match", any.input());
        } else if (plan instanceof Plan.Hash hash) {
            boolean keyed = !Terms.parts(hash.key()).isEmpty();
            line(depth, keyed ? "hash " + term(hash.key()) + " = " + term(hash.wanted()) : "read once", hash.input());
        } else if (plan instanceof Plan.Project project) {
            line(depth, "compute " + terms(project.columns()), project.input());
        } else if (plan instanceof Plan.Summarize summary) {
            line(depth, summary(summary.grouping()), summary.input());
        } else if (plan instanceof Plan.Count count) {
            String tables = count.tables().stream().map(Table::name).collect(Collectors.joining(", "));
            line(depth, "size of " + tables, Stream.ofNullable(count.others()).toArray(Plan[]::new));
        } else if (plan instanceof Plan.Skip skip) {
            line(
                    depth,
                    "skip through " + skip.index().table().name() + " " + skip.range() + " by "
                            + skip.index().columns().get(0).name());
        } else if (plan instanceof Plan.Distinct distinct) {
            line(depth, "distinct " + term(distinct.key()), distinct.input());
        } else if (plan instanceof Plan.Sort sort) {
            String keys = sort.window().order().stream()
                    .map(key -> term(key.term()) + (key.descending() ? " desc" : ""))
                    .collect(Collectors.joining(", "));
            line(
                    depth,
                    (sort.top() ? "top rows by " : "sort by ")
                            + keys
                            + (sort.started() ? ", the first key being in order" : ""),
                    sort.input());
            if (sort.late() != null) {
                line(depth + 1, "for each candidate", sort.late());
            }
        } else if (plan instanceof Plan.Limit limit) {
            String rows = limit.limit() == null ? "all" : term(limit.limit());
            line(
                    depth,
                    "limit " + rows + (limit.offset() == null ? "" : " after " + term(limit.offset())),
                    limit.input());
        } else if (plan instanceof Plan.Combine set) {
            String name = set.operator().name().toLowerCase(Locale.ROOT);
            line(depth, set.all() ? name + " all" : name, set.left(), set.right());
        } else {
            line(depth, "one row");
        }
    }

    private String scan(Plan.Scan scan) {
        List<Term> conditions = scan.probe().conditions();
        String columns = scan.index().columns().stream().map(Column::name).collect(Collectors.joining(", ", "(", ")"));
        String index = scan.index().primary() ? " by key " : " by index ";
        return (conditions.isEmpty() ? "scan " : "seek ") + scan.table().name() + " " + scan.range()
                + (conditions.isEmpty() && scan.index().primary() ? "" : index + columns)
                + (scan.descending() ? " backwards" : "")
                + (conditions.isEmpty() ? "" : " where " + term(Terms.and(conditions)));
    }

    private String summary(Query.Grouping grouping) {
        String calls = grouping.aggregates().stream()
                .map(call ->
                        " " + call.name() + "(" + (call.distinct() ? "distinct " : "") + term(call.argument()) + ")")
                .collect(Collectors.joining(","));
        return "aggregate" + calls + (grouping.keys().isEmpty() ? "" : " by " + terms(grouping.keys()));
    }

    private void line(int depth, String line, Plan... inputs) {
        text.append("  ".repeat(depth)).append(line).append('\n');
        for (Plan input : inputs) {
            step(input, depth + 1);
        }
    }

    private String terms(List<Term> terms) {
        return terms.stream().map(this::term).collect(Collectors.joining(", "));
    }

    private String term(Term term) {
        return new TermText(this::number).of(term);
    }

    @SuppressWarnings("ReferenceEquality") // Two subqueries that read the same are still two.
    private String number(Query subquery) {
        int index = 0;
        while (index < subqueries.size() && subqueries.get(index) != subquery) {
            index++;
        }
        if (index == subqueries.size()) {
            subqueries.add(subquery);
        }
        return "subquery " + (index + 1);
    }
}
