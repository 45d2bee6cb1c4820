package org.pjo.internal.query.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** An expression. A predicate is an expression of Boolean type, so either may stand where the other does. */
public sealed interface Expr {
    Span span();

    /**
     * One identifier: an alias, {@code this}, a result variable, an unqualified attribute, an entity name, an enum
     * constant, or the start of a qualified name.
     */
    record Name(String name, Span span) implements Expr {}

    /** A step {@code base.name} of a path or of a qualified name. The span covers the last name alone. */
    record Attribute(Expr base, String name, Span span) implements Expr {
        /** Returns the dotted text of an expression that is only names and dots, else null. */
        public static @Nullable String dotted(Expr expr) {
            if (expr instanceof Attribute step) {
                String prefix = dotted(step.base());
                return prefix == null ? null : prefix + '.' + step.name();
            }
            return expr instanceof Name name ? name.name() : null;
        }
    }

    /**
     * A constant. From the Criteria API it may be any Java value: an entity, a collection, or a {@code Class} as an
     * entity type literal. An untyped null has the type {@code Object}.
     */
    record Literal(@Nullable Object value, Class<?> type, Span span) implements Expr {
        public static Literal of(Object value, Span span) {
            return new Literal(value, value instanceof Enum<?> e ? e.getDeclaringClass() : value.getClass(), span);
        }
    }

    /**
     * An input parameter. Its {@code key} is a String for a name, an Integer for a position, or any other object that
     * stands for an unnamed criteria parameter; equal keys are one parameter. Only the Criteria API declares a type.
     */
    record Parameter(Object key, @Nullable Class<?> type, Span span) implements Expr {}

    /** {@code TREAT(path AS target)}. */
    record Treat(Expr path, From.Source.Entity target, Span span) implements Expr {}

    /** A function of the model rather than of a value, such as {@code KEY(m)} or {@code SIZE(a.items)}. */
    record PathCall(PathFunction function, Expr path, Span span) implements Expr {}

    /** A binary arithmetic operation. */
    record Arithmetic(ArithmeticOperator operator, Expr left, Expr right, Span span) implements Expr {}

    /** Unary minus. The parser folds it into a numeric literal. */
    record Negate(Expr operand, Span span) implements Expr {}

    /**
     * A scalar function, by its name in lower case. Special syntax is reduced to this too:
     *
     * <ul>
     *   <li>{@code a || b} is {@code concat}, and {@code FUNCTION('f', x)} is {@code f};
     *   <li>{@code current_date}, {@code current_time}, {@code current_timestamp}, {@code local_date}, {@code local_time}
     *       and {@code local_datetime} take no argument;
     *   <li>{@code TRIM} is {@code trim}, {@code ltrim} or {@code rtrim} of the string and, optionally, the character;
     *   <li>{@code EXTRACT(YEAR FROM x)} is {@code year(x)}, and likewise for every other field;
     *   <li>{@code coalesce} and {@code nullif} are calls.
     * </ul>
     */
    record Call(String name, List<Expr> arguments, Span span) implements Expr {}

    /** A conversion to a Java class, never a primitive one. */
    record Cast(Expr operand, Class<?> type, Span span) implements Expr {}

    /** An aggregate, by its name in lower case. {@code count(*)} has no argument; {@code count(distinct a, b)} two. */
    record Aggregate(
            String name,
            boolean distinct,
            List<Expr> arguments,
            @Nullable Expr filter,
            Span span) implements Expr {}

    /** A {@code CASE}, simple where it has an operand. */
    record Case(
            @Nullable Expr operand,
            List<When> whens,
            @Nullable Expr otherwise,
            Span span) implements Expr {}

    /** One branch of a {@link Case}. */
    record When(Expr test, Expr result) {}

    /** A subquery as a value. */
    record Subquery(Statement.Query query, Span span) implements Expr {}

    /** A row value {@code (a, b)}. */
    record Row(List<Expr> elements, Span span) implements Expr {}

    /** {@code NEW}: by {@code type} where that is known, else by the class name as written. */
    record Constructor(String className, @Nullable Class<?> type, List<Statement.Item> arguments, Span span)
            implements Expr {}

    /**
     * A tuple or array inside a select item of the Criteria API. At the top level, the select's items are the
     * elements themselves and the query object shapes the row.
     */
    record Compound(boolean tuple, List<Statement.Item> items, Span span) implements Expr {}

    /** A conjunction of any number of terms; true when there is none. */
    record And(List<Expr> terms, Span span) implements Expr {}

    /** A disjunction of any number of terms; false when there is none. */
    record Or(List<Expr> terms, Span span) implements Expr {}

    /** A negation. {@code NOT IN}, {@code IS NOT NULL} and the like are this around the plain predicate. */
    record Not(Expr operand, Span span) implements Expr {}

    /** A comparison of two values. */
    record Comparison(ComparisonOperator operator, Expr left, Expr right, Span span) implements Expr {}

    /** A comparison with {@code ALL}, or else with {@code ANY}, of a subquery's rows. */
    record Quantified(ComparisonOperator operator, Expr left, boolean all, Statement.Query query, Span span)
            implements Expr {}

    /** {@code value BETWEEN low AND high}. */
    record Between(Expr value, Expr low, Expr high, Span span) implements Expr {}

    /** {@code LIKE}, or {@code ILIKE} where it ignores case. */
    record Like(Expr value, Expr pattern, @Nullable Expr escape, boolean ignoreCase, Span span) implements Expr {}

    /** {@code IN} a list, which may be empty. A parameter or literal in it may hold a collection of values. */
    record InList(Expr value, List<Expr> items, Span span) implements Expr {}

    /** {@code IN} a subquery. */
    record InQuery(Expr value, Statement.Query query, Span span) implements Expr {}

    /** {@code IS NULL}. */
    record IsNull(Expr operand, Span span) implements Expr {}

    /** {@code IS EMPTY}. */
    record IsEmpty(Expr collection, Span span) implements Expr {}

    /** {@code MEMBER OF}, also written {@code IN ELEMENTS(...)}. */
    record MemberOf(Expr value, Expr collection, Span span) implements Expr {}

    /** {@code EXISTS}. */
    record Exists(Statement.Query query, Span span) implements Expr {}

    /** The functions of a {@link PathCall}. {@code OBJECT(x)} is just {@code x}. */
    enum PathFunction {
        KEY,
        VALUE,
        ENTRY,
        INDEX,
        SIZE,
        TYPE,
        ID,
        VERSION
    }
}
