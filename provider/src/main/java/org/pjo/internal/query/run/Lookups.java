package org.pjo.internal.query.run;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.query.plan.Plan;
import org.pjo.internal.query.tree.Dependencies;
import org.pjo.internal.query.tree.Range;
import org.pjo.internal.query.tree.Term;
import org.pjo.store.internal.catalog.Column;
import org.pjo.store.internal.catalog.Table;
import org.pjo.store.internal.definition.ColumnType;
import org.pjo.store.internal.row.DBPersistable;

/** Makes the steps that give at most one row. Each runs as a condition, which moves its ranges and holds if it can. */
final class Lookups {
    private Lookups() {}

    /** Takes a plan that {@linkplain Plan#givesOneRowAtMost gives one row at most}. */
    static Evaluator of(Plan plan, Evaluators evaluators) {
        if (plan instanceof Plan.Scan scan) {
            return scan.isLookupById() ? new ById(scan, evaluators) : byKey(scan, evaluators);
        } else if (plan instanceof Plan.Filter filter) {
            return Conditions.all(List.of(of(filter.input(), evaluators), evaluators.of(filter.condition())));
        } else if (plan instanceof Plan.Join join) {
            return Conditions.all(
                    join.steps().stream().map(step -> of(step, evaluators)).toList());
        } else if (plan instanceof Plan.Any any) {
            Operator rows = Operators.of(any.input(), evaluators);
            return (Test) frame -> rows.open(frame).next();
        } else if (plan instanceof Plan.OrNull outer) {
            Evaluator found = of(outer.input(), evaluators);
            int[] slots = outer.ranges().stream().mapToInt(Range::slot).toArray();
            return (Test) frame -> {
                if (!found.holds(frame)) {
                    frame.clear(slots);
                }
                return true;
            };
        }
        return (Test) frame -> true;
    }

    private static Test byKey(Plan.Scan scan, Evaluators evaluators) {
        Evaluator[] values = evaluators.of(scan.probe().equal());
        ColumnType[] types = scan.index().columns().stream().map(Column::type).toArray(ColumnType[]::new);
        int slot = scan.range().slot();
        return frame -> {
            @Nullable Object[] key = new Object[values.length];
            for (int i = 0; i < key.length; i++) {
                key[i] = Keys.inColumn(values[i].evaluate(frame), types[i]);
                if (key[i] == null) {
                    return false;
                }
            }
            frame.rows[slot] = frame.view.first(scan.index(), key);
            return frame.rows[slot] != null;
        };
    }

    /** Finds a row by its integer id. Where the id comes from other rows, they often lead to the same few. */
    private static final class ById implements Test {
        private static final int UNCACHED = -1;

        private final Table table;
        private final int slot;
        private final int memo;
        private final Evaluator id;

        ById(Plan.Scan scan, Evaluators evaluators) {
            Term term = scan.probe().equal().get(0);
            this.table = scan.table();
            this.slot = scan.range().slot();
            this.memo = Dependencies.of(term).isEmpty() ? UNCACHED : evaluators.newMemo();
            this.id = evaluators.of(term);
        }

        @Override
        public boolean holds(Frame frame) {
            long key = id instanceof Integral integral ? integral.longValue(frame) : Integral.OTHER;
            if (key == Integral.OTHER) {
                if (!(Keys.inColumn(id.evaluate(frame), ColumnType.BIGINT) instanceof Number number)) {
                    return false;
                }
                key = number.longValue();
            }
            DBPersistable row =
                    memo == UNCACHED ? frame.view.get(table, key) : cache(frame).get(key, frame.view);
            frame.rows[slot] = row;
            return row != null;
        }

        private RowCache cache(Frame frame) {
            if (frame.memo[memo] instanceof RowCache cache) {
                return cache;
            }
            RowCache cache = new RowCache(table);
            frame.memo[memo] = cache;
            return cache;
        }
    }
}
