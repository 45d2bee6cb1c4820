package org.pjo.internal.query.run;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.query.spill.Memory;
import org.pjo.internal.query.tree.Dependencies;
import org.pjo.internal.query.tree.Query;
import org.pjo.internal.query.tree.Range;
import org.pjo.internal.query.tree.Term;
import org.pjo.internal.query.tree.Terms;

/** Runs a correlated aggregate once for each value of the enclosing columns that it reads, as far as memory allows. */
record SubqueryCache(Evaluator subquery, Evaluator key, int memo) implements Evaluator {
    private static final class Known {
        final KeyNumbers keys = new KeyNumbers();
        final List<@Nullable Object> values = new ArrayList<>();
        long bytes;
    }

    /** Returns the subquery's evaluator with a cache, or as it is if no two rows are likely to ask the same. */
    static Evaluator around(Evaluator subquery, Term.Single term, Evaluators evaluators) {
        if (!(term.query() instanceof Query.Block block
                && (block.grouping() != null || block.window().limit() != null))) {
            return subquery;
        }
        BitSet outer = Dependencies.of(term);
        Set<Term> found = new LinkedHashSet<>();
        collect(term, outer, found, Collections.newSetFromMap(new IdentityHashMap<>()));
        List<Term> inputs = List.copyOf(found);
        boolean repeats = !inputs.isEmpty()
                && !outer.get(Dependencies.CHANCE)
                && inputs.stream()
                        .allMatch(input -> input instanceof Term.Field field
                                && !field.range().hasKeyAmong(inputs)
                                && Terms.isExact(field));
        return repeats ? new SubqueryCache(subquery, evaluators.of(Terms.row(inputs)), evaluators.newMemo()) : subquery;
    }

    private static void collect(Term term, BitSet outer, Set<Term> found, Set<Query> visited) {
        Range range = Terms.rangeOf(term);
        if (range != null && outer.get(range.slot())) {
            found.add(term);
        } else if (term instanceof Term.Nested nested) {
            collect(nested.query(), outer, found, visited);
        }
        term.operands().forEach(operand -> collect(operand, outer, found, visited));
    }

    private static void collect(Query query, BitSet outer, Set<Term> found, Set<Query> visited) {
        if (visited.add(query)) {
            query.terms().forEach(term -> collect(term, outer, found, visited));
            for (Range range : query.ranges()) {
                Range.Derived derived = range.derived();
                if (derived != null) {
                    collect(derived.query(), outer, found, visited);
                }
            }
        }
    }

    @Override
    public @Nullable Object evaluate(Frame frame) {
        Known known = frame.memo[memo] instanceof Known made ? made : new Known();
        frame.memo[memo] = known;
        int number = known.keys.find(key, frame);
        if (number != KeyNumbers.ABSENT) {
            return known.values.get(number);
        }
        Object value = subquery.evaluate(frame);
        if (known.bytes + known.keys.bytes() <= Memory.SHARE) {
            known.keys.add(key, frame);
            known.values.add(value);
            known.bytes += Memory.sizeOf(value);
        }
        return value;
    }
}
