package org.pjo.internal.criteria;

import jakarta.persistence.criteria.ParameterExpression;
import jakarta.persistence.metamodel.EntityType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.query.syntax.Expr;
import org.pjo.internal.query.syntax.From;
import org.pjo.internal.query.syntax.Span;

/**
 * The state of one translation to a syntax tree. Aliases and parameter keys are numbered in the order in which they are
 * met, so that criteria of one shape give equal trees whatever their values.
 */
final class Translator {
    private static final int MAX_DEPTH = 500;

    private final boolean strict;
    private final Map<Variable, String> aliases = new HashMap<>();
    private final Map<String, Variable> byGivenAlias = new HashMap<>();
    private final Set<Variable> usedWhole = new HashSet<>();
    private final Map<ParameterExpression<?>, Object> parameters = new LinkedHashMap<>();
    private final IdentityHashMap<Object, Object> keysByTerm = new IdentityHashMap<>();
    private final Map<Object, Object> keysByValue = new HashMap<>();
    private final Map<Object, Object> values = new HashMap<>();
    private boolean shareEqualValues;
    private int alternatives;
    private int depth;

    /** The key of a parameter that has no name. */
    private record Unnamed(int number) {
        @Override
        public String toString() {
            return "unnamed parameter " + number;
        }
    }

    /** The key of a value that was given to the builder. */
    private record Given(int number) {
        @Override
        public String toString() {
            return "value " + number;
        }
    }

    /** A translator that is not strict accepts a query that is still being built. */
    Translator(boolean strict) {
        this.strict = strict;
    }

    static Set<ParameterExpression<?>> parametersOf(Consumer<Translator> translation) {
        Translator translator = new Translator(false);
        translation.accept(translator);
        return new LinkedHashSet<>(translator.parameters.keySet());
    }

    static From.Source.Entity entity(EntityType<?> type) {
        return new From.Source.Entity(type.getName(), type.getJavaType(), Span.NONE);
    }

    boolean isStrict() {
        return strict;
    }

    Map<ParameterExpression<?>, Object> parameters() {
        return parameters;
    }

    Map<Object, Object> values() {
        return values;
    }

    Expr syntax(Term<?> term) {
        descend();
        Expr syntax = term.syntax(this);
        ascend();
        return syntax;
    }

    List<Expr> syntax(List<Term<?>> terms) {
        List<Expr> syntax = new ArrayList<>(terms.size());
        for (Term<?> term : terms) {
            syntax.add(syntax(term));
        }
        return syntax;
    }

    @Nullable
    Expr optional(@Nullable Term<?> term) {
        return term == null ? null : syntax(term);
    }

    /** Translates a term that a row need not satisfy, such as one side of an OR: a treat() in it removes no row. */
    Expr alternative(Term<?> term) {
        alternatives++;
        Expr syntax = syntax(term);
        alternatives--;
        return syntax;
    }

    void descend() {
        if (++depth > MAX_DEPTH) {
            throw new IllegalArgumentException("The criteria query is nested more than " + MAX_DEPTH
                    + " levels deep. Only a chain of and() alone, or of or() alone, may be of any length.");
        }
    }

    void ascend() {
        depth--;
    }

    String declare(FromTerm<?, ?> from) {
        Variable variable = from.variable();
        if (from.getAlias() != null) {
            byGivenAlias.put(from.getAlias(), variable);
        }
        // No attribute or entity can have such a name.
        String alias = variable.stem + '#' + (aliases.size() + 1);
        String earlier = aliases.putIfAbsent(variable, alias);
        return earlier == null ? alias : earlier;
    }

    /** A root of another query stands for the one with the same alias, so that a count can reuse its predicates. */
    String alias(FromTerm<?, ?> from) {
        String alias = aliases.get(from.variable().origin());
        if (alias == null && from.getAlias() != null) {
            alias = aliases.get(byGivenAlias.get(from.getAlias()));
        }
        if (alias == null && strict) {
            throw new IllegalArgumentException("The criteria query uses " + from + ", which belongs to another query. "
                    + "Build its paths and predicates from the root that its own from() returned.");
        }
        return alias == null ? from.variable().stem : alias;
    }

    Expr reference(FromTerm<?, ?> from, boolean treated) {
        if (!treated || alternatives > 0) {
            usedWhole.add(from.variable().origin());
        }
        return new Expr.Name(alias(from), Span.NONE);
    }

    boolean needsEveryRow(Variable variable) {
        return usedWhole.contains(variable);
    }

    Object key(InputParameter<?> parameter) {
        Object key = parameters.get(parameter);
        if (key == null) {
            String name = parameter.getName();
            key = name == null ? new Unnamed(parameters.size() + 1) : name;
            parameters.put(parameter, key);
        }
        return key;
    }

    /**
     * Sets whether equal values become one parameter, and returns the former setting. A selected expression must be
     * recognised as a grouping one even if the application built it twice.
     */
    boolean shareEqualValues(boolean share) {
        boolean former = shareEqualValues;
        shareEqualValues = share;
        return former;
    }

    /** Returns the parameter that stands for a term's value. */
    Expr bind(Term<?> term, Object value, @Nullable Class<?> type) {
        Object key = shareEqualValues ? keysByValue.get(value) : keysByTerm.get(term);
        if (key == null) {
            key = new Given(values.size() + 1);
            values.put(key, value);
            if (shareEqualValues) {
                keysByValue.put(value, key);
            } else {
                keysByTerm.put(term, key);
            }
        }
        return new Expr.Parameter(key, type, Span.NONE);
    }
}
