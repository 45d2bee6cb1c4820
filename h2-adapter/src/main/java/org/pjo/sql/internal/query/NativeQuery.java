package org.pjo.sql.internal.query;

import jakarta.persistence.ParameterMode;
import jakarta.persistence.TypedQuery;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pjo.sql.internal.result.Loading;
import org.pjo.sql.internal.result.ResultShape;
import org.pjo.sql.internal.result.RowMapper;

/** A query in SQL. Its {@code toString} is its text. */
public final class NativeQuery extends SqlQuery<TypedQuery<@Nullable Object>> implements TypedQuery<@Nullable Object> {
    private final SqlText text;
    private final ResultShape shape;

    /** All of a query but its entity manager and its arguments. */
    record Definition(SqlText text, ResultShape shape, QuerySettings settings) {}

    NativeQuery(SqlSession session, Definition definition) {
        super(session, definition.settings());
        text = definition.text();
        shape = definition.shape();
        text.keys().forEach(key -> bindings.declare(SqlParameter.of(key, Object.class, ParameterMode.IN)));
    }

    Definition definition() {
        return new Definition(text, shape, settings);
    }

    @Override
    TypedQuery<@Nullable Object> self() {
        return this;
    }

    @Override
    List<@Nullable Object> results(int limit) {
        int most = Math.min(limit, settings.max());
        return run(false, connection -> {
            try (Command command = prepare(connection)) {
                ResultSet rows = open(command, most);
                RowMapper mapper = shape.bind(rows.getMetaData());
                List<@Nullable Object> results = new ArrayList<>();
                try (Loading loading = loading()) {
                    while (results.size() < most && rows.next()) {
                        results.add(mapper.map(rows, loading));
                    }
                    loading.finish();
                }
                return results;
            }
        });
    }

    /** In a transaction, makes each result when it is asked for. Outside one the manager may close at once. */
    @Override
    public Stream<@Nullable Object> getResultStream() {
        if (!host.context().isActive()) {
            return getResultList().stream();
        }
        return run(false, connection -> {
            Command command = prepare(connection);
            try {
                ResultSet rows = open(command, settings.max());
                return RowStream.of(this, command, rows, shape.bind(rows.getMetaData()));
            } catch (SQLException | RuntimeException e) {
                command.close();
                throw e;
            }
        });
    }

    private Command prepare(Connection connection) throws SQLException {
        SqlText.Expanded expanded = text.expand(bindings::sent);
        return prepare(connection, expanded.sql(), expanded.values());
    }

    /** Runs the query and moves to its page. H2 plans a limit on rows as it does one in the text. */
    private ResultSet open(Command command, int most) throws SQLException {
        if (command.statement().getMetaData() == null) {
            throw new IllegalStateException("This statement has no results. Use executeUpdate for " + text);
        }
        long end = (long) settings.first() + most;
        if (end < Integer.MAX_VALUE) {
            command.statement().setMaxRows((int) Math.max(end, 1));
        }
        command.execute();
        ResultSet rows = command.statement().getResultSet();
        int skipped = 0;
        while (skipped < settings.first() && rows.next()) {
            skipped++;
        }
        return rows;
    }

    @Override
    public int executeUpdate() {
        return run(true, connection -> {
            try (Command command = prepare(connection)) {
                return command.execute() ? 0 : command.statement().getUpdateCount();
            }
        });
    }

    @Override
    public String toString() {
        return text.toString();
    }
}
