package org.pjo.internal.query.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A whole statement. Names keep the case they were written in; aliases are compared without regard to case. */
public sealed interface Statement {
    Span span();

    /** A statement that gives rows, at the top level or as a subquery. */
    sealed interface Query extends Statement {
        List<Order> orderBy();

        @Nullable
        Expr limit();

        @Nullable
        Expr offset();
    }

    /**
     * One query block. No {@code items} means that the select clause was left out; no {@code from} that the from clause
     * was.
     */
    record Select(
            boolean distinct,
            List<Item> items,
            List<From> from,
            @Nullable Expr where,
            List<Expr> groupBy,
            @Nullable Expr having,
            List<Order> orderBy,
            @Nullable Expr limit,
            @Nullable Expr offset,
            Span span)
            implements Query {}

    /** Two queries combined. The ordering and the limits apply to the combined rows. */
    record SetOperation(
            SetOperator operator,
            boolean all,
            Query left,
            Query right,
            List<Order> orderBy,
            @Nullable Expr limit,
            @Nullable Expr offset,
            Span span)
            implements Query {}

    /** A bulk update. One that is {@code versioned} also gives each entity its next version. */
    record Update(
            From.Source.Entity target,
            @Nullable String alias,
            List<Assignment> assignments,
            @Nullable Expr where,
            boolean versioned,
            Span span)
            implements Statement {}

    /** A bulk delete. */
    record Delete(
            From.Source.Entity target,
            @Nullable String alias,
            @Nullable Expr where,
            Span span) implements Statement {}

    /** A selected expression, or an argument of a compound one, with its result variable. */
    record Item(Expr expr, @Nullable String alias) {}

    /** One sort key, which may be a result variable or, as an integer literal with a known span, a position. */
    record Order(Expr expr, boolean descending, Nulls nulls) {}

    /** One item of a set clause; the path may be unqualified. */
    record Assignment(Expr path, Expr value) {}

    /** Where nulls sort. */
    enum Nulls {
        DEFAULT,
        FIRST,
        LAST
    }

    /** How two queries are combined. */
    enum SetOperator {
        UNION,
        INTERSECT,
        EXCEPT
    }
}
