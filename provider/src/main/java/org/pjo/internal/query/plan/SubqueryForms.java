package org.pjo.internal.query.plan;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.query.syntax.ComparisonOperator;
import org.pjo.internal.query.tree.Dependencies;
import org.pjo.internal.query.tree.Group;
import org.pjo.internal.query.tree.Query;
import org.pjo.internal.query.tree.Term;
import org.pjo.internal.query.tree.Terms;

/**
 * Turns a condition between the two ways of asking for a match in a subquery. {@code EXISTS} looks for each row, which
 * suits few rows. {@code IN} collects all keys once, which suits many rows, or few keys that an index then looks up.
 */
final class SubqueryForms {
    private SubqueryForms() {}

    /** Returns a condition in the other form that is true for the same rows, or null if there is none. */
    static @Nullable Term other(Term condition) {
        if (condition instanceof Term.Exists exists) {
            return asList(exists.query());
        } else if (condition instanceof Term.Not not && not.operand() instanceof Term.Exists exists) {
            Term.In in = asList(exists.query());
            if (in == null) {
                return null;
            }
            List<Term> matched = new ArrayList<>(
                    Terms.parts(in.value()).stream().map(Terms::notNull).toList());
            matched.add(in);
            return new Term.Not(new Term.And(matched));
        }
        return condition instanceof Term.In in
                        && in.items().size() == 1
                        && in.items().get(0) instanceof Term.Collect list
                ? asExists(Terms.parts(in.value()), list)
                : null;
    }

    /** Takes the equalities with the enclosing rows out of a subquery that reads those rows nowhere else. */
    private static Term.@Nullable In asList(Query query) {
        Group from = flatCopy(query);
        if (from == null) {
            return null;
        }
        BitSet own = Dependencies.slots(from.allRanges());
        List<Term> inner = new ArrayList<>();
        List<Term> outer = new ArrayList<>();
        from.conditions()
                .removeIf(condition -> condition instanceof Term.Compare compare
                        && compare.operator() == ComparisonOperator.EQUAL
                        && !Terms.hasSubquery(compare)
                        && (take(compare.left(), compare.right(), own, inner, outer)
                                || take(compare.right(), compare.left(), own, inner, outer)));
        if (inner.isEmpty() || !Dependencies.of(from).isEmpty()) {
            return null;
        }
        inner.forEach(key -> from.conditions().add(Terms.notNull(key)));
        return new Term.In(Terms.row(outer), List.of(new Term.Collect(Query.Block.of(from, inner), Terms.row(inner))));
    }

    private static boolean take(Term key, Term value, BitSet own, List<Term> inner, List<Term> outer) {
        BitSet read = Dependencies.of(key);
        if (read.isEmpty()
                || !Dependencies.within(read, own)
                || !OrToIn.isColumn(value)
                || Dependencies.of(value).intersects(own)) {
            return false;
        }
        inner.add(key);
        outer.add(value);
        return true;
    }

    private static @Nullable Term asExists(List<Term> outer, Term.Collect list) {
        Group from = flatCopy(list.query());
        List<Term> inner = Terms.parts(list.value());
        if (from == null
                || inner.size() != outer.size()
                || !outer.stream().allMatch(OrToIn::isColumn)
                || !inner.stream().allMatch(OrToIn::isColumn)) {
            return null;
        }
        for (int i = 0; i < inner.size(); i++) {
            from.conditions().add(new Term.Compare(ComparisonOperator.EQUAL, inner.get(i), outer.get(i)));
        }
        return new Term.Exists(Query.Block.of(from, List.of()));
    }

    /** Returns a query's joins and conditions in one new group, unless it groups or limits its rows. */
    private static @Nullable Group flatCopy(Query query) {
        if (!(query instanceof Query.Block block)
                || block.grouping() != null
                || block.window().limit() != null
                || block.window().offset() != null) {
            return null;
        }
        Group copy = new Group(false);
        absorb(block.from(), copy);
        return copy;
    }

    private static void absorb(Group group, Group copy) {
        copy.ranges().addAll(group.ranges());
        group.conditions().forEach(condition -> add(condition, copy));
        group.required().forEach(inner -> absorb(inner, copy));
        copy.optional().addAll(group.optional());
    }

    private static void add(Term condition, Group copy) {
        if (condition instanceof Term.And) {
            condition.operands().forEach(part -> add(part, copy));
        } else {
            copy.conditions().add(condition);
        }
    }
}
