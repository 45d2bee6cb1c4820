package org.pjo.internal.graph;

import jakarta.persistence.EntityGraph;
import jakarta.persistence.metamodel.Metamodel;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.mapping.Mapping;
import org.pjo.internal.mapping.NamedDefinitions;
import org.pjo.internal.text.Suggestions;

/** The named entity graphs of a persistence unit, and the source of new graphs. Threads can share it. */
public final class EntityGraphs {
    private final Metamodel metamodel;
    private final Map<String, RootGraph<?>> named = new ConcurrentHashMap<>();

    /** Reads the graphs that the mapping declares, and throws PersistenceException if one is not valid. */
    public EntityGraphs(Mapping mapping, Metamodel metamodel) {
        this.metamodel = metamodel;
        for (NamedDefinitions.Graph graph : mapping.named().graphs().values()) {
            Class<?> entityClass = graph.entity().javaType();
            named.put(graph.name(), NamedGraphReader.read(metamodel, graph.name(), entityClass, graph.definition()));
        }
    }

    /** Returns the entity class that a graph is of. */
    @SuppressWarnings("unchecked")
    public static <T> Class<T> rootType(EntityGraph<T> graph) {
        return (Class<T>) RootGraph.of(graph).type().getJavaType();
    }

    /** Returns an empty graph with no name. */
    public <T> EntityGraph<T> create(Class<T> entityClass) {
        return new RootGraph<>(metamodel, entityClass, null);
    }

    /** Returns a copy of a named graph that can be changed, or null if no graph has the name. */
    public @Nullable EntityGraph<?> copy(String name) {
        RootGraph<?> graph = name == null ? null : named.get(name);
        return graph == null ? null : graph.copy(metamodel, name);
    }

    /** Returns a named graph, which cannot be changed. */
    public EntityGraph<?> get(String name) {
        RootGraph<?> graph = name == null ? null : named.get(name);
        if (graph == null) {
            throw new IllegalArgumentException("No entity graph is named '" + name + "'."
                    + Suggestions.didYouMean(String.valueOf(name), named.keySet()));
        }
        return graph;
    }

    /** Names a copy of the graph, in place of any graph of that name. */
    public void add(String name, EntityGraph<?> graph) {
        if (name == null) {
            throw new IllegalArgumentException("The name of an entity graph is null.");
        }
        RootGraph<?> copy = RootGraph.of(graph).copy(metamodel, name);
        copy.freeze();
        named.put(name, copy);
    }

    /** Returns the named graphs that apply to an entity: those of its class and of its superclasses. */
    @SuppressWarnings("unchecked")
    public <T> List<EntityGraph<? super T>> applyingTo(Class<T> entityClass) {
        Class<T> entity = metamodel.entity(entityClass).getJavaType();
        List<EntityGraph<? super T>> graphs = new ArrayList<>();
        for (RootGraph<?> graph : new TreeMap<>(named).values()) {
            if (graph.type().getJavaType().isAssignableFrom(entity)) {
                graphs.add((EntityGraph<? super T>) graph);
            }
        }
        return graphs;
    }

    /** Returns, by name, the named graphs of a class and of its subclasses; {@code Object} gives them all. */
    @SuppressWarnings("unchecked")
    public <E> Map<String, EntityGraph<? extends E>> ofSubclasses(Class<E> type) {
        Map<String, EntityGraph<? extends E>> graphs = new TreeMap<>();
        named.forEach((name, graph) -> {
            if (type.isAssignableFrom(graph.type().getJavaType())) {
                graphs.put(name, (EntityGraph<? extends E>) graph);
            }
        });
        return graphs;
    }

    /**
     * Returns the plan that a hint's value asks for, or null if the hint is not about graphs or has no value.
     *
     * @param value a graph or the name of one
     */
    public @Nullable FetchPlan plan(String hint, @Nullable Object value) {
        boolean fetchGraph =
                hint.equals("jakarta.persistence.fetchgraph") || hint.equals("javax.persistence.fetchgraph");
        boolean loadGraph = hint.equals("jakarta.persistence.loadgraph") || hint.equals("javax.persistence.loadgraph");
        if (value == null || !(fetchGraph || loadGraph)) {
            return null;
        }
        return FetchPlan.of(RootGraph.of(value instanceof String name ? get(name) : value), fetchGraph);
    }

    /** Returns the plan that the hints ask for, or null. A fetch graph wins over a load graph. */
    public @Nullable FetchPlan plan(Map<String, ?> hints) {
        FetchPlan chosen = null;
        for (Map.Entry<String, ?> hint : hints.entrySet()) {
            FetchPlan plan = hint.getKey() == null ? null : plan(hint.getKey(), hint.getValue());
            if (plan != null && (chosen == null || plan.isExclusive())) {
                chosen = plan;
            }
        }
        return chosen;
    }
}
