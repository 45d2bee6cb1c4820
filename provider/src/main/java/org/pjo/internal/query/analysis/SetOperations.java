package org.pjo.internal.query.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.pjo.internal.query.syntax.InvalidQueryException;
import org.pjo.internal.query.syntax.Statement;
import org.pjo.internal.query.tree.Query;
import org.pjo.internal.query.tree.Range;
import org.pjo.internal.query.tree.Term;
import org.pjo.internal.query.tree.Terms;

/** Resolves {@code UNION}, {@code INTERSECT} and {@code EXCEPT}. */
final class SetOperations {
    private SetOperations() {}

    static Selection resolve(Scope scope, Statement.SetOperation set, boolean returned) {
        Selection left = Selects.resolve(scope.analysis, scope.parent, set.left(), returned);
        Selection right = Selects.resolve(scope.analysis, scope.parent, set.right(), returned);
        if (left.items().size() != right.items().size()) {
            throw new InvalidQueryException(
                    "The two sides of " + set.operator() + " select "
                            + left.items().size() + " and " + right.items().size()
                            + " items. Give them the same number.",
                    set.span());
        }
        List<Alternatives> columns = new ArrayList<>();
        List<Term> leftTerms = new ArrayList<>();
        List<Term> rightTerms = new ArrayList<>();
        for (int i = 0; i < left.items().size(); i++) {
            Alternatives column =
                    Alternatives.of(List.of(comparable(scope, left, i), comparable(scope, right, i)), set.span());
            columns.add(column);
            leftTerms.addAll(column.terms().get(0));
            rightTerms.addAll(column.terms().get(1));
        }
        Range results = scope.analysis.range(set.operator().name().toLowerCase(Locale.ROOT), List.of(), null);
        Term isLeft = new Term.Computed(results, leftTerms.size());
        List<Selection.Item> items = new ArrayList<>();
        int next = 0;
        for (int i = 0; i < columns.size(); i++) {
            Selection.Item first = left.items().get(i);
            Value model = columns.get(i).model();
            List<Term> terms =
                    Terms.computed(results, next, columns.get(i).terms().get(0).size());
            next += terms.size();
            Value value = model instanceof Value.Basic basic
                    ? basic.with(terms.get(0))
                    : new Value.Either(
                            model,
                            terms,
                            isLeft,
                            first.value(),
                            right.items().get(i).value());
            items.add(new Selection.Item(value, first.alias(), first.expr()));
            if (first.alias() != null) {
                scope.resultVariables.putIfAbsent(first.alias(), value);
            }
        }
        Query query = new Query.Combination(
                set.operator(),
                set.all(),
                new Range.Derived(left.query(), leftTerms),
                new Range.Derived(right.query(), rightTerms),
                results,
                Windows.resolve(scope, set, items));
        return new Selection(query, items);
    }

    /** Returns a column of a nested set operation as the kind of value that it is. */
    private static Value comparable(Scope scope, Selection side, int index) {
        Value value = side.items().get(index).value();
        return value instanceof Value.Either ? Subqueries.over(scope, value, value.terms()) : value;
    }
}
