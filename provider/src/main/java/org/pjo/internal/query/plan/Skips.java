package org.pjo.internal.query.plan;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.query.tree.Dependencies;
import org.pjo.internal.query.tree.Query;
import org.pjo.internal.query.tree.Range;
import org.pjo.internal.query.tree.Term;
import org.pjo.internal.query.tree.Terms;
import org.pjo.store.internal.catalog.Index;
import org.pjo.store.internal.catalog.Table;

/** Plans a select that wants only the different values of one indexed column, so that it reads one row for each. */
final class Skips {
    /** What finding the next value and its row costs. */
    private static final double COST = 5 * AccessPaths.SEEK;

    private Skips() {}

    /** Returns the rows of a select's from and where clauses less some repeats, or null if that would not serve. */
    static @Nullable Estimate plan(Query.Block block, JoinGraph graph, Statistics statistics, AccessPaths paths) {
        Query.Grouping grouping = block.grouping();
        boolean dropsRepeats = grouping == null ? !block.distinctOn().isEmpty() : Summaries.ignoresRepeats(grouping);
        if (!dropsRepeats || graph.ranges.size() != 1 || !graph.outers.isEmpty()) {
            return null;
        }
        Range range = graph.ranges.get(0);
        List<Term> conditions = Conjunct.terms(graph.conjuncts);
        List<Term> terms = new ArrayList<>(block.termsAfterJoin());
        terms.addAll(conditions);
        Set<Term> read = new HashSet<>();
        terms.forEach(term -> collect(term, range, read));
        // An index finds the rows of any other condition on the column at once.
        if (range.tables().size() != 1
                || read.size() != 1
                || !(read.iterator().next() instanceof Term.Field field)
                || !Terms.isExact(field)
                || Terms.ignoresCase(field)
                || !conditions.stream().allMatch(Terms.notNull(field)::equals)
                || Dependencies.of(terms).get(Dependencies.CHANCE)) {
            return null;
        }
        Table table = range.tables().get(0);
        for (Index index : table.indexes()) {
            if (!index.columns().isEmpty()
                    && index.columns().get(0).equals(field.columns().get(0))) {
                double repeats = statistics.sampledRowsPerValue(table, index);
                double values = statistics.rows(table) / repeats;
                Estimate rows = new Estimate(new Plan.Skip(range, index), COST * values, values, false);
                return repeats > COST ? paths.filtered(rows, conditions) : null;
            }
        }
        return null;
    }

    /** Adds the parts of a term that read a range, and any subquery, since that may. */
    private static void collect(Term term, Range range, Set<Term> read) {
        if (Terms.rangeOf(term) == range || term instanceof Term.Nested) {
            read.add(term);
        } else {
            term.operands().forEach(operand -> collect(operand, range, read));
        }
    }
}
