package org.pjo.internal.criteria;

import jakarta.persistence.criteria.JoinType;
import jakarta.persistence.metamodel.Attribute;
import jakarta.persistence.metamodel.EntityType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.query.syntax.Expr;
import org.pjo.internal.query.syntax.From;
import org.pjo.internal.query.syntax.Span;

/** The roots and correlations of a block, with the joins that were made from them. */
final class FromClause {
    private final List<Start> starts = new ArrayList<>();

    private record Start(FromTerm<?, ?> term, boolean outer) {}

    void add(FromTerm<?, ?> start, boolean outer) {
        starts.add(new Start(start, outer));
    }

    List<FromTerm<?, ?>> starts() {
        List<FromTerm<?, ?>> terms = new ArrayList<>(starts.size());
        for (Start start : starts) {
            terms.add(start.term());
        }
        return terms;
    }

    /** Brings the variables into scope. */
    void declare(Translator translator) {
        for (Start start : starts) {
            if (!start.outer()) {
                translator.declare(start.term());
            }
            for (JoinTerm<?, ?> join : start.term().variable().declaration) {
                translator.declare(join);
            }
        }
    }

    /** Translates the clause. It comes after the block's other clauses, whose use of a join decides its form. */
    List<From> syntax(Translator translator) {
        Map<Variable, Expr> conditions = new HashMap<>();
        Map<Variable, Expr> paths = new HashMap<>();
        for (Start start : starts) {
            for (JoinTerm<?, ?> join : start.term().variable().declaration) {
                Condition on = join.variable().on;
                if (on != null) {
                    conditions.put(join.variable(), translator.syntax(on));
                }
                Attribute<?, ?> attribute = join.link().attribute();
                if (attribute != null) {
                    paths.put(join.variable(), join.link().parent().step(attribute, translator));
                }
            }
        }
        List<From> clause = new ArrayList<>();
        for (Start start : starts) {
            List<From.Join> joins = new ArrayList<>();
            for (JoinTerm<?, ?> join : start.term().variable().declaration) {
                Variable variable = join.variable();
                joins.add(new From.Join(
                        kind(join.getJoinType()),
                        join.link().fetch(),
                        source(join, paths.get(variable), translator),
                        translator.alias(join),
                        conditions.get(variable),
                        Span.NONE));
            }
            String alias = translator.alias(start.term());
            if (!start.outer()) {
                clause.add(
                        new From(Translator.entity((EntityType<?>) start.term().navigated()), alias, joins, Span.NONE));
            } else if (!joins.isEmpty() || starts.stream().allMatch(Start::outer)) {
                clause.add(new From(new From.Source.Correlated(alias, Span.NONE), null, joins, Span.NONE));
            }
        }
        return clause;
    }

    /**
     * A join that is used only as one subclass is the specification's {@code JOIN TREAT}. One that is also used as it
     * is, or as several subclasses, must keep all its rows.
     */
    private static From.Source source(JoinTerm<?, ?> join, @Nullable Expr path, Translator translator) {
        Variable variable = join.variable();
        boolean narrowed = variable.treats.size() == 1 && !join.link().fetch() && !translator.needsEveryRow(variable);
        EntityType<?> subtype = narrowed ? variable.treats.iterator().next() : null;
        if (path == null) {
            return Translator.entity(
                    subtype == null ? (EntityType<?>) join.link().target() : subtype);
        }
        return new From.Source.Path(
                subtype == null ? path : new Expr.Treat(path, Translator.entity(subtype), Span.NONE), Span.NONE);
    }

    private static From.JoinKind kind(JoinType type) {
        return switch (type) {
            case INNER -> From.JoinKind.INNER;
            case LEFT -> From.JoinKind.LEFT;
            case RIGHT -> From.JoinKind.RIGHT;
        };
    }
}
