package org.pjo.internal.query.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.query.spill.FileTable;
import org.pjo.internal.query.spill.KeyedEntries;
import org.pjo.internal.query.spill.ValueList;
import org.pjo.internal.query.syntax.ComparisonOperator;
import org.pjo.internal.query.tree.Dependencies;
import org.pjo.internal.query.tree.Term;

/** The items of an {@code IN} list, hashed. */
final class Membership {
    private final KeyNumbers keys = new KeyNumbers();
    private final Iterable<?> items;

    /** The keys that did not fit the memory. */
    private final @Nullable FileTable others;

    /** The items that are null or have a null in them, and so may make the answer unknown. */
    private final List<@Nullable Object> incomplete = new ArrayList<>();

    private Membership(Iterable<?> items, Frame frame) {
        this.items = items;
        KeyedEntries rest = new KeyedEntries(frame);
        // A list that is on the Java heap already takes no less room than its keys.
        boolean bounded = items instanceof ValueList;
        for (Object item : items) {
            if (!Keys.isComplete(item)) {
                if (item != null || incomplete.isEmpty() || incomplete.get(incomplete.size() - 1) != null) {
                    incomplete.add(item);
                }
            } else if (!bounded || !keys.isFull()) {
                keys.add(item);
            } else if (keys.find(item) == KeyNumbers.ABSENT) {
                rest.add(item, null);
            }
        }
        this.others = bounded && keys.isFull() ? new FileTable(frame, rest) : null;
    }

    static Evaluator of(Term.In in, Evaluators evaluators) {
        Evaluator value = evaluators.of(in.value());
        Evaluator[] items = evaluators.of(in.items());
        if (!Dependencies.of(in.items()).isEmpty()) {
            return frame -> search(value.evaluate(frame), spread(items, frame));
        }
        Memo set = evaluators.once(frame -> new Membership(spread(items, frame), frame));
        return frame -> ((Membership) Objects.requireNonNull(set.evaluate(frame))).contains(value, frame);
    }

    /** Evaluates the items of a list, putting the elements of each that is a list in its place. */
    static Iterable<?> spread(Evaluator[] items, Frame frame) {
        List<@Nullable Object> values = new ArrayList<>();
        for (Evaluator item : items) {
            Object value = item.evaluate(frame);
            if (!(value instanceof List<?> || value instanceof ValueList)) {
                values.add(value);
            } else if (items.length == 1) {
                return (Iterable<?>) value;
            } else {
                ((Iterable<?>) value).forEach(values::add);
            }
        }
        return values;
    }

    private @Nullable Boolean contains(Evaluator tested, Frame frame) {
        long integer = tested instanceof Integral integral ? integral.longValue(frame) : Integral.OTHER;
        if (integer != Integral.OTHER && others == null) {
            boolean found = keys.findInteger(integer) != KeyNumbers.ABSENT;
            return (found || incomplete.isEmpty()) ? (Boolean) found : null;
        }
        Object value = tested.evaluate(frame);
        if (value == null) {
            return items.iterator().hasNext() ? null : Boolean.FALSE;
        } else if (!Keys.isComplete(value)) {
            return search(value, items);
        }
        boolean found = keys.find(value) != KeyNumbers.ABSENT
                || (others != null && others.find(value).hasNext());
        return found ? Boolean.TRUE : search(value, incomplete);
    }

    private static @Nullable Boolean search(@Nullable Object value, Iterable<?> items) {
        boolean unknown = false;
        for (Object item : items) {
            Boolean equal = Comparisons.compare(ComparisonOperator.EQUAL, value, item);
            if (equal == null) {
                unknown = true;
            } else if (equal) {
                return true;
            }
        }
        return unknown ? null : Boolean.FALSE;
    }
}
