package org.pjo.internal.query.plan;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.query.syntax.ComparisonOperator;
import org.pjo.internal.query.tree.Dependencies;
import org.pjo.internal.query.tree.Term;
import org.pjo.internal.query.tree.Terms;

/** Turns a disjunction's equalities on the same columns into a list, which can be hashed or looked up in an index. */
final class OrToIn {
    private OrToIn() {}

    static Term apply(Term term) {
        if (term instanceof Term.Not not) {
            return new Term.Not(apply(not.operand()));
        } else if (term instanceof Term.And and) {
            return new Term.And(and.operands().stream().map(OrToIn::apply).toList());
        } else if (!(term instanceof Term.Or)) {
            return term;
        }
        Map<Term, List<Term>> lists = new LinkedHashMap<>();
        List<Term> others = new ArrayList<>();
        collect(term, lists, others);
        List<Term> terms = new ArrayList<>();
        lists.forEach((value, items) -> terms.add(new Term.In(value, items)));
        terms.addAll(others);
        return Terms.or(terms);
    }

    private static void collect(Term term, Map<Term, List<Term>> lists, List<Term> others) {
        if (term instanceof Term.Or or) {
            or.operands().forEach(operand -> collect(operand, lists, others));
            return;
        }
        Term.In list = asList(term);
        if (list == null) {
            others.add(apply(term));
        } else {
            lists.computeIfAbsent(list.value(), value -> new ArrayList<>()).addAll(list.items());
        }
    }

    private static Term.@Nullable In asList(Term term) {
        List<Term> columns = new ArrayList<>();
        List<Term> values = new ArrayList<>();
        for (Term part : term instanceof Term.And ? term.operands() : List.of(term)) {
            if (!(part instanceof Term.Compare compare) || compare.operator() != ComparisonOperator.EQUAL) {
                return null;
            }
            boolean mirrored = isColumn(compare.right());
            Term column = mirrored ? compare.right() : compare.left();
            Term value = mirrored ? compare.left() : compare.right();
            if (!isColumn(column) || !Dependencies.of(value).isEmpty()) {
                return null;
            }
            columns.add(column);
            values.add(value);
        }
        return new Term.In(Terms.row(columns), List.of(Terms.row(values)));
    }

    static boolean isColumn(Term term) {
        return (term instanceof Term.Fold fold ? fold.operand() : term) instanceof Term.Field;
    }
}
