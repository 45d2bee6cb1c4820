package org.pjo.internal.context;

import org.pjo.internal.mapping.EntityMapping;
import org.pjo.internal.mapping.Mapping;
import org.pjo.internal.validation.Validation;
import org.pjo.store.internal.Store;

/** What the persistence contexts of one unit share. Thread-safe. */
public final class ContextFactory {

    /** Prepares for a mapping; the work for each entity is done when it is first used. */
    public ContextFactory(Mapping mapping, Store store, Validation validation) {
        throw new UnsupportedOperationException();
    }

    /** Opens an empty context. */
    public PersistenceContext open() {
        throw new UnsupportedOperationException();
    }

    /** Forgets all that was derived from the stored tables. Call it after any change to the schema. */
    public void rebind() {
        throw new UnsupportedOperationException();
    }

    /** Returns the mapping of an instance, or throws {@code IllegalArgumentException} if it is null or no entity. */
    public EntityMapping typeOf(Object entity) {
        throw new UnsupportedOperationException();
    }
}
