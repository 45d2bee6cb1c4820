package org.pjo.internal.graph;

import jakarta.persistence.EntityGraph;
import jakarta.persistence.Subgraph;
import jakarta.persistence.metamodel.EntityType;
import jakarta.persistence.metamodel.Metamodel;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An entity graph. */
final class RootGraph<T> extends TypeGraph<T> implements EntityGraph<T> {
    private final @Nullable String name;
    private final Map<Class<?>, Branch<?>> subclasses = new LinkedHashMap<>();

    RootGraph(Metamodel metamodel, Class<T> entityClass, @Nullable String name) {
        super(metamodel, metamodel.entity(entityClass));
        this.name = name;
    }

    static RootGraph<?> of(@Nullable Object graph) {
        if (graph instanceof RootGraph<?> root) {
            return root;
        }
        throw new IllegalArgumentException("Expected an entity graph from this provider's entity manager, but got "
                + (graph == null ? "null" : "a " + graph.getClass().getName()) + ".");
    }

    /** Returns a copy that can be changed. */
    RootGraph<T> copy(Metamodel metamodel, @Nullable String newName) {
        RootGraph<T> copy = new RootGraph<>(metamodel, type().getJavaType(), newName);
        copy.copy(this);
        subclasses.forEach((subclass, branch) -> copy.subclass(subclass).copy(branch));
        return copy;
    }

    Collection<Branch<?>> subclasses() {
        return subclasses.values();
    }

    @SuppressWarnings("unchecked")
    <S> Branch<S> subclass(Class<S> subclass) {
        checkMutable();
        EntityType<S> entity = metamodel().entity(subclass);
        if (!type().getJavaType().isAssignableFrom(subclass)) {
            throw new IllegalArgumentException(entity.getName() + " is not a subclass of "
                    + type().getJavaType().getSimpleName() + ".");
        }
        return (Branch<S>) subclasses.computeIfAbsent(subclass, absent -> new Branch<>(metamodel(), entity));
    }

    @Override
    void freeze() {
        super.freeze();
        subclasses.values().forEach(Branch::freeze);
    }

    @Override
    public @Nullable String getName() {
        return name;
    }

    @Override
    public <S extends T> Subgraph<S> addTreatedSubgraph(Class<S> subclass) {
        return subclass(subclass);
    }

    @Override
    @Deprecated(forRemoval = true)
    @SuppressWarnings("removal")
    public <S> Subgraph<? extends S> addSubclassSubgraph(Class<? extends S> subclass) {
        return subclass(subclass);
    }
}
