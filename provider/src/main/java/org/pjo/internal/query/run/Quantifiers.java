package org.pjo.internal.query.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.query.function.Values;
import org.pjo.internal.query.tree.Term;

/** Makes the evaluators of comparisons with {@code ALL} and {@code ANY}. */
final class Quantifiers {
    private Quantifiers() {}

    static Evaluator of(Term.Quantified test, Evaluators evaluators) {
        Evaluator value = evaluators.of(test.value());
        Evaluator rows = evaluators.of(test.list());
        Evaluator candidates = test.value() instanceof Term.Row
                ? rows
                : evaluators.onceIfConstant(List.of(test.list()), frame -> extremes(list(rows, frame)));
        boolean all = test.all();
        return frame -> {
            Object left = value.evaluate(frame);
            boolean unknown = false;
            for (Object candidate : list(candidates, frame)) {
                Boolean holds = Comparisons.compare(test.operator(), left, candidate);
                if (holds == null) {
                    unknown = true;
                } else if (holds != all) {
                    return holds;
                }
            }
            return unknown ? null : (Object) all;
        };
    }

    private static Iterable<?> list(Evaluator list, Frame frame) {
        return (Iterable<?>) Objects.requireNonNull(list.evaluate(frame));
    }

    /** Keeps the least value, the greatest and one null: they decide every comparison that is not an {@code IN}. */
    private static List<@Nullable Object> extremes(Iterable<?> values) {
        Object least = null;
        Object greatest = null;
        boolean anyNull = false;
        for (Object value : values) {
            anyNull |= value == null;
            if (value != null) {
                least = least == null || Values.compare(value, least) < 0 ? value : least;
                greatest = greatest == null || Values.compare(value, greatest) > 0 ? value : greatest;
            }
        }
        List<@Nullable Object> kept = new ArrayList<>();
        if (least != null) {
            kept.add(least);
            kept.add(greatest);
        }
        if (anyNull) {
            kept.add(null);
        }
        return kept;
    }
}
