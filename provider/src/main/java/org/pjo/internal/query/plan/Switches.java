package org.pjo.internal.query.plan;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.query.tree.Dependencies;
import org.pjo.internal.query.tree.Term;
import org.pjo.internal.query.tree.Terms;

/**
 * Decides the conditions that an argument turns off, as in {@code :name is null or e.name = :name}, so that an index can
 * serve them when they are on. It remembers what the plan therefore relies on.
 */
final class Switches {
    private final @Nullable Predicate<Term> holds;
    private final Map<Term, Boolean> assumed = new LinkedHashMap<>();

    /** Takes what evaluates a condition for the arguments, or null if they are not known. */
    Switches(@Nullable Predicate<Term> holds) {
        this.holds = holds;
    }

    Map<Term, Boolean> assumed() {
        return assumed;
    }

    /** Returns a condition that is true for the same rows. It may be false where the given one is unknown. */
    Term simplify(Term condition) {
        if (holds == null || !(condition instanceof Term.Or)) {
            return condition;
        }
        List<Term> fixed = new ArrayList<>();
        List<Term> others = new ArrayList<>();
        for (Term operand : condition.operands()) {
            (Dependencies.of(operand).isEmpty() && !Terms.hasSubquery(operand) ? fixed : others).add(operand);
        }
        if (fixed.isEmpty() || others.isEmpty()) {
            return condition;
        }
        return assumed.computeIfAbsent(Terms.or(fixed), holds::test) ? Terms.TRUE : Terms.or(others);
    }
}
