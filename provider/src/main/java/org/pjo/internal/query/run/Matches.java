package org.pjo.internal.query.run;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.query.function.Values;

/** {@code INTERSECT} and {@code EXCEPT}: each right row is used up by the first left row that equals it. */
record Matches(Operator left, Operator right, Evaluator key, boolean keepMatched) implements Operator {
    @Override
    public Cursor open(Frame frame) {
        Map<@Nullable Object, int[]> counts = new HashMap<>();
        for (Cursor rows = right.open(frame); rows.next(); ) {
            counts.computeIfAbsent(Values.key(key.evaluate(frame)), absent -> new int[1])[0]++;
        }
        Evaluator kept = same -> {
            int[] count = counts.get(Values.key(key.evaluate(same)));
            return (count != null && count[0]-- > 0) == keepMatched;
        };
        return Operators.filter(left.open(frame), kept, frame);
    }
}
