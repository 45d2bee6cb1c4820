package org.pjo.internal.query.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.pjo.internal.query.function.Types;
import org.pjo.internal.query.syntax.Span;
import org.pjo.internal.query.tree.Term;
import org.pjo.internal.query.tree.Terms;

/**
 * Values of which one is chosen, as in {@code CASE}, {@code COALESCE} or a union, in one representation.
 *
 * @param model has the type and the representation that all share; its own terms mean nothing
 * @param terms the terms of each value
 */
record Alternatives(Value model, List<List<Term>> terms) {
    static Alternatives of(List<Value> values, Span span) {
        Value model = values.stream()
                .filter(value -> !Operands.isOpen(value))
                .filter(value -> !(value instanceof Value.Basic basic)
                        || (basic.codec() != null && basic.codec().opaque()))
                .findFirst()
                .orElse(null);
        if (model == null || values.stream().anyMatch(value -> differs(model, value))) {
            return ofJavaValues(values, span);
        }
        List<List<Term>> terms = new ArrayList<>();
        Value widest = model;
        for (Value value : values) {
            terms.add(Operands.align(model, value, span).right());
            while (widest instanceof Value.Entity wide
                    && value instanceof Value.Entity other
                    && !other.type().isA(wide.type())) {
                widest = new Value.Entity(
                        Objects.requireNonNull(wide.type().parent()),
                        wide.terms(),
                        wide.rows(),
                        Value.Reach.DIRECT,
                        null);
            }
        }
        return new Alternatives(widest, terms);
    }

    private static boolean differs(Value model, Value value) {
        return model instanceof Value.Basic a
                && value instanceof Value.Basic b
                && (b.codec() == null || a.javaType() != b.javaType() || a.storeType() != b.storeType());
    }

    private static Alternatives ofJavaValues(List<Value> values, Span span) {
        Value.Basic model = Value.Basic.of(Terms.NULL, Object.class);
        for (Value value : values) {
            if (!(value instanceof Value.Unknown)) {
                Class<?> common = Types.common(model.javaType(), value.javaType());
                if (common == null || !(value instanceof Value.Basic || value instanceof Value.Open)) {
                    throw Operands.mismatch(model, value, span);
                }
                model = Value.Basic.of(Terms.NULL, common);
            }
        }
        List<List<Term>> terms = new ArrayList<>();
        for (Value value : values) {
            terms.add(List.of(
                    value instanceof Value.Basic basic
                            ? Operands.cast(basic.decoded(), model.javaType())
                            : Operands.encode(value, model, false, span)));
        }
        return new Alternatives(model, terms);
    }

    /** Returns the value whose term at each position is made of the alternatives' terms at that position. */
    Value combine(Scope scope, Function<List<Term>, Term> chooser) {
        List<Term> chosen = new ArrayList<>();
        for (int i = 0; i < terms.get(0).size(); i++) {
            int position = i;
            chosen.add(chooser.apply(
                    terms.stream().map(value -> value.get(position)).toList()));
        }
        return Subqueries.over(scope, model, chosen);
    }
}
