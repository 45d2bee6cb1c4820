package org.pjo.internal.manager;

import jakarta.persistence.PersistenceUnitUtil;
import jakarta.persistence.metamodel.Attribute;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.access.References;
import org.pjo.internal.context.ContextFactory;
import org.pjo.internal.context.LoadStates;
import org.pjo.internal.mapping.BasicAttribute;
import org.pjo.internal.mapping.EntityMapping;
import org.pjo.internal.mapping.Property;
import org.pjo.internal.text.Suggestions;

/** Tells and changes the load state of a unit's entities, managed or detached. */
record PjoUnitUtil(ContextFactory contexts, LoadStates states) implements PersistenceUnitUtil {
    @Override
    public boolean isLoaded(Object entity) {
        return LoadStates.isLoaded(entity);
    }

    @Override
    public boolean isLoaded(Object entity, String attribute) {
        return states.isLoaded(entity, attribute);
    }

    @Override
    public <E> boolean isLoaded(E entity, Attribute<? super E, ?> attribute) {
        return isLoaded(entity, attribute.getName());
    }

    @Override
    public void load(Object entity) {
        contexts.typeOf(entity);
        LoadStates.load(entity);
        References.loadFields(entity);
    }

    @Override
    public void load(Object entity, String attribute) {
        Property property = property(contexts.typeOf(entity), attribute);
        load(entity);
        LoadStates.load(property.get(entity));
    }

    @Override
    public <E> void load(E entity, Attribute<? super E, ?> attribute) {
        load(entity, attribute.getName());
    }

    @Override
    public boolean isInstance(Object entity, Class<?> entityClass) {
        return entityClass.isAssignableFrom(getClass(entity));
    }

    @Override
    @SuppressWarnings("unchecked")
    public <T> Class<? extends T> getClass(T entity) {
        contexts.typeOf(entity);
        return (Class<? extends T>) References.entityClass(entity);
    }

    @Override
    public @Nullable Object getIdentifier(Object entity) {
        return contexts.typeOf(entity).id().of(entity);
    }

    @Override
    public @Nullable Object getVersion(Object entity) {
        BasicAttribute version = contexts.typeOf(entity).version();
        if (version == null) {
            return null;
        }
        load(entity);
        return version.property().get(entity);
    }

    private static Property property(EntityMapping type, String name) {
        org.pjo.internal.mapping.Attribute attribute = type.attribute(name);
        if (attribute == null) {
            throw new IllegalArgumentException(type.name() + " has no attribute '" + name + "'."
                    + Suggestions.didYouMean(name, type.attributeNames()));
        }
        return attribute.property();
    }
}
