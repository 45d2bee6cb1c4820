package org.pjo.internal.query.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One comma-separated declaration of a from clause with its joins, flattened so that each join comes after the
 * declaration that it starts from. A root with no alias is called {@code this}.
 *
 * <p>{@code IN(a.items) i} and a subquery's {@code from a.items i} both have a {@link Source.Path}.
 */
public record From(Source source, @Nullable String alias, List<Join> joins, Span span) {

    /** What a declaration ranges over. */
    public sealed interface Source {
        Span span();

        /** An entity: by {@code type} where that is known, else by its entity name or qualified class name. */
        record Entity(String name, @Nullable Class<?> type, Span span) implements Source {}

        /**
         * Names and dots, or a {@code TREAT} of them. The text does not tell an association from an entity, so where the
         * first name is no alias, this is an entity's name or class name or else an unqualified attribute. The parser
         * gives {@link Entity} only for a root that is one name.
         */
        record Path(Expr path, Span span) implements Source {}

        /** The current row of an enclosing query's alias, for a subquery to join from. The declaration has no alias. */
        record Correlated(String outerAlias, Span span) implements Source {}

        /** The rows of a subquery, whose result variables are its attributes. */
        record Derived(Statement.Query query, Span span) implements Source {}
    }

    /** A join, which may be a fetch with an alias. */
    public record Join(
            JoinKind kind,
            boolean fetch,
            Source source,
            @Nullable String alias,
            @Nullable Expr on,
            Span span) {}

    /** Which side's rows are kept when nothing matches. */
    public enum JoinKind {
        INNER,
        LEFT,
        RIGHT,
        FULL,
        CROSS
    }
}
