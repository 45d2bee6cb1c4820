package org.pjo.internal.manager;

import jakarta.persistence.Cache;
import jakarta.persistence.PersistenceException;

/** There is no second-level cache: the heap is in memory already, so a copy could only go stale. */
enum NoCache implements Cache {
    INSTANCE;

    @Override
    public boolean contains(Class<?> entityClass, Object id) {
        return false;
    }

    @Override
    public void evict(Class<?> entityClass, Object id) {}

    @Override
    public void evict(Class<?> entityClass) {}

    @Override
    public void evictAll() {}

    @Override
    public <T> T unwrap(Class<T> type) {
        if (type.isInstance(this)) {
            return type.cast(this);
        }
        throw new PersistenceException("Cannot unwrap the cache as " + type.getName() + ": PJO has no such cache.");
    }
}
