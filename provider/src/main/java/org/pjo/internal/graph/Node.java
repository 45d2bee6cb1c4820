package org.pjo.internal.graph;

import jakarta.persistence.AttributeNode;
import jakarta.persistence.Subgraph;
import jakarta.persistence.metamodel.ManagedType;
import jakarta.persistence.metamodel.Metamodel;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;

/** One attribute of a graph, with a subgraph for each class of its values and of its keys. */
final class Node<T> implements AttributeNode<T> {
    private final String name;
    private final Map<Class<?>, Branch<?>> values = new LinkedHashMap<>();
    private final Map<Class<?>, Branch<?>> keys = new LinkedHashMap<>();

    Node(String name) {
        this.name = name;
    }

    Collection<Branch<?>> values() {
        return values.values();
    }

    Collection<Branch<?>> keys() {
        return keys.values();
    }

    @SuppressWarnings("unchecked")
    <X> Branch<X> value(Metamodel metamodel, ManagedType<?> type) {
        return (Branch<X>) values.computeIfAbsent(type.getJavaType(), absent -> new Branch<>(metamodel, type));
    }

    @SuppressWarnings("unchecked")
    <X> Branch<X> key(Metamodel metamodel, ManagedType<?> type) {
        return (Branch<X>) keys.computeIfAbsent(type.getJavaType(), absent -> new Branch<>(metamodel, type));
    }

    @Override
    public String getAttributeName() {
        return name;
    }

    @Override
    @SuppressWarnings("rawtypes") // The interface's own signature.
    public Map<Class, Subgraph> getSubgraphs() {
        return new LinkedHashMap<>(values);
    }

    @Override
    @SuppressWarnings("rawtypes") // The interface's own signature.
    public Map<Class, Subgraph> getKeySubgraphs() {
        return new LinkedHashMap<>(keys);
    }
}
