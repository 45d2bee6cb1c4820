package org.pjo.internal.validation;

import jakarta.validation.Path;
import jakarta.validation.TraversableResolver;
import java.lang.annotation.ElementType;
import org.jspecify.annotations.Nullable;

/** Keeps validation from loading an attribute, and from cascading to another entity, which has its own events. */
record LoadedStateResolver(Traversal traversal) implements TraversableResolver {
    @Override
    public boolean isReachable(
            @Nullable Object owner, Path.Node property, Class<?> rootType, Path toOwner, ElementType elementType) {
        return owner == null || property.getName() == null || traversal.isLoaded(owner, property.getName());
    }

    @Override
    public boolean isCascadable(
            @Nullable Object owner, Path.Node property, Class<?> rootType, Path toOwner, ElementType elementType) {
        return owner == null || property.getName() == null || !traversal.isAssociation(owner, property.getName());
    }
}
