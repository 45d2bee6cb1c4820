package org.pjo.internal.query.run;

import java.math.BigDecimal;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.query.function.Accumulator;
import org.pjo.internal.query.tree.Query;
import org.pjo.internal.query.tree.Term;
import org.pjo.store.internal.definition.ColumnType;
import org.pjo.store.internal.row.DBPersistable;

/**
 * Sums a column of decimals, or its product with an integer, in a long: amounts of money mostly share one scale and
 * are small. Any other value goes to the aggregate.
 */
final class DecimalSum extends Tally {
    private static final long SMALL = 1L << 61;
    private static final int NO_SCALE = Integer.MIN_VALUE;

    private final Source source;
    private final Accumulator rest;
    private int scale = NO_SCALE;
    private long sum;
    private long count;

    private record Source(StoredColumn column, @Nullable Integral factor, Evaluator general) {}

    private DecimalSum(Source source, Accumulator rest) {
        this.source = source;
        this.rest = rest;
    }

    /** Returns what starts the tally of a sum or an average, or null if its argument is of another form. */
    static @Nullable Function<DistinctValues, Tally> of(
            Query.AggregateCall call, Evaluator general, Evaluators evaluators) {
        Source source = source(call.argument(), general, evaluators);
        return source == null
                ? null
                : seen -> new DecimalSum(source, call.function().start());
    }

    private static @Nullable Source source(Term term, Evaluator general, Evaluators evaluators) {
        if (!(term instanceof Term.Call product && product.name().equals("*"))) {
            StoredColumn column = decimals(term, evaluators);
            return column == null ? null : new Source(column, null, general);
        }
        for (int side = 0; side < 2; side++) {
            StoredColumn column = decimals(product.operands().get(side), evaluators);
            StoredColumn factor = evaluators.column(product.operands().get(1 - side));
            if (column != null && factor != null && factor.type().isInteger()) {
                return new Source(column, new Integral.Stored(factor), general);
            }
        }
        return null;
    }

    private static @Nullable StoredColumn decimals(Term term, Evaluators evaluators) {
        StoredColumn column = evaluators.column(term);
        return column != null && column.type() == ColumnType.DECIMAL ? column : null;
    }

    @Override
    void add(Frame frame) {
        if (scale != NO_SCALE && frame.rows[source.column.range()] instanceof DBPersistable row) {
            long digits = row.getUnscaled(source.column.slot(), scale);
            long times = source.factor == null ? 1 : source.factor.longValue(frame);
            if (digits == (int) digits && times == (int) times && Math.abs(sum) < SMALL) {
                sum += digits * times;
                count++;
                return;
            }
        }
        Object value = source.general.evaluate(frame);
        if (value != null) {
            rest.add(value);
            scale = scale == NO_SCALE && value instanceof BigDecimal first ? first.scale() : scale;
        }
    }

    @Override
    @Nullable
    Object result() {
        if (count > 0) {
            rest.addSum(BigDecimal.valueOf(sum, scale), count);
        }
        return rest.result();
    }
}
