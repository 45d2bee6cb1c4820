package org.pjo.internal.query.run;

import jakarta.persistence.LockModeType;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.pjo.heap.internal.jit.NotInlined;
import org.pjo.internal.mapping.EntityMapping;
import org.pjo.internal.query.tree.Command;
import org.pjo.internal.query.tree.Output;
import org.pjo.internal.query.tree.Query;
import org.pjo.internal.query.tree.Term;
import org.pjo.internal.query.tree.Terms;
import org.pjo.store.internal.Transaction;
import org.pjo.store.internal.row.DBPersistable;

/**
 * Makes the objects that a select returns. Entities are incomplete until the persistence context has finished its
 * loads, so whatever is made of them, or fetched from them, waits for {@link #finish}.
 */
final class Results {
    /** How many rows are read before their entities are made. */
    private static final int CHUNK = 64;

    private final Evaluator reader;
    private final Evaluator[] locked;

    /** Whether the result is entities, each of which is sure to come once. */
    private final boolean distinct;

    /** What computes each subquery of the select clause, and leaves its value among the frame's rows. */
    private final List<Evaluator> subqueries = new ArrayList<>();

    private boolean loads;
    private boolean defers;

    /** An entity of the result that has more to load, or is to be locked. */
    record Made(Object entity, List<Output.Fetch> fetches) {}

    @SuppressWarnings("ArrayRecordComponent") // It is only unpacked, never compared.
    private record Deferred(
            Function<@Nullable Object[], Object> maker,
            @Nullable Object[] parts) {}

    Results(Command.Select select, Evaluators evaluators) {
        this.reader = reader(select.output(), evaluators);
        this.locked = evaluators.of(select.locked());
        this.distinct = select.output() instanceof Output.Entity entity
                && entity.row() instanceof Term.RowOf row
                && row.range().tables().size() == 1
                && select.query() instanceof Query.Block block
                && block.ranges().equals(List.of(row.range()));
    }

    /** Runs the select clause's subqueries as each row is found, since its objects may be made in a later view. */
    Cursor withSubqueries(Cursor rows, Frame frame) {
        return subqueries.isEmpty() ? rows : Operators.filter(rows, Conditions.all(subqueries), frame);
    }

    /** Returns the current rows that a pessimistic lock takes. */
    List<DBPersistable> lockedRows(Frame frame) {
        List<DBPersistable> rows = new ArrayList<>(locked.length);
        for (Evaluator each : locked) {
            if (each.evaluate(frame) instanceof DBPersistable row) {
                rows.add(row);
            }
        }
        return rows;
    }

    private Evaluator value(Term term, Evaluators evaluators) {
        Evaluator value = evaluators.of(term);
        if (!Terms.hasSubquery(term)) {
            return value;
        }
        int slot = evaluators.newSlot();
        subqueries.add(frame -> {
            frame.rows[slot] = value.evaluate(frame);
            return true;
        });
        return frame -> frame.rows[slot];
    }

    private Evaluator reader(Output output, Evaluators evaluators) {
        if (output instanceof Output.Value value) {
            Evaluator term = value(value.term(), evaluators);
            UnaryOperator<@Nullable Object> decoder = value.decoder();
            return frame -> decoder.apply(term.evaluate(frame));
        } else if (output instanceof Output.Composite composite) {
            Evaluator[] parts = composite.parts().stream()
                    .map(part -> reader(part, evaluators))
                    .toArray(Evaluator[]::new);
            Function<@Nullable Object[], Object> maker = composite.maker();
            defers |= loads;
            return loads
                    ? frame -> new Deferred(maker, Evaluator.all(parts, frame))
                    : frame -> maker.apply(Evaluator.all(parts, frame));
        } else if (output instanceof Output.Choice choice) {
            Evaluator test = evaluators.of(choice.test());
            int first = subqueries.size();
            Evaluator whenTrue = reader(choice.whenTrue(), evaluators);
            int second = subqueries.size();
            Evaluator otherwise = reader(choice.otherwise(), evaluators);
            for (int i = first; i < subqueries.size(); i++) {
                Evaluator subquery = subqueries.get(i);
                boolean side = i < second;
                subqueries.set(i, frame -> test.holds(frame) != side || subquery.holds(frame));
            }
            return frame -> (test.holds(frame) ? whenTrue : otherwise).evaluate(frame);
        }
        loads = true;
        if (output instanceof Output.Entity entity) {
            return new EntityReader(entity.type(), evaluators.of(entity.row()), entity.fetches());
        } else if (output instanceof Output.Embedded embedded) {
            Evaluator holder = evaluators.of(embedded.row());
            return frame -> holder.evaluate(frame) instanceof DBPersistable row
                    ? frame.context
                            .objects()
                            .embeddable(
                                    Objects.requireNonNull(
                                            embedded.byTableId().get(row.table().id())),
                                    row,
                                    frame.view)
                    : null;
        }
        Output.Id id = (Output.Id) output;
        Evaluator[] parts = evaluators.of(id.terms());
        return frame -> {
            @Nullable Object[] key = Evaluator.all(parts, frame);
            return key[0] == null ? null : frame.context.objects().id(id.type(), key, frame.view);
        };
    }

    private record EntityReader(EntityMapping type, Evaluator root, List<Output.Fetch> fetches) implements Evaluator {
        @Override
        public @Nullable Object evaluate(Frame frame) {
            if (!(root.evaluate(frame) instanceof DBPersistable row)) {
                return null;
            }
            Object entity = frame.context.objects().entity(type, row, frame.view);
            if (isFollowedUp(frame)) {
                if (frame.made == null) {
                    frame.made = new ArrayList<>();
                }
                frame.made.add(new Made(entity, fetches));
            }
            return entity;
        }

        boolean isFollowedUp(Frame frame) {
            return !fetches.isEmpty() || frame.options.graph() != null || frame.options.lockMode() != LockModeType.NONE;
        }

        void readAll(Cursor rows, Frame frame, int most, boolean distinct, List<@Nullable Object> results) {
            DBPersistable[] chunk = new DBPersistable[Math.min(most, CHUNK)];
            int held = 0;
            for (int count = 0; count < most && rows.next(); count++) {
                Object row = root.evaluate(frame);
                if (row != null) {
                    chunk[held++] = (DBPersistable) row;
                }
                if (row == null || held == chunk.length) {
                    make(chunk, held, distinct, frame, results);
                    held = 0;
                }
                if (row == null) {
                    results.add(null);
                }
            }
            if (held > 0) {
                make(chunk, held, distinct, frame, results);
            }
        }

        private void make(
                DBPersistable[] rows, int count, boolean distinct, Frame frame, List<@Nullable Object> results) {
            if (distinct) {
                frame.context.objects().distinctEntities(type, rows, count, frame.view, results);
            } else {
                frame.context.objects().entities(type, rows, count, frame.view, results);
            }
        }
    }

    /** Makes the objects for at most some of a cursor's rows, and loads all that goes with them. */
    @NotInlined
    List<@Nullable Object> read(Cursor rows, Frame frame, int most) {
        List<@Nullable Object> results = new ArrayList<>();
        boolean finished = false;
        try {
            if (reader instanceof EntityReader entity && !entity.isFollowedUp(frame)) {
                entity.readAll(rows, frame, most, distinct, results);
            } else {
                for (int count = 0; count < most && rows.next(); count++) {
                    results.add(reader.evaluate(frame));
                }
            }
            if (loads) {
                finish(results, frame);
            }
            finished = true;
            return results;
        } finally {
            if (!finished) {
                frame.context.objects().abandonLoads();
            }
        }
    }

    private void finish(List<@Nullable Object> results, Frame frame) {
        frame.context.objects().finishLoads();
        if (frame.made != null) {
            new Fetcher(frame).fetch(frame.made);
        }
        if (defers) {
            results.replaceAll(Results::complete);
        }
    }

    private static @Nullable Object complete(@Nullable Object value) {
        if (!(value instanceof Deferred deferred)) {
            return value;
        }
        @Nullable Object[] parts = deferred.parts();
        for (int i = 0; i < parts.length; i++) {
            parts[i] = complete(parts[i]);
        }
        return deferred.maker().apply(parts);
    }

    /** Applies the lock mode to the entities made so far, and forgets them. Call it with the view closed. */
    static void lock(Frame frame) {
        List<Made> made = frame.made;
        frame.made = null;
        RunOptions options = frame.options;
        if (made != null && options.lockMode() != LockModeType.NONE) {
            long timeout = Math.max(Transaction.DEFAULT_TIMEOUT, options.lockTimeoutMillis());
            for (Made result : made) {
                frame.context.lock(result.entity(), options.lockMode(), timeout);
                if (options.extendedLock()) {
                    frame.context.extendLock(result.entity(), options.lockMode(), timeout);
                }
            }
        }
    }
}
