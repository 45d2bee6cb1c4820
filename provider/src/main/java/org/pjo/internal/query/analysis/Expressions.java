package org.pjo.internal.query.analysis;

import java.util.ArrayList;
import java.util.List;
import org.pjo.internal.query.function.Types;
import org.pjo.internal.query.syntax.ComparisonOperator;
import org.pjo.internal.query.syntax.Expr;
import org.pjo.internal.query.syntax.InvalidQueryException;
import org.pjo.internal.query.syntax.Span;
import org.pjo.internal.query.tree.Term;
import org.pjo.internal.query.tree.Terms;

/** Resolves an expression of any kind. */
final class Expressions {
    private Expressions() {}

    static Value value(Scope scope, Expr expr) {
        Value value = operand(scope, expr);
        if (value instanceof Value.Unknown unknown) {
            throw unknown.fault().get();
        }
        return value;
    }

    /** Resolves an expression that meets another, and so may be a bare enum constant. */
    static Value operand(Scope scope, Expr expr) {
        try {
            return resolve(scope, expr);
        } catch (InvalidQueryException e) {
            throw e.orAt(expr.span());
        }
    }

    private static Value resolve(Scope scope, Expr expr) {
        if (expr instanceof Expr.Attribute step) {
            return Paths.resolve(scope, step);
        } else if (expr instanceof Expr.Name name) {
            return Names.resolve(scope, name);
        } else if (expr instanceof Expr.Literal literal) {
            return new Value.Open(new Term.Constant(literal.value()), Types.boxed(literal.type()), null);
        } else if (expr instanceof Expr.Parameter parameter) {
            ParameterUses uses = scope.analysis.parameter(parameter.key());
            return new Value.Open(
                    uses.term(), parameter.type() == null ? Object.class : Types.boxed(parameter.type()), uses);
        } else if (expr instanceof Expr.Treat treat) {
            return Paths.treat(scope, treat);
        } else if (expr instanceof Expr.PathCall call) {
            return PathCalls.resolve(scope, call);
        } else if (expr instanceof Expr.Arithmetic arithmetic) {
            return Calls.arithmetic(scope, arithmetic);
        } else if (expr instanceof Expr.Negate negate) {
            return Calls.negate(scope, negate);
        } else if (expr instanceof Expr.Call call) {
            return Calls.function(scope, call);
        } else if (expr instanceof Expr.Cast cast) {
            return Calls.cast(scope, cast);
        } else if (expr instanceof Expr.Aggregate aggregate) {
            return AggregateCalls.resolve(scope, aggregate);
        } else if (expr instanceof Expr.Case choice) {
            return choice(scope, choice);
        } else if (expr instanceof Expr.Subquery subquery) {
            return Subqueries.single(scope, subquery);
        } else if (expr instanceof Expr.Row row) {
            return Value.Composite.row(
                    row.elements().stream()
                            .map(element -> operand(scope, element))
                            .toList(),
                    List.of());
        } else if (expr instanceof Expr.Constructor constructor) {
            return Constructors.resolve(scope, constructor);
        } else if (expr instanceof Expr.Compound compound) {
            return Constructors.compound(scope, compound);
        }
        return Value.Basic.of(Predicates.predicate(scope, expr), Boolean.class);
    }

    /** Returns a single value, taking a literal or a parameter as it is given. */
    static Value.Basic basic(Value value, Span span) {
        if (value instanceof Value.Basic basic) {
            return basic;
        } else if (value instanceof Value.Open open) {
            return Value.Basic.of(open.term(), open.javaType());
        } else if (value instanceof Value.Plural plural) {
            throw plural.misused();
        }
        throw new InvalidQueryException(
                "A single value is needed here, and this is a "
                        + value.javaType().getSimpleName() + ". Name one of its attributes.",
                span);
    }

    private static Value choice(Scope scope, Expr.Case choice) {
        Repeated operand = choice.operand() == null ? null : Repeated.of(scope, value(scope, choice.operand()));
        List<Term> tests = new ArrayList<>();
        List<Value> results = new ArrayList<>();
        for (Expr.When when : choice.whens()) {
            tests.add(
                    operand == null
                            ? Predicates.condition(scope, when.test())
                            : Predicates.compare(
                                    ComparisonOperator.EQUAL,
                                    operand.value(),
                                    operand(scope, when.test()),
                                    when.test().span()));
            results.add(operand(scope, when.result()));
        }
        results.add(
                choice.otherwise() == null
                        ? new Value.Open(Terms.NULL, Object.class, null)
                        : operand(scope, choice.otherwise()));
        return Alternatives.of(results, choice.span()).combine(scope, terms -> {
            List<Term> parts = new ArrayList<>();
            for (int i = 0; i < tests.size(); i++) {
                parts.add(tests.get(i));
                parts.add(terms.get(i));
            }
            parts.add(terms.get(tests.size()));
            return operand == null ? new Term.Case(parts) : operand.in(new Term.Case(parts));
        });
    }
}
