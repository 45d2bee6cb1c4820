package org.pjo.internal.graph;

import jakarta.persistence.NamedAttributeNode;
import jakarta.persistence.NamedEntityGraph;
import jakarta.persistence.NamedSubgraph;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.metamodel.Metamodel;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.text.Suggestions;

/** Builds the graph that a {@link NamedEntityGraph} declares. */
final class NamedGraphReader {
    private final NamedEntityGraph definition;
    private final Set<String> open = new HashSet<>();

    private NamedGraphReader(NamedEntityGraph definition) {
        this.definition = definition;
    }

    static RootGraph<?> read(Metamodel metamodel, String name, Class<?> entityClass, NamedEntityGraph definition) {
        try {
            RootGraph<?> graph = new RootGraph<>(metamodel, entityClass, name);
            new NamedGraphReader(definition).fill(graph);
            graph.freeze();
            return graph;
        } catch (IllegalArgumentException e) {
            throw new PersistenceException(
                    "The entity graph '" + name + "' of " + entityClass.getName() + " is not valid. " + e.getMessage(),
                    e);
        }
    }

    private void fill(RootGraph<?> graph) {
        if (definition.includeAllAttributes()) {
            graph.type().getAttributes().forEach(attribute -> graph.addAttributeNodes(attribute.getName()));
        }
        addNodes(graph, definition.attributeNodes());
        for (NamedSubgraph subclass : definition.subclassSubgraphs()) {
            if (subclass.type() == void.class) {
                throw new IllegalArgumentException("A subclass subgraph has no type. Set its 'type' to the subclass.");
            }
            addNodes(graph.subclass(subclass.type()), subclass.attributeNodes());
        }
    }

    private void addNodes(TypeGraph<?> graph, NamedAttributeNode[] nodes) {
        for (NamedAttributeNode node : nodes) {
            graph.addAttributeNodes(node.value());
            addSubgraphs(node.subgraph(), subgraph -> graph.valueBranch(node.value(), typeOf(subgraph)));
            addSubgraphs(node.keySubgraph(), subgraph -> graph.keyBranch(node.value(), typeOf(subgraph)));
        }
    }

    /** Subgraphs of one name are for the classes of one hierarchy. */
    private void addSubgraphs(String name, Function<NamedSubgraph, Branch<?>> branches) {
        if (name.isEmpty()) {
            return;
        }
        List<String> names =
                Arrays.stream(definition.subgraphs()).map(NamedSubgraph::name).toList();
        if (!names.contains(name)) {
            throw new IllegalArgumentException(
                    "It has no subgraph '" + name + "'." + Suggestions.didYouMean(name, names));
        }
        if (!open.add(name)) {
            throw new IllegalArgumentException(
                    "The subgraph '" + name + "' contains itself. Declare one subgraph for each level to load.");
        }
        for (NamedSubgraph subgraph : definition.subgraphs()) {
            if (subgraph.name().equals(name)) {
                addNodes(branches.apply(subgraph), subgraph.attributeNodes());
            }
        }
        open.remove(name);
    }

    private static @Nullable Class<?> typeOf(NamedSubgraph subgraph) {
        return subgraph.type() == void.class ? null : subgraph.type();
    }
}
