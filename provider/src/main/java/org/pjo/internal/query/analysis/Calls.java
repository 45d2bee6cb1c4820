package org.pjo.internal.query.analysis;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.pjo.internal.mapping.IdShape;
import org.pjo.internal.query.function.Arithmetic;
import org.pjo.internal.query.function.Casts;
import org.pjo.internal.query.function.Functions;
import org.pjo.internal.query.function.Scalar;
import org.pjo.internal.query.function.Types;
import org.pjo.internal.query.syntax.ComparisonOperator;
import org.pjo.internal.query.syntax.Expr;
import org.pjo.internal.query.syntax.Span;
import org.pjo.internal.query.tree.Term;
import org.pjo.internal.query.tree.Terms;

/** Resolves arithmetic, casts and scalar functions. */
final class Calls {
    /** The functions that give one of their arguments, and so keep its converter or enum. */
    private static final Set<String> CHOOSERS = Set.of("coalesce", "ifnull", "nvl", "least", "greatest");

    private Calls() {}

    static Value arithmetic(Scope scope, Expr.Arithmetic expr) {
        Value left = Expressions.value(scope, expr.left());
        Value right = Expressions.value(scope, expr.right());
        Value.Basic a = Expressions.basic(left, expr.left().span()).plain();
        Value.Basic b = Expressions.basic(right, expr.right().span()).plain();
        Scalar operator = Arithmetic.resolve(expr.operator(), a.javaType(), b.javaType(), expr.span());
        return call(expr.operator().symbol(), operator, List.of(left, right), List.of(a.term(), b.term()));
    }

    static Value negate(Scope scope, Expr.Negate expr) {
        Value value = Expressions.value(scope, expr.operand());
        Value.Basic operand = Expressions.basic(value, expr.span()).plain();
        return call("-", Arithmetic.negate(operand.javaType(), expr.span()), List.of(value), operand.terms());
    }

    static Value cast(Scope scope, Expr.Cast expr) {
        Value value = Expressions.value(scope, expr.operand());
        if (value.javaType() == expr.type() && !(value instanceof Value.Open)) {
            return value;
        }
        Value.Basic operand = argument(value, expr.span());
        if (value.javaType().isEnum() && Types.isText(expr.type()) != Types.isText(operand.javaType())) {
            operand = Expressions.basic(value, expr.span()).decoded();
        }
        Scalar cast = Casts.resolve(operand.javaType(), expr.type(), expr.span());
        return call("to" + expr.type().getSimpleName(), cast, List.of(value), operand.terms());
    }

    static Value function(Scope scope, Expr.Call call) {
        String name = call.name();
        List<Value> values = call.arguments().stream()
                .map(argument -> Expressions.operand(scope, argument))
                .toList();
        if (CHOOSERS.contains(name) && values.size() > 1) {
            Alternatives alternatives = Alternatives.of(values, call.span());
            Class<?> type = alternatives.model() instanceof Value.Basic basic ? basic.storeType() : Object.class;
            Scalar function = Functions.resolve(name, Collections.nCopies(values.size(), type), call.span());
            boolean lazy = !name.equals("least") && !name.equals("greatest");
            return alternatives.combine(
                    scope, terms -> lazy ? new Term.Coalesce(terms) : new Term.Call(name, function, terms));
        } else if (name.equals("is_distinct") && values.size() == 2) {
            Operands.Pair pair = Operands.align(values.get(0), values.get(1), call.span());
            Scalar differs = Functions.resolve(name, List.of(Object.class, Object.class), call.span());
            return Value.Basic.of(
                    Terms.or(Terms.equalities(pair.left(), pair.right()).stream()
                            .<Term>map(equality -> new Term.Call(name, differs, equality.operands()))
                            .toList()),
                    Boolean.class);
        } else if (name.equals("nullif") && values.size() == 2 && !Operands.isOpen(values.get(0))) {
            Repeated first = Repeated.of(scope, values.get(0));
            Term same = Predicates.compare(ComparisonOperator.EQUAL, first.value(), values.get(1), call.span());
            return Subqueries.over(
                    scope,
                    first.value(),
                    first.value().terms().stream()
                            .map(term -> first.in(new Term.Case(List.of(same, Terms.NULL, term))))
                            .toList());
        }

        List<Class<?>> types = new ArrayList<>();
        List<Term> terms = new ArrayList<>();
        for (int i = 0; i < values.size(); i++) {
            Value.Basic argument =
                    argument(values.get(i), call.arguments().get(i).span());
            types.add(argument.javaType());
            terms.add(argument.term());
        }
        return call(name, Functions.resolve(name, types, call.span(), scope.analysis.functions), values, terms);
    }

    /** Returns a function's argument. A stored date tells better than a {@code Date} whether it has a time of day. */
    private static Value.Basic argument(Value value, Span span) {
        if (value instanceof Value.Entity entity && entity.type().id().shape() instanceof IdShape.Single id) {
            return Value.Basic.of(entity.terms().get(0), id.type()).plain();
        }
        Value.Basic basic = Expressions.basic(value, span);
        return Types.isTemporal(basic.storeType()) ? basic.stored() : basic.plain();
    }

    private static Value call(String name, Scalar function, List<Value> arguments, List<Term> terms) {
        for (int i = 0; i < arguments.size() && i < function.parameterTypes().size(); i++) {
            if (arguments.get(i) instanceof Value.Open open) {
                open.expect(function.parameterTypes().get(i));
            }
        }
        return Value.Basic.of(new Term.Call(name, function, terms), function.type());
    }
}
