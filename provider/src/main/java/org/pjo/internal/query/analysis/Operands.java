package org.pjo.internal.query.analysis;

import java.util.ArrayList;
import java.util.List;
import org.pjo.internal.query.function.Casts;
import org.pjo.internal.query.function.Types;
import org.pjo.internal.query.syntax.InvalidQueryException;
import org.pjo.internal.query.syntax.Span;
import org.pjo.internal.query.tree.Conversion;
import org.pjo.internal.query.tree.Term;
import org.pjo.internal.query.tree.Terms;

/** Checks that two values can be compared, and brings them to one representation. */
final class Operands {
    private Operands() {}

    /** The terms of two values, which match position by position. */
    record Pair(List<Term> left, List<Term> right) {}

    static Pair align(Value left, Value right, Span span) {
        if (isOpen(left) && !isOpen(right)) {
            Pair mirrored = align(right, left, span);
            return new Pair(/* left= */ mirrored.right(), /* right= */ mirrored.left());
        } else if (isOpen(right)) {
            Value model = left instanceof Value.Open open ? model(open, right) : left;
            List<Term> terms = model.terms();
            return new Pair(terms, Terms.split(encode(right, model, false, span), terms.size()));
        } else if (left instanceof Value.Basic a && right instanceof Value.Basic b) {
            return alignBasic(a, b, span);
        } else if (left instanceof Value.Composite a && right instanceof Value.Composite b) {
            return alignParts(a, b, span);
        }
        boolean alike = (left instanceof Value.Entity a && right instanceof Value.Entity b)
                ? a.type().root() == b.type().root()
                : left.javaType() == right.javaType();
        Pair pair = new Pair(left.terms(), right.terms());
        if (!alike || pair.left().size() != pair.right().size()) {
            throw mismatch(left, right, span);
        }
        return pair;
    }

    /** Returns how one of two values that both lack a stored form is taken. */
    private static Value.Basic model(Value.Open open, Value other) {
        if (other instanceof Value.Open typed) {
            open.expect(typed.javaType());
        }
        return Value.Basic.of(open.term(), open.javaType());
    }

    static boolean isOpen(Value value) {
        return value instanceof Value.Open || value instanceof Value.Unknown;
    }

    /**
     * Returns a literal or a parameter in the stored form of a model.
     *
     * @param many whether it may hold a collection of values
     */
    static Term encode(Value value, Value model, boolean many, Span span) {
        Class<?> type = model.javaType();
        Value.Open open =
                value instanceof Value.Unknown unknown ? Names.enumConstant(unknown, type) : (Value.Open) value;
        open.expect(type);
        Conversion encoder = Encoders.of(model, span);
        if (many) {
            encoder = Encoders.many(encoder, type);
            if (open.uses() != null) {
                open.uses().takeMany();
            }
        }
        if (open.term() instanceof Term.Constant constant
                && constant.value() != null
                && !(many && Encoders.elements(constant.value(), type) != null)
                && !fits(open.javaType(), model)) {
            throw mismatch(model, open, span);
        }
        try {
            return Terms.convert(List.of("encode", type), encoder, open.term());
        } catch (InvalidQueryException e) {
            throw e.orAt(span);
        }
    }

    private static boolean fits(Class<?> literal, Value model) {
        if (model instanceof Value.Entity entity) {
            return Types.comparable(literal, entity.type().root().javaType())
                    || Types.comparable(literal, entity.type().id().javaType());
        }
        return Types.comparable(literal, model.javaType())
                || (model instanceof Value.Basic basic && Types.comparable(literal, basic.storeType()));
    }

    private static Pair alignBasic(Value.Basic a, Value.Basic b, Span span) {
        Class<?> x = a.storeType();
        Class<?> y = b.storeType();
        boolean sameKind = Types.common(x, y) != null;
        boolean otherEnums = a.javaType().isEnum() && b.javaType().isEnum() && a.javaType() != b.javaType();
        if (sameKind && !otherEnums) {
            return new Pair(a.terms(), b.terms());
        } else if (Types.common(a.javaType(), b.javaType()) != null) {
            return new Pair(a.decoded().terms(), b.decoded().terms());
        } else if (otherEnums || !Types.comparable(a.javaType(), b.javaType())) {
            throw mismatch(a, b, span);
        }
        // One side is a text that stands for a value of the other.
        Class<?> type = a.javaType() == String.class ? b.javaType() : a.javaType();
        return new Pair(List.of(cast(a.decoded(), type)), List.of(cast(b.decoded(), type)));
    }

    /** Converts a value that has no codec to a class. */
    static Term cast(Value.Basic value, Class<?> type) {
        return type.isAssignableFrom(value.javaType())
                ? value.term()
                : Terms.convert(type, given -> Casts.convert(given, type), value.term());
    }

    private static Pair alignParts(Value.Composite a, Value.Composite b, Span span) {
        if (a.parts().size() != b.parts().size()) {
            throw new InvalidQueryException(
                    "Cannot compare a row of " + a.parts().size() + " values with one of "
                            + b.parts().size() + ".",
                    span);
        }
        Pair all = new Pair(new ArrayList<>(), new ArrayList<>());
        for (int i = 0; i < a.parts().size(); i++) {
            Pair pair = align(a.parts().get(i), b.parts().get(i), span);
            all.left().addAll(pair.left());
            all.right().addAll(pair.right());
        }
        return all;
    }

    static InvalidQueryException mismatch(Value a, Value b, Span span) {
        return new InvalidQueryException(
                "The types " + a.javaType().getSimpleName() + " and "
                        + b.javaType().getSimpleName() + " do not match.",
                span);
    }
}
