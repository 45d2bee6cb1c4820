package org.pjo.sql.internal.query;

import jakarta.persistence.Parameter;
import jakarta.persistence.ParameterMode;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.query.function.Types;

/** A parameter, whose key is its name or its position. That of a native query takes any value. */
record SqlParameter<T>(Object key, Class<T> type, ParameterMode mode) implements Parameter<T> {
    static SqlParameter<?> of(Object key, Class<?> type, ParameterMode mode) {
        return new SqlParameter<>(key, Types.boxed(type), mode);
    }

    static String label(@Nullable Object key) {
        return (key instanceof Integer ? "?" : ":") + key;
    }

    boolean takes(Object value) {
        return type.isInstance(value) || Types.comparable(type, value.getClass());
    }

    boolean isInput() {
        return mode == ParameterMode.IN || mode == ParameterMode.INOUT;
    }

    boolean isOutput() {
        return mode == ParameterMode.OUT || mode == ParameterMode.INOUT;
    }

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
        return label(key);
    }
}
