package org.pjo.internal.query.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.query.syntax.ComparisonOperator;
import org.pjo.internal.query.tree.Dependencies;
import org.pjo.internal.query.tree.Term;

/** The items of an {@code IN} list, hashed. */
final class Membership {
    private final KeyNumbers keys = new KeyNumbers();
    private final List<@Nullable Object> items;

    /** The items that are null or have a null in them, and so may make the answer unknown. */
    private final List<@Nullable Object> incomplete = new ArrayList<>();

    private Membership(List<@Nullable Object> items) {
        this.items = items;
        for (Object item : items) {
            if (Keys.isComplete(item)) {
                keys.add(item);
            } else if (item != null || incomplete.isEmpty() || incomplete.get(incomplete.size() - 1) != null) {
                incomplete.add(item);
            }
        }
    }

    static Evaluator of(Term.In in, Evaluators evaluators) {
        Evaluator value = evaluators.of(in.value());
        Evaluator[] items = evaluators.of(in.items());
        if (!Dependencies.of(in.items()).isEmpty()) {
            return frame -> search(value.evaluate(frame), spread(items, frame));
        }
        Evaluator set = evaluators.once(frame -> new Membership(spread(items, frame)));
        return frame -> ((Membership) Objects.requireNonNull(set.evaluate(frame))).contains(value, frame);
    }

    /** Evaluates the items of a list, putting the elements of each that is a list in its place. */
    static List<@Nullable Object> spread(Evaluator[] items, Frame frame) {
        List<@Nullable Object> values = new ArrayList<>();
        for (Evaluator item : items) {
            Object value = item.evaluate(frame);
            if (value instanceof List<?> several) {
                values.addAll(several);
            } else {
                values.add(value);
            }
        }
        return values;
    }

    private @Nullable Boolean contains(Evaluator tested, Frame frame) {
        long integer = tested instanceof Integral integral ? integral.longValue(frame) : Integral.OTHER;
        if (integer != Integral.OTHER) {
            boolean found = keys.findInteger(integer) != KeyNumbers.ABSENT;
            return found || incomplete.isEmpty() ? (Boolean) found : null;
        }
        Object value = tested.evaluate(frame);
        if (value == null) {
            return items.isEmpty() ? Boolean.FALSE : null;
        } else if (!Keys.isComplete(value)) {
            return search(value, items);
        }
        return keys.find(value) != KeyNumbers.ABSENT ? Boolean.TRUE : search(value, incomplete);
    }

    private static @Nullable Boolean search(@Nullable Object value, List<@Nullable Object> items) {
        boolean unknown = false;
        for (int i = 0; i < items.size(); i++) {
            Boolean equal = Comparisons.compare(ComparisonOperator.EQUAL, value, items.get(i));
            if (equal == null) {
                unknown = true;
            } else if (equal) {
                return true;
            }
        }
        return unknown ? null : Boolean.FALSE;
    }
}
