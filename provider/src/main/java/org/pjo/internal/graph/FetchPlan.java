package org.pjo.internal.graph;

import jakarta.persistence.EntityGraph;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What an entity graph asks to load, taken at one moment. It is a finite tree, it never changes, and threads can share
 * it.
 */
public final class FetchPlan {
    private final boolean exclusive;
    private final List<Part> parts;

    /**
     * An attribute to load.
     *
     * @param value what to load of its value or elements; null for their mapping's defaults
     * @param key what to load of its keys; null for their mapping's defaults
     */
    public record Step(
            String attribute,
            @Nullable FetchPlan value,
            @Nullable FetchPlan key) {}

    /** What the graph says about the instances of one class. */
    private record Part(Class<?> type, List<Step> steps) {}

    private FetchPlan(Collection<? extends TypeGraph<?>> graphs, boolean exclusive) {
        this.exclusive = exclusive;
        this.parts = new ArrayList<>();
        for (TypeGraph<?> graph : graphs) {
            List<Step> steps = new ArrayList<>();
            for (Node<?> node : graph.nodes()) {
                steps.add(new Step(
                        node.getAttributeName(), below(node.values(), exclusive), below(node.keys(), exclusive)));
            }
            parts.add(new Part(graph.type().getJavaType(), List.copyOf(steps)));
        }
    }

    /** Resolves a graph, as a fetch graph if {@code exclusive} and else as a load graph. */
    public static FetchPlan of(EntityGraph<?> graph, boolean exclusive) {
        RootGraph<?> root = RootGraph.of(graph);
        List<TypeGraph<?>> graphs = new ArrayList<>();
        graphs.add(root);
        graphs.addAll(root.subclasses());
        return new FetchPlan(graphs, exclusive);
    }

    private static @Nullable FetchPlan below(Collection<Branch<?>> branches, boolean exclusive) {
        return branches.isEmpty() ? null : new FetchPlan(branches, exclusive);
    }

    /** Tells a fetch graph, under which attributes that it does not name may stay lazy, from a load graph. */
    public boolean isExclusive() {
        return exclusive;
    }

    /**
     * Returns what to load of an entity or embeddable of this class. An attribute comes twice if the subgraphs of two
     * of its classes name it.
     */
    public List<Step> steps(Class<?> type) {
        List<Step> steps = List.of();
        for (Part part : parts) {
            if (!part.type().isAssignableFrom(type)) {
                continue;
            }
            if (steps.isEmpty()) {
                steps = part.steps();
            } else {
                steps = new ArrayList<>(steps);
                steps.addAll(part.steps());
            }
        }
        return steps;
    }
}
