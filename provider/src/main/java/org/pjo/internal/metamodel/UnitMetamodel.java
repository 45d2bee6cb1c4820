package org.pjo.internal.metamodel;

import jakarta.persistence.metamodel.EmbeddableType;
import jakarta.persistence.metamodel.EntityType;
import jakarta.persistence.metamodel.ManagedType;
import jakarta.persistence.metamodel.Metamodel;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.mapping.EntityMapping;
import org.pjo.internal.mapping.Mapping;
import org.pjo.internal.text.Suggestions;

/** The metamodel of a persistence unit. Many applications never ask for it, so it is built on first use. */
public final class UnitMetamodel implements Metamodel {
    private final Mapping mapping;
    private volatile @Nullable Map<Class<?>, MetaManaged<?>> types;

    public UnitMetamodel(Mapping mapping) {
        this.mapping = mapping;
    }

    /**
     * Fills the static metamodel classes of the unit's managed classes, where there are any.
     *
     * @param graphs gives the named entity graphs by name
     * @param queries gives references to the named queries by name
     */
    public void fillStaticClasses(
            Supplier<? extends Map<String, ?>> graphs, Supplier<? extends Map<String, ?>> queries) {
        StaticClasses classes = new StaticClasses(this, graphs, queries);
        mapping.superclasses().forEach(type -> classes.fill(type.javaType()));
        mapping.embeddables().forEach(type -> classes.fill(type.javaType()));
        mapping.entities().forEach(type -> classes.fill(type.javaType()));
    }

    @Override
    public EntityType<?> entity(String entityName) {
        EntityMapping entity = mapping.entity(entityName);
        if (entity == null) {
            throw new IllegalArgumentException("No entity is named '" + entityName + "'."
                    + Suggestions.didYouMean(String.valueOf(entityName), mapping.entityNames()));
        }
        return entity(entity.javaType());
    }

    @Override
    public <X> EntityType<X> entity(Class<X> type) {
        if (find(type) instanceof MetaEntity<X> entity) {
            return entity;
        }
        throw missing(type, "an entity");
    }

    @Override
    public <X> ManagedType<X> managedType(Class<X> type) {
        ManagedType<X> managed = find(type);
        if (managed == null) {
            throw missing(type, "a managed class");
        }
        return managed;
    }

    @Override
    public <X> EmbeddableType<X> embeddable(Class<X> type) {
        if (find(type) instanceof MetaEmbeddable<X> embeddable) {
            return embeddable;
        }
        throw missing(type, "an embeddable");
    }

    @Override
    public Set<ManagedType<?>> getManagedTypes() {
        return new LinkedHashSet<>(types().values());
    }

    @Override
    public Set<EntityType<?>> getEntities() {
        Set<EntityType<?>> entities = new LinkedHashSet<>();
        for (MetaManaged<?> type : types().values()) {
            if (type instanceof MetaEntity<?> entity) {
                entities.add(entity);
            }
        }
        return entities;
    }

    @Override
    public Set<EmbeddableType<?>> getEmbeddables() {
        Set<EmbeddableType<?>> embeddables = new LinkedHashSet<>();
        for (MetaManaged<?> type : types().values()) {
            if (type instanceof MetaEmbeddable<?> embeddable) {
                embeddables.add(embeddable);
            }
        }
        return embeddables;
    }

    @SuppressWarnings("unchecked")
    private <X> @Nullable MetaManaged<X> find(Class<X> type) {
        return (MetaManaged<X>) types().get(type);
    }

    private Map<Class<?>, MetaManaged<?>> types() {
        Map<Class<?>, MetaManaged<?>> built = types;
        return built == null ? build() : built;
    }

    private synchronized Map<Class<?>, MetaManaged<?>> build() {
        Map<Class<?>, MetaManaged<?>> built = types;
        if (built == null) {
            built = new TypeBuilder(mapping).build();
            types = built;
        }
        return built;
    }

    private static IllegalArgumentException missing(@Nullable Class<?> type, String kind) {
        return new IllegalArgumentException(
                (type == null ? "null" : type.getName()) + " is not " + kind + " of this persistence unit.");
    }
}
