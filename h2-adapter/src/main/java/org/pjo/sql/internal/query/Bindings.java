package org.pjo.sql.internal.query;

import jakarta.persistence.Parameter;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.query.function.Types;
import org.pjo.internal.text.Suggestions;

/** The parameters of one query, by name or position, and their values. */
final class Bindings {
    private final Map<Object, SqlParameter<?>> parameters = new LinkedHashMap<>();
    private final Map<Object, Bound> values = new HashMap<>();

    /** A value as it was given, and as it is sent. */
    private record Bound(@Nullable Object given, @Nullable Object sent) {}

    void declare(SqlParameter<?> parameter) {
        parameters.put(parameter.key(), parameter);
        values.remove(parameter.key());
    }

    Collection<SqlParameter<?>> all() {
        return parameters.values();
    }

    /** Returns the parameter with a name or a position, or throws {@code IllegalArgumentException}. */
    SqlParameter<?> get(@Nullable Object key) {
        SqlParameter<?> parameter = parameters.get(key);
        if (parameter == null) {
            String advice = key instanceof String name
                    ? Suggestions.didYouMean(
                            name,
                            parameters.keySet().stream().map(String::valueOf).toList())
                    : "";
            throw new IllegalArgumentException("The query has no parameter " + SqlParameter.label(key) + "; it has "
                    + (parameters.isEmpty() ? "none" : parameters.values()) + "." + advice);
        }
        return parameter;
    }

    @SuppressWarnings("unchecked") // The parameter takes values of that class.
    <T> Parameter<T> get(Object key, Class<T> type) {
        SqlParameter<?> parameter = get(key);
        Class<?> asked = Types.boxed(type);
        if (!asked.isAssignableFrom(parameter.type()) && !parameter.type().isAssignableFrom(asked)) {
            throw new IllegalArgumentException("The parameter " + parameter + " is a "
                    + parameter.type().getName() + ", not a " + type.getName() + ".");
        }
        return (Parameter<T>) parameter;
    }

    /** Returns the parameter here that another object stands for, or throws {@code IllegalArgumentException}. */
    SqlParameter<?> own(@Nullable Parameter<?> other) {
        SqlParameter<?> parameter = get(keyOf(other));
        if (other instanceof SqlParameter<?> foreign && !foreign.equals(parameter)) {
            throw new IllegalArgumentException("The parameter " + foreign + " belongs to another query.");
        }
        return parameter;
    }

    private static @Nullable Object keyOf(@Nullable Parameter<?> parameter) {
        return parameter == null ? null : parameter.getName() != null ? parameter.getName() : parameter.getPosition();
    }

    void set(SqlParameter<?> parameter, @Nullable Object given, @Nullable Object sent) {
        if (given != null && !parameter.takes(given)) {
            throw new IllegalArgumentException("The parameter " + parameter + " takes a "
                    + parameter.type().getName() + ", but was given a "
                    + given.getClass().getName() + ".");
        }
        values.put(parameter.key(), new Bound(given, sent));
    }

    boolean isBound(@Nullable Parameter<?> parameter) {
        return values.containsKey(keyOf(parameter));
    }

    @Nullable
    Object given(SqlParameter<?> parameter) {
        return bound(parameter.key()).given();
    }

    @Nullable
    Object sent(Object key) {
        return bound(key).sent();
    }

    private Bound bound(Object key) {
        Bound bound = values.get(key);
        if (bound == null) {
            throw new IllegalStateException(
                    "The parameter " + SqlParameter.label(key) + " has no value. Call setParameter first.");
        }
        return bound;
    }
}
