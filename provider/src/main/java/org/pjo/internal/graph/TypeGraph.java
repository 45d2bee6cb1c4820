package org.pjo.internal.graph;

import jakarta.persistence.AttributeNode;
import jakarta.persistence.Graph;
import jakarta.persistence.Subgraph;
import jakarta.persistence.metamodel.Attribute;
import jakarta.persistence.metamodel.Attribute.PersistentAttributeType;
import jakarta.persistence.metamodel.ManagedType;
import jakarta.persistence.metamodel.MapAttribute;
import jakarta.persistence.metamodel.Metamodel;
import jakarta.persistence.metamodel.PluralAttribute;
import jakarta.persistence.metamodel.SingularAttribute;
import jakarta.persistence.metamodel.Type;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/** The attribute nodes of one managed type: what an entity graph and its subgraphs share. */
abstract class TypeGraph<T> implements Graph<T> {
    private final Metamodel metamodel;
    private final ManagedType<T> type;
    private final Map<String, Node<?>> nodes = new LinkedHashMap<>();
    private boolean frozen;

    TypeGraph(Metamodel metamodel, ManagedType<T> type) {
        this.metamodel = metamodel;
        this.type = type;
    }

    final Metamodel metamodel() {
        return metamodel;
    }

    final ManagedType<T> type() {
        return type;
    }

    final Collection<Node<?>> nodes() {
        return nodes.values();
    }

    /** Adds all that another graph of this type has, sharing nothing with it. */
    final void copy(TypeGraph<?> source) {
        for (Node<?> node : source.nodes()) {
            String name = node.getAttributeName();
            addAttributeNode(name);
            node.values()
                    .forEach(branch -> valueBranch(name, branch.getClassType()).copy(branch));
            node.keys().forEach(branch -> keyBranch(name, branch.getClassType()).copy(branch));
        }
    }

    void freeze() {
        frozen = true;
        for (Node<?> node : nodes.values()) {
            node.values().forEach(Branch::freeze);
            node.keys().forEach(Branch::freeze);
        }
    }

    final void checkMutable() {
        if (frozen) {
            throw new IllegalStateException("A named entity graph cannot be changed. "
                    + "EntityManager.createEntityGraph(name) gives a copy that can.");
        }
    }

    /** Returns the subgraph of an attribute's value or elements, for a subclass or else for the declared type. */
    final <X> Branch<X> valueBranch(String name, @Nullable Class<?> subclass) {
        checkMutable();
        Attribute<?, ?> attribute = type.getAttribute(name);
        Type<?> target = attribute instanceof PluralAttribute<?, ?, ?> plural
                ? plural.getElementType()
                : ((SingularAttribute<?, ?>) attribute).getType();
        ManagedType<?> managed = managed(target, subclass, attribute.toString());
        return node(name).value(metamodel, managed);
    }

    final <X> Branch<X> keyBranch(String name, @Nullable Class<?> subclass) {
        checkMutable();
        MapAttribute<?, ?, ?> map = type.getMap(name);
        ManagedType<?> managed = managed(map.getKeyType(), subclass, "The key of " + map);
        return node(name).key(metamodel, managed);
    }

    private <X> Branch<X> elementBranch(String name, @Nullable Class<?> subclass) {
        checkMutable();
        Attribute<?, ?> attribute = type.getAttribute(name);
        if (!attribute.isCollection()) {
            throw new IllegalArgumentException(attribute + " is not a collection. Use addSubgraph().");
        }
        return valueBranch(name, subclass);
    }

    private ManagedType<?> managed(Type<?> declared, @Nullable Class<?> subclass, String what) {
        Class<?> javaType = declared.getJavaType();
        if (!(declared instanceof ManagedType<?> managed)) {
            throw new IllegalArgumentException(what + " is a " + javaType.getSimpleName()
                    + ", which is not an entity or an embeddable, so it has no subgraph.");
        }
        if (subclass == null) {
            return managed;
        }
        if (!javaType.isAssignableFrom(subclass) && !subclass.isAssignableFrom(javaType)) {
            throw new IllegalArgumentException(what + " is a " + javaType.getSimpleName() + ", so it cannot be a "
                    + subclass.getSimpleName() + ".");
        }
        return metamodel.managedType(subclass);
    }

    @SuppressWarnings("unchecked")
    private <Y> Node<Y> node(String name) {
        return (Node<Y>) nodes.computeIfAbsent(name, Node::new);
    }

    private static String nameOf(@Nullable Attribute<?, ?> attribute) {
        if (attribute == null) {
            throw new IllegalArgumentException("The attribute of an entity graph's node is null.");
        }
        return attribute.getName();
    }

    @Override
    public <Y> AttributeNode<Y> addAttributeNode(String attributeName) {
        checkMutable();
        return node(type.getAttribute(attributeName).getName());
    }

    @Override
    public void addAttributeNodes(String... attributeNames) {
        checkMutable();
        for (String name : attributeNames) {
            type.getAttribute(name);
        }
        for (String name : attributeNames) {
            node(name);
        }
    }

    @Override
    @SafeVarargs
    public final void addAttributeNodes(Attribute<? super T, ?>... attributes) {
        String[] names = new String[attributes.length];
        for (int i = 0; i < names.length; i++) {
            names[i] = nameOf(attributes[i]);
        }
        addAttributeNodes(names);
    }

    @Override
    @SuppressWarnings("unchecked")
    public <Y> AttributeNode<Y> getAttributeNode(String attributeName) {
        Attribute<?, ?> attribute = type.getAttribute(attributeName);
        Node<?> node = nodes.get(attributeName);
        if (node == null) {
            throw new NoSuchElementException("The entity graph has no node for " + attribute + ".");
        }
        return (AttributeNode<Y>) node;
    }

    @Override
    public void removeAttributeNode(String attributeName) {
        checkMutable();
        nodes.remove(attributeName);
    }

    @Override
    public void removeAttributeNodes(PersistentAttributeType nodeType) {
        checkMutable();
        for (Attribute<? super T, ?> attribute : type.getAttributes()) {
            if (attribute.getPersistentAttributeType() == nodeType) {
                removeAttributeNode(attribute.getName());
            }
        }
    }

    @Override
    public <Y> AttributeNode<Y> addAttributeNode(Attribute<? super T, Y> attribute) {
        return addAttributeNode(nameOf(attribute));
    }

    @Override
    public boolean hasAttributeNode(String attributeName) {
        return nodes.containsKey(type.getAttribute(attributeName).getName());
    }

    @Override
    public boolean hasAttributeNode(Attribute<? super T, ?> attribute) {
        return nodes.containsKey(nameOf(attribute));
    }

    @Override
    public <Y> AttributeNode<Y> getAttributeNode(Attribute<? super T, Y> attribute) {
        return getAttributeNode(nameOf(attribute));
    }

    @Override
    public void removeAttributeNode(Attribute<? super T, ?> attribute) {
        removeAttributeNode(nameOf(attribute));
    }

    @Override
    public List<AttributeNode<?>> getAttributeNodes() {
        return new ArrayList<>(nodes.values());
    }

    @Override
    public <X> Subgraph<X> addSubgraph(String attributeName) {
        return valueBranch(attributeName, null);
    }

    @Override
    public <X> Subgraph<X> addSubgraph(String attributeName, Class<X> subclass) {
        return valueBranch(attributeName, subclass);
    }

    @Override
    public <X> Subgraph<X> addSubgraph(Attribute<? super T, X> attribute) {
        return valueBranch(nameOf(attribute), null);
    }

    @Override
    @Deprecated(forRemoval = true)
    @SuppressWarnings("removal")
    public <X> Subgraph<? extends X> addSubgraph(Attribute<? super T, X> attribute, Class<? extends X> subclass) {
        return this.<X>valueBranch(nameOf(attribute), subclass);
    }

    @Override
    public <X> Subgraph<X> addElementSubgraph(String attributeName) {
        return elementBranch(attributeName, null);
    }

    @Override
    public <X> Subgraph<X> addElementSubgraph(String attributeName, Class<X> subclass) {
        return elementBranch(attributeName, subclass);
    }

    @Override
    public <E> Subgraph<E> addElementSubgraph(PluralAttribute<? super T, ?, E> attribute) {
        return elementBranch(nameOf(attribute), null);
    }

    @Override
    public <X> Subgraph<X> addKeySubgraph(String attributeName) {
        return keyBranch(attributeName, null);
    }

    @Override
    public <X> Subgraph<X> addKeySubgraph(String attributeName, Class<X> subclass) {
        return keyBranch(attributeName, subclass);
    }

    @Override
    @Deprecated(forRemoval = true)
    @SuppressWarnings("removal")
    public <X> Subgraph<X> addKeySubgraph(Attribute<? super T, X> attribute) {
        return keyBranch(nameOf(attribute), null);
    }

    @Override
    @Deprecated(forRemoval = true)
    @SuppressWarnings("removal")
    public <X> Subgraph<? extends X> addKeySubgraph(Attribute<? super T, X> attribute, Class<? extends X> subclass) {
        return this.<X>keyBranch(nameOf(attribute), subclass);
    }

    @Override
    public <Y> Subgraph<Y> addTreatedSubgraph(Attribute<? super T, ? super Y> attribute, Class<Y> subclass) {
        return valueBranch(nameOf(attribute), subclass);
    }

    @Override
    public <E> Subgraph<E> addTreatedElementSubgraph(
            PluralAttribute<? super T, ?, ? super E> attribute, Class<E> subclass) {
        return elementBranch(nameOf(attribute), subclass);
    }

    @Override
    public <K> Subgraph<K> addMapKeySubgraph(MapAttribute<? super T, K, ?> attribute) {
        return keyBranch(nameOf(attribute), null);
    }

    @Override
    public <K> Subgraph<K> addTreatedMapKeySubgraph(
            MapAttribute<? super T, ? super K, ?> attribute, Class<K> subclass) {
        return keyBranch(nameOf(attribute), subclass);
    }
}
