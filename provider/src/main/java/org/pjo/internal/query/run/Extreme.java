package org.pjo.internal.query.run;

import java.util.function.Function;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.query.tree.Query;
import org.pjo.internal.query.tree.Term;
import org.pjo.store.internal.row.DBPersistable;

/** A minimum or a maximum that makes only those values which may beat the best so far. */
final class Extreme extends Tally {
    /** Gives a number that never falls as the value rises, or {@link Integral#OTHER}. */
    private final ToLongFunction<Frame> rank;

    private final boolean greatest;
    private final Tally values;
    private long best = Integral.OTHER;

    private Extreme(ToLongFunction<Frame> rank, boolean greatest, Tally values) {
        this.rank = rank;
        this.greatest = greatest;
        this.values = values;
    }

    /** Returns what starts the tally, or null if its argument has no cheap rank. */
    static @Nullable Function<DistinctValues, Tally> of(
            Query.AggregateCall call, Evaluator argument, Evaluators evaluators) {
        ToLongFunction<Frame> rank =
                argument instanceof Integral integral ? integral::longValue : rank(call.argument(), evaluators);
        boolean greatest = call.name().equals("max");
        return rank == null
                ? null
                : seen -> new Extreme(
                        rank, greatest, new General(argument, call.function().start()));
    }

    private static @Nullable ToLongFunction<Frame> rank(Term term, Evaluators evaluators) {
        StoredColumn column = evaluators.column(term);
        if (column == null) {
            return null;
        }
        int range = column.range();
        int slot = column.slot();
        return switch (column.type()) {
            case DATE, TIMESTAMP ->
                frame -> frame.rows[range] instanceof DBPersistable row ? row.getEpochDay(slot) : Integral.OTHER;
            case DECIMAL ->
                frame -> frame.rows[range] instanceof DBPersistable row
                        ? row.getUnscaled(
                                slot, row.table().column(slot).definition().scale())
                        : Integral.OTHER;
            default -> null;
        };
    }

    @Override
    void add(Frame frame) {
        long own = rank.applyAsLong(frame);
        if (own != Integral.OTHER) {
            if (best != Integral.OTHER && (greatest ? own < best : own > best)) {
                return;
            }
            best = own;
        }
        values.add(frame);
    }

    @Override
    @Nullable
    Object result() {
        return values.result();
    }
}
