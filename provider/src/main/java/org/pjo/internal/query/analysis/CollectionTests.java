package org.pjo.internal.query.analysis;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.pjo.internal.query.function.Aggregates;
import org.pjo.internal.query.syntax.ComparisonOperator;
import org.pjo.internal.query.syntax.Expr;
import org.pjo.internal.query.syntax.InvalidQueryException;
import org.pjo.internal.query.tree.Conversion;
import org.pjo.internal.query.tree.Query;
import org.pjo.internal.query.tree.Range;
import org.pjo.internal.query.tree.Term;
import org.pjo.internal.query.tree.Terms;

/** Lowers {@code SIZE}, {@code IS EMPTY} and {@code MEMBER OF} to correlated subqueries. */
final class CollectionTests {
    private CollectionTests() {}

    static Value size(Scope scope, Expr path) {
        Value value = collection(scope, path);
        if (value instanceof Value.Open open) {
            return Value.Basic.of(sizeOf(open), Integer.class);
        }
        Scope inner = new Scope(scope.analysis, scope);
        elements(inner, (Value.Plural) value);
        Range results = scope.analysis.range("size", List.of(), null);
        Query.AggregateCall count = new Query.AggregateCall(
                "count", Aggregates.resolve("count", List.of(), path.span()), new Term.Constant(1), false, Terms.TRUE);
        Query.Grouping grouping = new Query.Grouping(List.of(), results, List.of(count), List.of(), Terms.TRUE);
        Term rows = new Term.Computed(results, 0);
        Term size = new Term.Single(
                new Query.Block(inner.group, grouping, List.of(rows), List.of(), Query.Window.ALL), rows);
        return Value.Basic.of(
                Terms.guarded(Paths.guard(scope, path), Operands.cast(Value.Basic.of(size, Long.class), Integer.class)),
                Integer.class);
    }

    static Term isEmpty(Scope scope, Expr path) {
        Value value = collection(scope, path);
        if (value instanceof Value.Open open) {
            return new Term.Compare(ComparisonOperator.EQUAL, sizeOf(open), new Term.Constant(0));
        }
        return Terms.not(hasElements(scope, (Value.Plural) value));
    }

    static Term memberOf(Scope scope, Expr.MemberOf test) {
        Value collection = collection(scope, test.collection());
        Value value = Expressions.operand(scope, test.value());
        if (!(collection instanceof Value.Plural plural)) {
            return Predicates.in(value, List.of(collection), test.span());
        }
        Scope inner = new Scope(scope.analysis, scope);
        Operands.Pair pair = Operands.align(elements(inner, plural), value, test.span());
        inner.group.conditions().addAll(Terms.equalities(pair.left(), pair.right()));
        Term missing =
                Terms.and(pair.right().stream().<Term>map(Term.IsNull::new).toList());
        Term ofNull = new Term.Case(List.of(hasElements(scope, plural), Terms.NULL, Terms.FALSE));
        return new Term.Case(List.of(missing, ofNull, new Term.Exists(Query.Block.of(inner.group, List.of()))));
    }

    private static Term hasElements(Scope scope, Value.Plural plural) {
        Scope inner = new Scope(scope.analysis, scope);
        elements(inner, plural);
        return new Term.Exists(Query.Block.of(inner.group, List.of()));
    }

    private static Value elements(Scope inner, Value.Plural plural) {
        return Joins.join(
                        inner,
                        inner.group,
                        plural.owner(),
                        plural.attribute(),
                        plural.attribute().name())
                .value();
    }

    private static Value collection(Scope scope, Expr path) {
        Value value = Expressions.value(scope, path);
        if (value instanceof Value.Plural || value instanceof Value.Open) {
            return value;
        }
        throw new InvalidQueryException(
                "A collection is needed here, and this is a " + value.javaType().getSimpleName() + ".", path.span());
    }

    private static Term sizeOf(Value.Open open) {
        if (open.uses() != null) {
            open.uses().takeMany();
        }
        Conversion size = value -> {
            Collection<?> elements =
                    value instanceof Map<?, ?> map ? map.keySet() : Encoders.elements(value, Object.class);
            return elements == null ? 1 : elements.size();
        };
        return Terms.convert("size", size, open.term());
    }
}
