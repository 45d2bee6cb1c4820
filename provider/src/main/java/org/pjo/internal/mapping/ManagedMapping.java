package org.pjo.internal.mapping;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A class with persistent attributes. */
public abstract sealed class ManagedMapping permits EntityMapping, EmbeddableMapping, SuperclassMapping {
    private final Class<?> javaType;
    private List<Attribute> attributes = List.of();
    private final Map<String, Attribute> byName = new LinkedHashMap<>();

    ManagedMapping(Class<?> javaType) {
        this.javaType = javaType;
    }

    /** Gives the class its attributes while the model is built. */
    public final void declare(List<? extends Attribute> all) {
        attributes = List.copyOf(all);
        byName.clear();
        all.forEach(attribute -> byName.put(attribute.name(), attribute));
    }

    /** Returns the class. */
    public final Class<?> javaType() {
        return javaType;
    }

    /** Returns every attribute in the order of the state array: inherited ones first, a record's as its components. */
    public final List<Attribute> attributes() {
        return attributes;
    }

    /** Returns the declared or inherited attribute of this name, or null. */
    public final @Nullable Attribute attribute(String name) {
        return byName.get(name);
    }

    /** Returns the names of all attributes. */
    public final Set<String> attributeNames() {
        return Collections.unmodifiableSet(byName.keySet());
    }

    /** Returns the attribute at a dotted path through embedded attributes, or null. */
    public final @Nullable Attribute attributeAt(String path) {
        int dot = path.indexOf('.');
        if (dot < 0) {
            return attribute(path);
        }
        return attribute(path.substring(0, dot)) instanceof EmbeddedAttribute embedded
                ? embedded.embeddable().attributeAt(path.substring(dot + 1))
                : null;
    }

    @Override
    public String toString() {
        return javaType.getSimpleName();
    }
}
