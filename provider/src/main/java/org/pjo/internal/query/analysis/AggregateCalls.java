package org.pjo.internal.query.analysis;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.pjo.internal.query.function.Aggregate;
import org.pjo.internal.query.function.Aggregates;
import org.pjo.internal.query.syntax.Expr;
import org.pjo.internal.query.syntax.InvalidQueryException;
import org.pjo.internal.query.tree.Group;
import org.pjo.internal.query.tree.Query;
import org.pjo.internal.query.tree.Range;
import org.pjo.internal.query.tree.Term;
import org.pjo.internal.query.tree.Terms;

/** The aggregates of one select, each once. */
final class AggregateCalls {
    private final Range results;
    private final List<Query.AggregateCall> calls = new ArrayList<>();
    private final Map<List<Object>, Integer> positions = new HashMap<>();

    AggregateCalls(Analysis analysis) {
        this.results = analysis.range("group", List.of(), null);
    }

    boolean isEmpty() {
        return calls.isEmpty();
    }

    static Value resolve(Scope scope, Expr.Aggregate expr) {
        AggregateCalls all = scope.aggregates;
        if (all == null) {
            throw new InvalidQueryException(
                    "The aggregate " + expr.name()
                            + " can stand only in SELECT, HAVING and ORDER BY, and not in another.",
                    expr.span());
        }
        scope.aggregates = null;
        List<Value> values = expr.arguments().stream()
                .map(argument -> argument(scope, argument))
                .toList();
        Term filter = expr.filter() == null ? Terms.TRUE : Predicates.condition(scope, expr.filter());
        scope.aggregates = all;
        if (expr.name().equals("count")) {
            Aggregate count = Aggregates.resolve("count", List.of(), expr.span());
            return Value.Basic.of(all.add(expr, count, counted(values, expr.distinct()), filter), Long.class);
        }
        boolean extreme = expr.name().equals("min") || expr.name().equals("max");
        List<Value.Basic> arguments = values.stream()
                .map(value -> Expressions.basic(value, expr.span()))
                .map(basic -> extreme ? basic : basic.plain())
                .toList();
        Aggregate function = Aggregates.resolve(
                expr.name(), arguments.stream().map(Value.Basic::storeType).toList(), expr.span());
        Term result = all.add(
                expr,
                function,
                Terms.row(arguments.stream().map(Value.Basic::term).toList()),
                filter);
        return extreme ? arguments.get(0).with(result) : Value.Basic.of(result, function.type());
    }

    private static Value argument(Scope scope, Expr expr) {
        Value value = Expressions.value(scope, expr);
        return value instanceof Value.Plural plural
                ? Joins.elements(scope, plural).value()
                : value;
    }

    /** Returns a term that is null for the rows that are not counted. */
    private static Term counted(List<Value> values, boolean distinct) {
        if (values.isEmpty()) {
            return new Term.Constant(1);
        }
        Value value = values.size() == 1 ? values.get(0) : Value.Composite.row(values, List.of());
        List<Term> terms = value.terms();
        if (terms.size() == 1 || (value instanceof Value.Entity && !distinct)) {
            return distinct ? Terms.collated(terms.get(0)) : terms.get(0);
        }
        Term row = Terms.row(terms.stream().map(Terms::collated).toList());
        return value instanceof Value.Composite ? row : Terms.guarded(Terms.not(Predicates.isNull(value)), row);
    }

    private Term add(Expr.Aggregate expr, Aggregate function, Term argument, Term filter) {
        int position = positions.computeIfAbsent(List.of(expr.name(), expr.distinct(), argument, filter), key -> {
            calls.add(new Query.AggregateCall(expr.name(), function, argument, expr.distinct(), filter));
            return calls.size() - 1;
        });
        return new Term.Computed(results, position);
    }

    /** Groups the rows of a from clause, of which some terms are read afterwards. */
    Query.Grouping grouping(Group from, List<Term> keys, Term having, List<Term> read) {
        Set<Term> uniform = new LinkedHashSet<>();
        List<Range> varying = new ArrayList<>(from.allRanges());
        varying.removeIf(range -> range.hasKeyAmong(keys));
        read.forEach(term -> findUngrouped(term, keys, varying, uniform));
        findUngrouped(having, keys, varying, uniform);
        return new Query.Grouping(keys, results, calls, List.copyOf(uniform), having);
    }

    private static void findUngrouped(Term term, List<Term> keys, List<Range> varying, Set<Term> found) {
        if (keys.contains(Terms.collated(term))) {
            return;
        } else if (varying.contains(Terms.rangeOf(term))) {
            found.add(term);
        } else if (term instanceof Term.Nested nested) {
            nested.query().terms().forEach(inner -> findUngrouped(inner, keys, varying, found));
        } else {
            term.operands().forEach(operand -> findUngrouped(operand, keys, varying, found));
        }
    }
}
