package org.pjo.internal.query.api;

import jakarta.persistence.FlushModeType;
import jakarta.persistence.LockModeType;
import jakarta.persistence.NonUniqueResultException;
import jakarta.persistence.TransactionRequiredException;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pjo.heap.internal.jit.NotInlined;
import org.pjo.internal.context.PersistenceContext;
import org.pjo.internal.query.run.Spooled;
import org.pjo.internal.unit.Container;

/** One run of a query: it checks and flushes, runs the compiled statement, and shapes the rows into results. */
record Execution<T>(QueryHost host, Template template, Arguments arguments, QueryOptions options, int first, int max) {
    List<T> atMostOne() {
        List<T> results = list(foldsEntities() ? max : Math.min(max, 2));
        if (results.size() > 1) {
            throw new NonUniqueResultException("There is more than one result for " + template.prepared() + ".");
        }
        return results;
    }

    @NotInlined
    List<T> list(int limit) {
        PersistenceContext context = host.context();
        try {
            @Nullable Object[] values = start(false);
            long started = now();
            List<@Nullable Object> rows =
                    template.prepared().compiled().list(context, values, first, limit, options.forRun(host));
            report(started);
            return shaped(rows);
        } catch (RuntimeException e) {
            throw template.prepared().failure(host, e);
        } finally {
            context.objects().setLoadsReadOnly(false);
        }
    }

    @SuppressWarnings("unchecked") // The shape was checked against the result class.
    private List<T> shaped(List<@Nullable Object> rows) {
        if (rows.size() > 1 && foldsEntities()) {
            Set<@Nullable Object> seen = Collections.newSetFromMap(new IdentityHashMap<>(rows.size()));
            rows.removeIf(row -> !seen.add(row));
        }
        UnaryOperator<@Nullable Object> step = template.shape().step();
        if (step != null) {
            rows.replaceAll(step);
        }
        return (List<T>) rows;
    }

    /**
     * Reads rows as they are asked for in a transaction. Outside one it reads them all first and, as far as they fit the
     * Java heap, makes their results, since a container closes the entity manager as soon as this returns.
     */
    Stream<T> stream() {
        try {
            @Nullable Object[] values = start(false).clone();
            if (!host.context().isActive()) {
                return spool(values);
            }
            Stream<@Nullable Object> rows =
                    template.prepared().compiled().stream(host.context(), values, first, max, options.forRun(host));
            return Results.stream(host, template, options.readOnly(), rows);
        } catch (RuntimeException e) {
            throw template.prepared().failure(host, e);
        } finally {
            host.context().objects().setLoadsReadOnly(false);
        }
    }

    private Stream<T> spool(@Nullable Object[] values) {
        long started = now();
        Spooled rows = template.prepared().compiled().spool(host.context(), values, first, max, options.forRun(host));
        report(started);
        return rows instanceof Spooled.Whole whole
                ? shaped(whole.results()).stream()
                : Results.stream(host, template, options.readOnly(), ((Spooled.Pending) rows).results());
    }

    int update() {
        try {
            @Nullable Object[] values = start(true);
            long started = now();
            int changed = template.prepared().compiled().execute(host.context(), values, options.forRun(host));
            report(started);
            return changed;
        } catch (RuntimeException e) {
            throw template.prepared().failure(host, e);
        }
    }

    private boolean foldsEntities() {
        Container container = host.container();
        return container != null
                && container.foldsEntities()
                && template.prepared().repeatsEntities()
                && template.shape().step() == null;
    }

    /** Reads the clock only if someone listens. */
    private long now() {
        return host.container() == null ? 0 : System.nanoTime();
    }

    private void report(long started) {
        Container container = host.container();
        if (container != null) {
            container.queried(template.prepared(), System.nanoTime() - started);
        }
    }

    /** Checks that the query can run, flushes, and returns its arguments. */
    @NotInlined
    private @Nullable Object[] start(boolean update) {
        Prepared prepared = template.prepared();
        if (prepared.isUpdate() != update) {
            throw new IllegalStateException(
                    update
                            ? "executeUpdate runs an update or a delete. Use getResultList for " + prepared + "."
                            : "An update or a delete has no results. Use executeUpdate for " + prepared + ".");
        }
        PersistenceContext context = host.context();
        boolean active = context.isActive();
        if (!active && (update || options.lockMode() != LockModeType.NONE)) {
            throw new TransactionRequiredException(
                    (update ? "An update or a delete" : "The lock mode " + options.lockMode())
                            + " needs a transaction. Begin one before running " + prepared + ".");
        }
        @Nullable Object[] values = arguments.complete();
        if (active && options.flushMode(host) == FlushModeType.AUTO) {
            context.autoFlush();
        }
        context.objects().setLoadsReadOnly(!update && options.readOnly());
        return values;
    }
}
