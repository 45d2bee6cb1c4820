package org.pjo.internal.query.api;

import jakarta.persistence.Parameter;
import org.jspecify.annotations.Nullable;

/** A parameter of a JPQL query, whose key is its name or its position. */
record TextParameter<T>(Object key, Class<T> type) implements Parameter<T> {
    @Override
    public @Nullable String getName() {
        return key instanceof String name ? name : null;
    }

    @Override
    public @Nullable Integer getPosition() {
        return key instanceof Integer position ? position : null;
    }

    @Override
    public Class<T> getParameterType() {
        return type;
    }

    @Override
    public String toString() {
        return (key instanceof String ? ":" : "?") + key;
    }
}
