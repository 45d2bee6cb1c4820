package org.pjo.internal.query.api;

import jakarta.persistence.CacheRetrieveMode;
import jakarta.persistence.CacheStoreMode;
import jakarta.persistence.EntityGraph;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.context.PersistenceContext;
import org.pjo.internal.unit.Container;

/** What a query needs of the entity manager that made it. */
public interface QueryHost {
    PersistenceContext context();

    boolean isOpen();

    /** Returns the framework that wants to hear of each query, if there is one. */
    @Nullable
    Container container();

    /** Returns the time-out of a query that sets none; zero or less for no limit. */
    long queryTimeoutMillis();

    CacheRetrieveMode getCacheRetrieveMode();

    CacheStoreMode getCacheStoreMode();

    /** Returns a named graph, or throws {@code IllegalArgumentException}. */
    EntityGraph<?> getEntityGraph(String name);
}
