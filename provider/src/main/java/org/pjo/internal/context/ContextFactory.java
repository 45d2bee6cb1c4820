package org.pjo.internal.context;

import org.jspecify.annotations.Nullable;
import org.pjo.heap.internal.jit.NotInlined;
import org.pjo.internal.access.References;
import org.pjo.internal.context.id.IdSource;
import org.pjo.internal.context.id.IdSources;
import org.pjo.internal.context.layout.Layouts;
import org.pjo.internal.mapping.EntityMapping;
import org.pjo.internal.mapping.Mapping;
import org.pjo.internal.validation.Validation;
import org.pjo.store.internal.Store;

/** What the persistence contexts of one unit share. Thread-safe. */
public final class ContextFactory {
    private final Mapping mapping;
    private final Store store;
    private final Validation validation;
    private volatile Layouts layouts;
    private volatile IdSources ids;

    /** Prepares for a mapping; the work for each entity is done when it is first used. */
    public ContextFactory(Mapping mapping, Store store, Validation validation) {
        this.mapping = mapping;
        this.store = store;
        this.validation = validation;
        layouts = new Layouts(mapping, validation);
        ids = new IdSources(mapping, store);
    }

    /** Opens an empty context. */
    public PersistenceContext open() {
        return new PersistenceContext(this);
    }

    /** Forgets all that was derived from the stored tables. Call it after any change to the schema. */
    public void rebind() {
        layouts = new Layouts(mapping, validation);
        ids = new IdSources(mapping, store);
    }

    /** Returns the mapping of an instance, or throws {@code IllegalArgumentException} if it is null or no entity. */
    @NotInlined
    public EntityMapping typeOf(@Nullable Object entity) {
        if (entity == null) {
            throw new IllegalArgumentException("The entity is null.");
        }
        return type(References.entityClass(entity));
    }

    EntityMapping type(@Nullable Class<?> entityClass) {
        EntityMapping type = entityClass == null ? null : mapping.entity(entityClass);
        if (type == null) {
            throw new IllegalArgumentException(
                    entityClass == null
                            ? "The entity class is null."
                            : entityClass.getName()
                                    + " is not an entity of this unit. Annotate it with @Entity, and list it in the unit.");
        }
        return type;
    }

    Layouts layouts() {
        return layouts;
    }

    IdSource[] idSources(EntityMapping type) {
        return ids.of(type);
    }

    Store store() {
        return store;
    }
}
