package org.pjo.internal.query.analysis;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.pjo.internal.query.syntax.ComparisonOperator;
import org.pjo.internal.query.syntax.Expr;
import org.pjo.internal.query.syntax.InvalidQueryException;
import org.pjo.internal.query.syntax.Span;
import org.pjo.internal.query.tree.Term;
import org.pjo.internal.query.tree.Terms;

/** Resolves conditions. */
final class Predicates {
    private Predicates() {}

    /** Resolves an expression that must be true, false or unknown. */
    static Term condition(Scope scope, Expr expr) {
        Value value = Expressions.value(scope, expr);
        if (value instanceof Value.Open) {
            return Operands.encode(value, Value.Basic.of(Terms.NULL, Boolean.class), false, expr.span());
        } else if (value instanceof Value.Basic basic && basic.javaType().isAssignableFrom(Boolean.class)) {
            return Operands.cast(basic.decoded(), Boolean.class);
        }
        throw new InvalidQueryException(
                "A condition is needed here, and this is a " + value.javaType().getSimpleName() + ".", expr.span());
    }

    /** Resolves an expression of one of the kinds that are predicates. */
    static Term predicate(Scope scope, Expr expr) {
        if (expr instanceof Expr.Comparison comparison) {
            Value left = Joins.elementsIfBuilt(scope, Expressions.operand(scope, comparison.left()));
            return compare(comparison.operator(), left, Expressions.operand(scope, comparison.right()), expr.span());
        } else if (expr instanceof Expr.And and) {
            return Terms.and(conditions(scope, and.terms()));
        } else if (expr instanceof Expr.Or or) {
            return Terms.or(conditions(scope, or.terms()));
        } else if (expr instanceof Expr.Not not) {
            return Terms.not(condition(scope, not.operand()));
        } else if (expr instanceof Expr.Between between) {
            Repeated tested = Repeated.of(scope, Expressions.value(scope, between.value()));
            Value low = Expressions.operand(scope, between.low());
            Value high = Expressions.operand(scope, between.high());
            return tested.in(Terms.and(List.of(
                    compare(ComparisonOperator.GREATER_OR_EQUAL, tested.value(), low, expr.span()),
                    compare(ComparisonOperator.LESS_OR_EQUAL, tested.value(), high, expr.span()))));

        } else if (expr instanceof Expr.Like like) {
            return like(scope, like);
        } else if (expr instanceof Expr.IsNull test) {
            Value value = Expressions.value(scope, test.operand());
            Term guard = Paths.guard(scope, test.operand());
            return Terms.guarded(
                    guard,
                    isNull(
                            value instanceof Value.Plural plural
                                    ? Joins.elements(scope, plural).value()
                                    : value));
        } else if (expr instanceof Expr.InList in) {
            Repeated tested = Repeated.of(scope, Joins.elementsIfBuilt(scope, Expressions.value(scope, in.value())));
            List<Value> items = in.items().stream()
                    .map(item -> Expressions.operand(scope, item))
                    .toList();
            return tested.in(in(tested.value(), items, in.span()));

        } else if (expr instanceof Expr.InQuery in) {
            return Subqueries.in(scope, in.value(), in.query(), in.span());
        } else if (expr instanceof Expr.Quantified quantified) {
            return Subqueries.quantified(scope, quantified);
        } else if (expr instanceof Expr.Exists exists) {
            return new Term.Exists(Selects.resolve(scope.analysis, scope, exists.query(), false)
                    .query());
        } else if (expr instanceof Expr.IsEmpty test) {
            return Terms.guarded(
                    Paths.guard(scope, test.collection()), CollectionTests.isEmpty(scope, test.collection()));
        }
        Expr.MemberOf member = (Expr.MemberOf) expr;
        return Terms.guarded(Paths.guard(scope, member.collection()), CollectionTests.memberOf(scope, member));
    }

    private static List<Term> conditions(Scope scope, List<Expr> terms) {
        List<Term> conditions = new ArrayList<>(terms.size());
        for (Expr term : terms) {
            conditions.add(condition(scope, term));
        }
        return conditions;
    }

    static Term compare(ComparisonOperator operator, Value left, Value right, Span span) {
        Operands.Pair pair = Operands.align(left, right, span);
        if (operator == ComparisonOperator.EQUAL || operator == ComparisonOperator.NOT_EQUAL) {
            Term equal = Terms.and(Terms.equalities(pair.left(), pair.right()));
            return operator == ComparisonOperator.EQUAL ? equal : Terms.not(equal);
        }
        boolean less = operator == ComparisonOperator.LESS || operator == ComparisonOperator.LESS_OR_EQUAL;
        int last = pair.left().size() - 1;
        Term result =
                Terms.compare(operator, pair.left().get(last), pair.right().get(last));
        for (int i = last - 1; i >= 0; i--) {
            Term a = pair.left().get(i);
            Term b = pair.right().get(i);
            result = Terms.or(List.of(
                    Terms.compare(less ? ComparisonOperator.LESS : ComparisonOperator.GREATER, a, b),
                    Terms.and(List.of(Terms.compare(ComparisonOperator.EQUAL, a, b), result))));
        }
        return result;
    }

    /** An entity is missing when any part of its key is; anything else is null when all its parts are. */
    static Term isNull(Value value) {
        List<Term> tests = value.terms().stream().<Term>map(Term.IsNull::new).toList();
        return value instanceof Value.Entity ? Terms.or(tests) : Terms.and(tests);
    }

    static Term in(Value value, List<Value> items, Span span) {
        Value model = value instanceof Value.Open open ? Value.Basic.of(open.term(), open.javaType()) : value;
        List<Term> terms = model.terms();
        List<Term> constants = new ArrayList<>();
        List<Term> tests = new ArrayList<>();
        boolean folded = terms.size() == 1 && Terms.ignoresCase(terms.get(0));
        for (Value item : items) {
            if (Operands.isOpen(item)) {
                if (value instanceof Value.Open open && item instanceof Value.Open literal && literal.uses() == null) {
                    open.expect(Collection.class.isAssignableFrom(item.javaType()) ? Object.class : item.javaType());
                }
                Term encoded = Operands.encode(item, model, true, span);
                constants.add(folded ? new Term.Fold(encoded) : encoded);
            } else {
                tests.add(compare(ComparisonOperator.EQUAL, value, item, span));
            }
        }
        if (!constants.isEmpty()) {
            tests.add(0, new Term.In(folded ? new Term.Fold(terms.get(0)) : Terms.row(terms), constants));
        }
        return Terms.or(tests);
    }

    private static Term like(Scope scope, Expr.Like like) {
        Term value = text(scope, like.value());
        Term pattern = text(scope, like.pattern());
        Term escape = new Term.Constant("");
        if (like.escape() != null) {
            Value given = Expressions.value(scope, like.escape());
            if (given instanceof Value.Open open) {
                open.expect(Character.class);
            }
            escape = Expressions.basic(given, like.escape().span()).plain().term();
            if (escape instanceof Term.Constant constant
                    && constant.value() instanceof String text
                    && text.length() > 1) {
                throw new InvalidQueryException(
                        "The escape of LIKE must be one character.",
                        like.escape().span());
            }
        }
        return Terms.ignoresCase(value)
                ? new Term.Like(new Term.Fold(value), new Term.Fold(pattern), new Term.Fold(escape), false)
                : new Term.Like(value, pattern, escape, like.ignoreCase());
    }

    /** Resolves an operand of LIKE. Like SQL, this takes any single value by its text. */
    private static Term text(Scope scope, Expr expr) {
        Value value = Joins.elementsIfBuilt(scope, Expressions.value(scope, expr));
        if (value instanceof Value.Open open) {
            open.expect(String.class);
        }
        Value.Basic basic = Expressions.basic(value, expr.span());
        return Operands.cast(
                basic.javaType().isEnum() && basic.storeType() != String.class ? basic.decoded() : basic.stored(),
                String.class);
    }
}
