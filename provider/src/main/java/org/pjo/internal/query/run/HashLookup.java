package org.pjo.internal.query.run;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.query.plan.Plan;

/** The inner side of a hash join. Its table is built when the first row asks, and lasts for the execution. */
final class HashLookup implements Operator {
    private final int slot;
    private final Evaluator table;
    private final Evaluator wanted;

    private record Buckets(Map<Object, List<@Nullable Object>> byKey) {}

    HashLookup(Operator input, Plan.Hash plan, Evaluators evaluators) {
        int range = plan.range().slot();
        Evaluator key = evaluators.of(plan.key());
        this.slot = range;
        this.wanted = evaluators.of(plan.wanted());
        this.table = evaluators.once(frame -> {
            Map<Object, List<@Nullable Object>> byKey = new HashMap<>();
            for (Cursor rows = input.open(frame); rows.next(); ) {
                Object own = Keys.ofComplete(key.evaluate(frame));
                if (own != null) {
                    byKey.computeIfAbsent(own, absent -> new ArrayList<>(2)).add(frame.rows[range]);
                }
            }
            return new Buckets(byKey);
        });
    }

    @Override
    public Cursor open(Frame frame) {
        Object key = Keys.ofComplete(wanted.evaluate(frame));
        List<@Nullable Object> rows = key == null ? null : ((Buckets) Objects.requireNonNull(table.evaluate(frame))).byKey().get(key);
        if (rows == null) {
            return Cursor.EMPTY;
        }
        return new Cursor() {
            private int next;

            @Override
            public boolean next() {
                if (next == rows.size()) {
                    return false;
                }
                frame.step();
                frame.rows[slot] = rows.get(next++);
                return true;
            }
        };
    }
}
