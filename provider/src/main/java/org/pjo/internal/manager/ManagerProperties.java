package org.pjo.internal.manager;

import jakarta.persistence.CacheRetrieveMode;
import jakarta.persistence.CacheStoreMode;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.PessimisticLockScope;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.query.api.Hints;
import org.pjo.internal.unit.Settings;

/**
 * An entity manager's properties, with the standard ones read. They never change, so a new manager shares its
 * factory's.
 */
record ManagerProperties(
        Map<String, Object> values,
        long lockTimeoutMillis,
        long queryTimeoutMillis,
        PessimisticLockScope lockScope,
        CacheRetrieveMode retrieveMode,
        CacheStoreMode storeMode) {

    /** Reads properties, and throws {@code IllegalArgumentException} for a standard one with an unusable value. */
    static ManagerProperties of(Map<String, Object> values) {
        return new ManagerProperties(
                values,
                millis(values, PersistenceConfiguration.LOCK_TIMEOUT),
                millis(values, PersistenceConfiguration.QUERY_TIMEOUT),
                Hints.constant(
                        PessimisticLockScope.class,
                        Options.LOCK_SCOPE,
                        values.getOrDefault(Options.LOCK_SCOPE, PessimisticLockScope.NORMAL)),
                Hints.constant(
                        CacheRetrieveMode.class,
                        Options.RETRIEVE_MODE,
                        values.getOrDefault(Options.RETRIEVE_MODE, CacheRetrieveMode.USE)),
                Hints.constant(
                        CacheStoreMode.class,
                        Options.STORE_MODE,
                        values.getOrDefault(Options.STORE_MODE, CacheStoreMode.USE)));
    }

    private static long millis(Map<String, Object> values, String name) {
        Object value = values.get(name);
        return value == null ? Options.DEFAULT_TIMEOUT : Hints.millis(name, value);
    }

    ManagerProperties with(@Nullable Map<?, ?> changes) {
        return changes == null || changes.isEmpty()
                ? this
                : of(Settings.of(values, changes).asMap());
    }

    /** Returns a copy that the caller may change. */
    Map<String, Object> copy() {
        Map<String, Object> copy = new LinkedHashMap<>(values);
        copy.put(Options.RETRIEVE_MODE, retrieveMode);
        copy.put(Options.STORE_MODE, storeMode);
        return copy;
    }
}
