package org.pjo.internal.criteria;

import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.Predicate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The base of every predicate. */
abstract class Condition extends Term<Boolean> implements Predicate {
    Condition() {
        super(Boolean.class);
    }

    /** Returns a Boolean expression as a predicate. */
    static Condition from(@Nullable Expression<Boolean> expression) {
        Term<?> term = of(expression);
        return term instanceof Condition condition
                ? condition
                : new SimpleCondition(translator -> translator.syntax(term));
    }

    /** Returns the restriction of a where, having or on clause; null removes it. */
    static @Nullable Condition restriction(@Nullable Expression<Boolean> expression) {
        return expression == null ? null : from(expression);
    }

    /** Returns the conjunction of a clause's restrictions, or null if there are none. */
    static @Nullable Condition restriction(@Nullable List<Predicate> predicates) {
        if (predicates == null || predicates.isEmpty()) {
            return null;
        }
        return predicates.size() == 1 ? restriction(predicates.get(0)) : new Junction(BooleanOperator.AND, predicates);
    }

    static @Nullable Condition restriction(Predicate @Nullable [] predicates) {
        return predicates == null ? null : restriction(Arrays.asList(predicates));
    }

    @Override
    public BooleanOperator getOperator() {
        return BooleanOperator.AND;
    }

    @Override
    public boolean isNegated() {
        return false;
    }

    @Override
    public List<Expression<Boolean>> getExpressions() {
        return new ArrayList<>();
    }

    @Override
    public Predicate not() {
        return new Negation(this);
    }
}
