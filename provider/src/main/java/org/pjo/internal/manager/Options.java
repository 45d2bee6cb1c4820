package org.pjo.internal.manager;

import jakarta.persistence.CacheRetrieveMode;
import jakarta.persistence.CacheStoreMode;
import jakarta.persistence.Graph;
import jakarta.persistence.LockModeType;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.PessimisticLockScope;
import jakarta.persistence.Timeout;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.graph.EntityGraphs;
import org.pjo.internal.query.api.Hints;
import org.pjo.internal.unit.Settings;

/**
 * What one {@code find}, {@code lock} or {@code refresh} asks for, given as hints or as options. Cache modes have
 * nothing to act on.
 */
record Options(
        LockModeType lockMode,
        long timeoutMillis,
        @Nullable PessimisticLockScope scope,
        @Nullable Graph<?> graph) {
    static final long DEFAULT_TIMEOUT = Hints.DEFAULT_TIMEOUT;
    static final String LOCK_SCOPE = "jakarta.persistence.lock.scope";
    static final String RETRIEVE_MODE = "jakarta.persistence.cache.retrieveMode";
    static final String STORE_MODE = "jakarta.persistence.cache.storeMode";

    static Options ofHints(@Nullable LockModeType lockMode, @Nullable Map<String, ?> hints, EntityGraphs graphs) {
        long timeout = DEFAULT_TIMEOUT;
        PessimisticLockScope scope = null;
        Graph<?> graph = null;
        if (hints != null) {
            for (Map.Entry<String, ?> hint : hints.entrySet()) {
                Object value = hint.getValue();
                if (hint.getKey() == null || value == null) {
                    continue;
                }
                switch (Settings.currentName(hint.getKey())) {
                    case PersistenceConfiguration.LOCK_TIMEOUT -> timeout = Hints.millis(hint.getKey(), value);
                    case "jakarta.persistence.fetchgraph", "jakarta.persistence.loadgraph" ->
                        graph = value instanceof Graph<?> given ? given : graphs.get(value.toString());
                    case LOCK_SCOPE -> scope = Hints.constant(PessimisticLockScope.class, LOCK_SCOPE, value);
                    default -> {}
                }
            }
        }
        return new Options(lockMode == null ? LockModeType.NONE : lockMode, timeout, scope, graph);
    }

    static Options of(@Nullable LockModeType lockMode, @Nullable Object @Nullable [] options) {
        Map<Class<?>, Object> byKind = new HashMap<>();
        for (Object option : options == null ? new Object[0] : options) {
            if (option instanceof LockModeType
                    || option instanceof CacheRetrieveMode
                    || option instanceof CacheStoreMode
                    || option instanceof PessimisticLockScope) {
                choose(byKind, option.getClass(), option);
            } else if (option instanceof Timeout timeout) {
                choose(byKind, Timeout.class, (long) timeout.milliseconds());
            }
        }
        return new Options(
                (LockModeType) byKind.getOrDefault(LockModeType.class, lockMode == null ? LockModeType.NONE : lockMode),
                Math.max(DEFAULT_TIMEOUT, (Long) byKind.getOrDefault(Timeout.class, DEFAULT_TIMEOUT)),
                (PessimisticLockScope) byKind.get(PessimisticLockScope.class),
                null);
    }

    private static void choose(Map<Class<?>, Object> byKind, Class<?> kind, Object value) {
        Object earlier = byKind.put(kind, value);
        if (earlier != null && !earlier.equals(value)) {
            throw new IllegalArgumentException(
                    kind.getSimpleName() + " is given as both " + earlier + " and " + value + ". Pass only one.");
        }
    }
}
