package org.pjo.internal.query.api;

import jakarta.persistence.CacheRetrieveMode;
import jakarta.persistence.CacheStoreMode;
import jakarta.persistence.FlushModeType;
import jakarta.persistence.Graph;
import jakarta.persistence.LockModeType;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.PessimisticLockScope;
import jakarta.persistence.Timeout;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.query.run.RunOptions;
import org.pjo.internal.unit.Settings;

/**
 * The hints and modes of a query. An instance never changes once it is returned, so most queries share the default and
 * a named query shares its own. A null mode is the entity manager's.
 */
public final class QueryOptions {
    public static final QueryOptions DEFAULT = new QueryOptions();
    public static final String RETRIEVE_MODE = "jakarta.persistence.cache.retrieveMode";
    public static final String STORE_MODE = "jakarta.persistence.cache.storeMode";

    private Map<String, Object> hints = Map.of();
    private @Nullable FlushModeType flushMode;
    private LockModeType lockMode = LockModeType.NONE;
    private @Nullable CacheRetrieveMode retrieveMode;
    private @Nullable CacheStoreMode storeMode;
    private long timeoutMillis = Hints.DEFAULT_TIMEOUT;
    private long lockTimeoutMillis = Hints.DEFAULT_TIMEOUT;
    private boolean extendedLock;
    private boolean readOnly;
    /** A graph, or the name of one. */
    private @Nullable Object graph;

    private QueryOptions() {}

    private QueryOptions copy() {
        QueryOptions copy = new QueryOptions();
        copy.hints = hints;
        copy.flushMode = flushMode;
        copy.lockMode = lockMode;
        copy.retrieveMode = retrieveMode;
        copy.storeMode = storeMode;
        copy.timeoutMillis = timeoutMillis;
        copy.lockTimeoutMillis = lockTimeoutMillis;
        copy.extendedLock = extendedLock;
        copy.readOnly = readOnly;
        copy.graph = graph;
        return copy;
    }

    public QueryOptions withFlushMode(@Nullable FlushModeType mode) {
        QueryOptions copy = copy();
        copy.flushMode = mode;
        return copy;
    }

    public QueryOptions withLockMode(LockModeType mode) {
        QueryOptions copy = copy();
        copy.lockMode = mode;
        return copy;
    }

    /** Sets a hint, or with null removes it. One that PJO does not know is kept, and has no effect. */
    public QueryOptions withHint(String name, @Nullable Object value) {
        QueryOptions copy = copy();
        Map<String, Object> changed = new LinkedHashMap<>(hints);
        changed.compute(name, (key, old) -> value);
        copy.hints = Collections.unmodifiableMap(changed);
        switch (Settings.currentName(name)) {
            case PersistenceConfiguration.QUERY_TIMEOUT -> copy.timeoutMillis = millis(name, value);
            case "org.hibernate.timeout" ->
                copy.timeoutMillis = Math.min(Integer.MAX_VALUE, millis(name, value)) * 1000;
            case PersistenceConfiguration.LOCK_TIMEOUT -> copy.lockTimeoutMillis = lockMillis(name, value);
            case "jakarta.persistence.lock.scope" ->
                copy.extendedLock = value != null
                        && Hints.constant(PessimisticLockScope.class, name, value) == PessimisticLockScope.EXTENDED;
            case RETRIEVE_MODE ->
                copy.retrieveMode = value == null ? null : Hints.constant(CacheRetrieveMode.class, name, value);
            case STORE_MODE ->
                copy.storeMode = value == null ? null : Hints.constant(CacheStoreMode.class, name, value);
            case "org.hibernate.readOnly", "eclipselink.read-only" ->
                copy.readOnly = value != null && Hints.flag(name, value);
            case "org.hibernate.flushMode" -> copy.flushMode = value == null ? null : flushMode(name, value);
            case "jakarta.persistence.fetchgraph", "jakarta.persistence.loadgraph" -> {
                if (value != null && !(value instanceof Graph<?> || value instanceof String)) {
                    throw new IllegalArgumentException(
                            name + " is '" + value + "'. Set it to an EntityGraph, or the name of one.");
                }
                copy.graph = value;
            }
            default -> {}
        }
        return copy;
    }

    private static long millis(String name, @Nullable Object value) {
        return value == null ? Hints.DEFAULT_TIMEOUT : Hints.millis(name, value);
    }

    private static long lockMillis(String name, @Nullable Object value) {
        Object given = value instanceof Timeout timeout ? timeout.milliseconds() : value;
        boolean skips = String.valueOf(given).strip().equals(String.valueOf(RunOptions.SKIP_LOCKED));
        return skips ? RunOptions.SKIP_LOCKED : millis(name, value);
    }

    private static FlushModeType flushMode(String name, Object value) {
        return switch (value.toString().strip().toUpperCase(Locale.ROOT)) {
            case "ALWAYS" -> FlushModeType.AUTO;
            case "MANUAL" -> FlushModeType.COMMIT;
            default -> Hints.constant(FlushModeType.class, name, value);
        };
    }

    /** Returns the settings of a run, with the entity manager's defaults. */
    public RunOptions forRun(QueryHost host) {
        long timeout = timeoutMillis < 0 ? host.queryTimeoutMillis() : timeoutMillis;
        if (timeout <= 0 && lockMode == LockModeType.NONE && graph == null && lockTimeoutMillis < 0) {
            return RunOptions.DEFAULT;
        }
        return new RunOptions(
                lockMode,
                lockTimeoutMillis,
                extendedLock,
                timeout,
                graph instanceof String name ? host.getEntityGraph(name) : (Graph<?>) graph);
    }

    public Map<String, Object> hints() {
        return hints;
    }

    public FlushModeType flushMode(QueryHost host) {
        return flushMode == null ? host.context().flushMode() : flushMode;
    }

    LockModeType lockMode() {
        return lockMode;
    }

    public CacheRetrieveMode retrieveMode(QueryHost host) {
        return retrieveMode == null ? host.getCacheRetrieveMode() : retrieveMode;
    }

    public CacheStoreMode storeMode(QueryHost host) {
        return storeMode == null ? host.getCacheStoreMode() : storeMode;
    }

    public @Nullable Integer timeoutMillis() {
        return timeoutMillis < 0 ? null : (int) Math.min(Integer.MAX_VALUE, timeoutMillis);
    }

    public boolean readOnly() {
        return readOnly;
    }
}
