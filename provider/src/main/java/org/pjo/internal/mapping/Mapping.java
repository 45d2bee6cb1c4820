package org.pjo.internal.mapping;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Everything that a persistence unit maps. It does not change once built, except for being bound to a store. */
public final class Mapping {
    private final List<EntityMapping> entities;
    private final List<EmbeddableMapping> embeddables;
    private final List<SuperclassMapping> superclasses;
    private final List<MappedTable> tables;
    private final NamedDefinitions named;
    private final Evolution evolution;
    private final Map<Class<?>, EntityMapping> byClass = new HashMap<>();
    private final Map<String, EntityMapping> byName = new LinkedHashMap<>();

    /** Makes the mapping. */
    public Mapping(
            List<EntityMapping> entities,
            List<EmbeddableMapping> embeddables,
            List<SuperclassMapping> superclasses,
            List<MappedTable> tables,
            NamedDefinitions named,
            Evolution evolution) {
        this.evolution = evolution;
        this.entities = List.copyOf(entities);
        this.embeddables = List.copyOf(embeddables);
        this.superclasses = List.copyOf(superclasses);
        this.tables = List.copyOf(tables);
        this.named = named;
        for (EntityMapping entity : entities) {
            byClass.put(entity.javaType(), entity);
            byName.put(entity.name(), entity);
        }
    }

    /** Returns the entities by {@link EntityMapping#ordinal()}, each after its superclass. */
    public List<EntityMapping> entities() {
        return entities;
    }

    /** Returns the entity of exactly this class, or null. */
    public @Nullable EntityMapping entity(Class<?> type) {
        return byClass.get(type);
    }

    /** Returns the entity of this entity name, or null. */
    public @Nullable EntityMapping entity(String name) {
        return byName.get(name);
    }

    /** Returns the entity names. */
    public Set<String> entityNames() {
        return Collections.unmodifiableSet(byName.keySet());
    }

    /** Returns one use of each embeddable class, for the metamodel. */
    public List<EmbeddableMapping> embeddables() {
        return embeddables;
    }

    /** Returns the mapped superclasses, each after its own superclass. */
    public List<SuperclassMapping> superclasses() {
        return superclasses;
    }

    /** Returns every table that exists in the store. */
    public List<MappedTable> tables() {
        return tables;
    }

    /** Returns the named queries, graphs and result mappings. */
    public NamedDefinitions named() {
        return named;
    }

    /** Returns what the unit declares about the data of its earlier classes. */
    public Evolution evolution() {
        return evolution;
    }
}
