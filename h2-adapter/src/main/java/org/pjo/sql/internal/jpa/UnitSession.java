package org.pjo.sql.internal.jpa;

import jakarta.persistence.PersistenceException;
import jakarta.persistence.Query;
import jakarta.persistence.TypedQueryReference;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.h2.api.ErrorCode;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.manager.ManagerSql;
import org.pjo.internal.manager.UnitSql;
import org.pjo.internal.mapping.Mapping;
import org.pjo.internal.query.api.QueryHost;
import org.pjo.internal.query.function.Scalar;
import org.pjo.internal.query.syntax.Span;
import org.pjo.internal.unit.Unit;
import org.pjo.sql.internal.connection.Connections;
import org.pjo.sql.internal.dictionary.Options;
import org.pjo.sql.internal.query.SqlQueries;
import org.pjo.sql.internal.result.ValueTypes;
import org.pjo.sql.internal.script.Script;
import org.pjo.store.internal.Store;
import org.pjo.store.internal.Transaction;

/** The SQL of one unit. */
final class UnitSession implements UnitSql {
    /** A drop script also runs before the first start, when there is nothing to drop. */
    private static final Set<Integer> ALREADY_GONE = Set.of(
            ErrorCode.TABLE_OR_VIEW_NOT_FOUND_1,
            ErrorCode.TABLE_OR_VIEW_NOT_FOUND_WITH_CANDIDATES_2,
            ErrorCode.TABLE_OR_VIEW_NOT_FOUND_DATABASE_EMPTY_1,
            ErrorCode.VIEW_NOT_FOUND_1,
            ErrorCode.INDEX_NOT_FOUND_1,
            ErrorCode.CONSTRAINT_NOT_FOUND_1,
            ErrorCode.SEQUENCE_NOT_FOUND_1,
            ErrorCode.FUNCTION_ALIAS_NOT_FOUND_1);

    /** A create script also runs before each later start, when its objects are there. */
    private static final Set<Integer> ALREADY_THERE = Set.of(
            ErrorCode.TABLE_OR_VIEW_ALREADY_EXISTS_1,
            ErrorCode.VIEW_ALREADY_EXISTS_1,
            ErrorCode.INDEX_ALREADY_EXISTS_1,
            ErrorCode.CONSTRAINT_ALREADY_EXISTS_1,
            ErrorCode.SEQUENCE_ALREADY_EXISTS_1,
            ErrorCode.FUNCTION_ALIAS_ALREADY_EXISTS_1);

    private final Unit unit;
    private final Store store;
    private final ValueTypes types;
    private final SqlQueries queries;
    private final @Nullable Options options;
    private @Nullable Object lastTarget;

    UnitSession(Unit unit, Mapping mapping, Store store) {
        this.unit = unit;
        this.store = store;
        this.types = new ValueTypes(mapping);
        this.queries = new SqlQueries(mapping.named(), types);
        this.options = UnitUrl.start(unit.settings(), store);
    }

    ValueTypes types() {
        return types;
    }

    Connection connect(Supplier<@Nullable Transaction> transaction) {
        return options == null
                ? Connections.joining(store, transaction)
                : Connections.joining(store, options, transaction);
    }

    @Override
    public ManagerSql open(QueryHost host) {
        return new ManagerSession(this, queries, host);
    }

    @Override
    public void runScript(String setting, Object source) {
        try (Connection connection = options == null ? Connections.open(store) : Connections.open(store, options)) {
            Script script = ScriptSettings.source(unit, setting, source);
            connection.setAutoCommit(false);
            try {
                script.run(connection, failure -> isHarmless(setting, failure), (statement, done, total) -> {});
                connection.commit();
            } finally {
                connection.rollback();
            }
        } catch (SQLException e) {
            throw new PersistenceException(e.getMessage(), e);
        } catch (IOException e) {
            throw new PersistenceException("Cannot read the script in " + setting + ": " + e + ".", e);
        }
    }

    private static boolean isHarmless(String setting, SQLException failure) {
        if (setting.endsWith("create-script-source") && ALREADY_THERE.contains(failure.getErrorCode())) {
            System.getLogger("org.pjo")
                    .log(Level.WARNING, "The create script keeps an object as it is: " + failure.getMessage());
            return true;
        }
        return setting.contains("drop") && ALREADY_GONE.contains(failure.getErrorCode());
    }

    @Override
    public void writeScript(boolean create, Object target) {
        MappingScript script = new MappingScript(types.mapping());
        try {
            ScriptSettings.write(create ? script.create() : script.drop(), target, target.equals(lastTarget));
            lastTarget = target;
        } catch (IOException e) {
            throw new PersistenceException("Cannot write the schema script to " + target + ": " + e + ".", e);
        }
    }

    @Override
    public boolean isNamed(String name) {
        return queries.isNamed(name);
    }

    @Override
    public boolean addNamed(String name, Query query) {
        return queries.add(name, query);
    }

    @Override
    public <R> Map<String, TypedQueryReference<R>> references(Class<R> resultType) {
        return queries.references(resultType);
    }

    @Override
    public @Nullable Scalar function(String name, List<Class<?>> argumentTypes, Span span) {
        return H2Functions.resolve(this, name, argumentTypes, span);
    }
}
