package org.pjo.internal.query.api;

import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.context.PersistenceContext;

/**
 * The results of a query, read as they are asked for. Applications often drop a stream without closing it, so the end
 * of the transaction closes it too.
 */
final class Results<T> extends Spliterators.AbstractSpliterator<T> {
    private final QueryHost host;
    private final PersistenceContext context;
    private final Template template;
    private final boolean readOnly;
    private final Stream<@Nullable Object> source;
    private final Spliterator<@Nullable Object> rows;
    private final Runnable release = this::release;
    private boolean exhausted;
    private boolean released;
    private @Nullable Object row;

    private Results(QueryHost host, Template template, boolean readOnly, Stream<@Nullable Object> source) {
        super(Long.MAX_VALUE, ORDERED);
        this.host = host;
        this.context = host.context();
        this.template = template;
        this.readOnly = readOnly;
        this.source = source;
        this.rows = source.spliterator();
    }

    static <T> Stream<T> stream(QueryHost host, Template template, boolean readOnly, Stream<@Nullable Object> rows) {
        Results<T> results = new Results<>(host, template, readOnly, rows);
        if (host.context().isActive()) {
            host.context().local().closeAtEnd(results.release);
        }
        return StreamSupport.stream(results, false).onClose(results::close);
    }

    @Override
    @SuppressWarnings({"unchecked", "NullAway"
    }) // The shape was checked against the result class, and a result may be null.
    public boolean tryAdvance(Consumer<? super T> action) {
        if (exhausted) {
            return false;
        } else if (released) {
            throw new IllegalStateException(
                    "The stream of " + template.prepared()
                            + " is closed, or its transaction has ended. Read it inside the transaction, or use getResultList.");
        }
        if (!host.isOpen() && !context.isActive()) {
            close();
            throw new IllegalStateException("The entity manager was closed before the stream of " + template.prepared()
                    + " was read, and its results are too many to hold. Read it inside a transaction.");
        }
        exhausted = !advance();
        if (exhausted) {
            close();
            return false;
        }
        // A failure of the action is the application's, and leaves the transaction alone.
        action.accept((T) row);
        return true;
    }

    private boolean advance() {
        UnaryOperator<@Nullable Object> step = template.shape().step();
        context.objects().setLoadsReadOnly(readOnly);
        try {
            return rows.tryAdvance(next -> row = step == null ? next : step.apply(next));
        } catch (RuntimeException e) {
            close();
            throw context.failure(e);
        } finally {
            context.objects().setLoadsReadOnly(false);
        }
    }

    private void close() {
        context.local().cancelCloseAtEnd(release);
        release();
    }

    private void release() {
        released = true;
        source.close();
    }
}
