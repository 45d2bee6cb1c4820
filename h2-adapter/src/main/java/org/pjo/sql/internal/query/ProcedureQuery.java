package org.pjo.sql.internal.query;

import jakarta.persistence.ParameterMode;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.StoredProcedureQuery;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Types;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.h2.api.ErrorCode;
import org.jspecify.annotations.Nullable;
import org.pjo.sql.internal.result.Loading;
import org.pjo.sql.internal.result.ResultShape;
import org.pjo.sql.internal.result.RowMapper;

/**
 * A call of an H2 alias, which takes its arguments in order and returns nothing, a value or a result set. Output
 * parameters get what it returns, a column each; where there is none, that is the query's result.
 */
@SuppressWarnings("deprecation") // It inherits the overloads that take a TemporalType.
public final class ProcedureQuery extends SqlQuery<StoredProcedureQuery> implements StoredProcedureQuery {
    private final String name;
    private final ResultShape shape;
    private @Nullable Outcome outcome;

    /** All of a call but its entity manager and its arguments. */
    record Definition(String name, List<SqlParameter<?>> parameters, ResultShape shape, QuerySettings settings) {}

    /** What the last call gave, and has not been passed by. */
    private static final class Outcome {
        final Map<Object, @Nullable Object> outputs = new HashMap<>();

        @Nullable
        List<@Nullable Object> rows;

        int updateCount = -1;
    }

    ProcedureQuery(SqlSession session, Definition definition) {
        super(session, definition.settings());
        name = definition.name();
        shape = definition.shape();
        definition.parameters().forEach(bindings::declare);
    }

    Definition definition() {
        return new Definition(name, List.copyOf(bindings.all()), shape, settings);
    }

    @Override
    StoredProcedureQuery self() {
        return this;
    }

    @Override
    void rebound() {
        outcome = null;
    }

    @Override
    public StoredProcedureQuery registerStoredProcedureParameter(int position, Class<?> type, ParameterMode mode) {
        return register(position, type, mode);
    }

    @Override
    public StoredProcedureQuery registerStoredProcedureParameter(String parameter, Class<?> type, ParameterMode mode) {
        return register(parameter, type, mode);
    }

    private StoredProcedureQuery register(Object key, Class<?> type, ParameterMode mode) {
        return marking(() -> {
            if (key == null || type == null || mode == null || (key instanceof Integer position && position < 1)) {
                throw new IllegalArgumentException("A parameter needs a name or a position from 1, a type and a mode.");
            }
            if (bindings.all().stream().anyMatch(other -> other.key().getClass() != key.getClass())) {
                throw new IllegalArgumentException(
                        "The parameters of " + name + " mix names and positions. Use one kind.");
            }
            bindings.declare(SqlParameter.of(key, type, mode));
            rebound();
            return this;
        });
    }

    @Override
    public boolean execute() {
        return call(false).rows != null;
    }

    @Override
    public int executeUpdate() {
        call(true);
        return getUpdateCount();
    }

    @Override
    public int getUpdateCount() {
        requireOpen();
        if (outcome == null) {
            return -1;
        }
        int count = outcome.updateCount;
        outcome.updateCount = -1;
        return count;
    }

    @Override
    public boolean hasMoreResults() {
        requireOpen();
        return outcome != null && outcome.rows != null;
    }

    @Override
    List<@Nullable Object> results(int limit) {
        Outcome current = outcome == null || outcome.rows == null ? call(false) : outcome;
        List<@Nullable Object> rows = current.rows;
        if (rows == null) {
            throw host.context()
                    .failure(new IllegalStateException("The procedure " + name + " gave no result set. Use execute."));
        }
        current.rows = null;
        return rows;
    }

    @Override
    public @Nullable Object getOutputParameterValue(int position) {
        return output(position);
    }

    @Override
    public @Nullable Object getOutputParameterValue(String parameter) {
        return output(parameter);
    }

    private @Nullable Object output(Object key) {
        requireOpen();
        if (bindings.get(key).mode() == ParameterMode.IN) {
            throw new IllegalArgumentException(
                    "The parameter " + SqlParameter.label(key) + " of " + name + " is not an output parameter.");
        }
        return (outcome == null ? call(false) : outcome).outputs.get(key);
    }

    private Outcome call(boolean writes) {
        List<SqlParameter<?>> parameters = new ArrayList<>(bindings.all());
        parameters.sort(Comparator.comparing(parameter -> Objects.requireNonNullElse(parameter.getPosition(), 0)));
        outcome = null;
        Outcome result = run(writes, connection -> {
            try (Command command = prepare(connection, parameters)) {
                command.execute();
                return read(command.statement().getResultSet(), parameters);
            }
        });
        outcome = result;
        return result;
    }

    private Command prepare(Connection connection, List<SqlParameter<?>> parameters) throws SQLException {
        List<@Nullable Object> inputs = new ArrayList<>();
        List<@Nullable Object> all = new ArrayList<>();
        for (SqlParameter<?> parameter : parameters) {
            all.add(parameter.isInput() ? bindings.sent(parameter.key()) : null);
            if (parameter.isInput()) {
                inputs.add(bindings.sent(parameter.key()));
            }
        }
        try {
            return prepare(connection, text(inputs.size()), inputs);
        } catch (SQLException e) {
            if (e.getErrorCode() != ErrorCode.METHOD_NOT_FOUND_1 || all.size() == inputs.size()) {
                throw e;
            }
            // An alias written for H2's CallableStatement has a place for each output parameter.
            return prepare(connection, text(all.size()), all);
        }
    }

    private String text(int arguments) {
        return "CALL " + name + "(" + String.join(", ", Collections.nCopies(arguments, "?")) + ")";
    }

    private Outcome read(ResultSet rows, List<SqlParameter<?>> parameters) throws SQLException {
        Outcome result = new Outcome();
        List<SqlParameter<?>> outputs =
                parameters.stream().filter(SqlParameter::isOutput).toList();
        int columns = rows.getMetaData().getColumnCount();
        if (columns == 1 && rows.getMetaData().getColumnType(1) == Types.NULL) {
            columns = 0;
        }
        if (outputs.size() > columns) {
            throw new PersistenceException("The procedure " + name + " has the output parameters " + outputs
                    + ", but returns " + columns + " values. Let it return a result set with a column for each.");
        } else if (columns == 0) {
            result.updateCount = 0;
        } else if (!outputs.isEmpty()) {
            boolean found = rows.next();
            for (int i = 0; found && i < outputs.size(); i++) {
                SqlParameter<?> output = outputs.get(i);
                result.outputs.put(
                        output.key(),
                        session.types()
                                .reader(rows.getMetaData(), i + 1, output.type())
                                .read(rows));
            }
        } else {
            List<@Nullable Object> page = page(rows);
            result.rows = page;
            parameters.stream()
                    .filter(parameter -> parameter.mode() == ParameterMode.REF_CURSOR)
                    .forEach(cursor -> result.outputs.put(cursor.key(), page));
        }
        return result;
    }

    private List<@Nullable Object> page(ResultSet rows) throws SQLException {
        RowMapper mapper = shape.bind(rows.getMetaData());
        List<@Nullable Object> page = new ArrayList<>();
        try (Loading loading = loading()) {
            for (long row = 0; page.size() < settings.max() && rows.next(); row++) {
                if (row >= settings.first()) {
                    page.add(mapper.map(rows, loading));
                }
            }
            loading.finish();
        }
        return page;
    }

    @Override
    public String toString() {
        return "CALL " + name;
    }
}
