package org.pjo.sql.internal.query;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Spliterators;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.context.PersistenceContext;
import org.pjo.sql.internal.result.Loading;
import org.pjo.sql.internal.result.RowMapper;

/** The results of a native query, made one at a time. The end of the transaction closes a stream that was dropped. */
final class RowStream extends Spliterators.AbstractSpliterator<@Nullable Object> {
    private final SqlQuery<?> query;
    private final PersistenceContext context;
    private final Command command;
    private final ResultSet rows;
    private final RowMapper mapper;
    private final Runnable release = this::release;
    private int remaining;
    private boolean released;

    private RowStream(SqlQuery<?> query, Command command, ResultSet rows, RowMapper mapper) {
        super(Long.MAX_VALUE, ORDERED);
        this.query = query;
        this.context = query.host.context();
        this.command = command;
        this.rows = rows;
        this.mapper = mapper;
        this.remaining = query.settings.max();
    }

    static Stream<@Nullable Object> of(SqlQuery<?> query, Command command, ResultSet rows, RowMapper mapper) {
        RowStream stream = new RowStream(query, command, rows, mapper);
        stream.context.local().closeAtEnd(stream.release);
        return StreamSupport.<@Nullable Object>stream(stream, false).onClose(stream::close);
    }

    @Override
    public boolean tryAdvance(Consumer<? super @Nullable Object> action) {
        if (remaining == 0) {
            return false;
        } else if (released) {
            throw new IllegalStateException("The stream is closed, or its transaction has ended. Read it inside the"
                    + " transaction, or use getResultList, for " + query);
        }
        Object result;
        try (Loading loading = query.loading()) {
            if (!rows.next()) {
                remaining = 0;
                close();
                return false;
            }
            remaining--;
            result = mapper.map(rows, loading);
            loading.finish();
        } catch (SQLException e) {
            throw context.failure(SqlFailures.translate(e));
        } catch (RuntimeException e) {
            throw context.failure(e);
        }
        action.accept(result);
        return true;
    }

    private void close() {
        context.local().cancelCloseAtEnd(release);
        release();
    }

    private void release() {
        released = true;
        try {
            command.close();
        } catch (SQLException e) {
            throw SqlFailures.translate(e);
        }
    }
}
