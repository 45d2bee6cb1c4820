package org.pjo.internal.query.api;

import jakarta.persistence.Parameter;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.TemporalType;
import java.lang.reflect.Array;
import java.math.BigDecimal;
import java.sql.Time;
import java.sql.Timestamp;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.pjo.heap.internal.jit.NotInlined;
import org.pjo.internal.query.function.Casts;
import org.pjo.internal.query.function.Types;
import org.pjo.internal.query.tree.ParameterInfo;
import org.pjo.internal.text.Suggestions;

/**
 * The values of one query's parameters. A number fits any numeric parameter and keeps its own value, so that
 * {@code age > :p} with 17.5 means what it says.
 */
final class Arguments {
    private final Template template;
    private final @Nullable Object[] values;
    /** The values as they were given, once any differs from what the plan gets. */
    private @Nullable Object @Nullable [] given;

    Arguments(Template template) {
        this.template = template;
        this.values = template.newArguments();
    }

    /** Returns the index of the parameter with a name or a position, or throws {@code IllegalArgumentException}. */
    int slot(@Nullable Object key) {
        int slot = template.prepared().slot(key);
        if (slot < 0) {
            throw unknown(key instanceof Integer ? "?" + key : ":" + key, key instanceof String name ? name : null);
        }
        return slot;
    }

    int slotOf(@Nullable Parameter<?> parameter) {
        int slot = find(parameter);
        if (slot < 0) {
            throw unknown(
                    parameter == null ? "null" : label(parameter), parameter == null ? null : parameter.getName());
        }
        return slot;
    }

    /** A parameter of another query stands for the one here that has its name or position. */
    private int find(@Nullable Parameter<?> parameter) {
        if (parameter == null) {
            return -1;
        }
        Integer slot = template.slots().get(parameter);
        return slot != null
                ? slot
                : template.prepared().slot(parameter.getName() != null ? parameter.getName() : parameter.getPosition());
    }

    private IllegalArgumentException unknown(String label, @Nullable String name) {
        Collection<Parameter<?>> known = template.slots().keySet();
        List<String> names =
                known.stream().map(Parameter::getName).filter(Objects::nonNull).toList();
        String advice = name == null ? "" : Suggestions.didYouMean(name, names);
        if (advice.isEmpty()) {
            advice = known.isEmpty()
                    ? " It has none."
                    : known.stream().limit(10).map(Arguments::label).collect(Collectors.joining(", ", " It has ", "."));
        }
        return new IllegalArgumentException(
                "There is no parameter " + label + " in " + template.prepared() + "." + advice);
    }

    private static String label(Parameter<?> parameter) {
        if (parameter.getName() != null) {
            return ":" + parameter.getName();
        }
        return parameter.getPosition() != null ? "?" + parameter.getPosition() : "(unnamed)";
    }

    Parameter<?> parameter(int slot) {
        return template.slots().entrySet().stream()
                .filter(entry -> entry.getValue() == slot)
                .findFirst()
                .orElseThrow(() -> unknown(
                        String.valueOf(
                                template.prepared().parameters().get(slot).key()),
                        null))
                .getKey();
    }

    @SuppressWarnings("unchecked") // The parameter takes values of that class.
    <T> Parameter<T> parameter(int slot, Class<T> type) {
        Parameter<?> parameter = parameter(slot);
        Class<?> own = Types.boxed(parameter.getParameterType());
        Class<?> asked = Types.boxed(type);
        boolean list =
                template.prepared().parameters().get(slot).takesMany() && Collection.class.isAssignableFrom(asked);
        if (!list && !asked.isAssignableFrom(own) && !own.isAssignableFrom(asked)) {
            throw new IllegalArgumentException(
                    "The parameter " + label(parameter) + " is a " + own.getName() + ", not a " + type.getName() + ".");
        }
        return (Parameter<T>) parameter;
    }

    void set(int slot, @Nullable Object value) {
        ParameterInfo parameter = template.prepared().parameters().get(slot);
        set(
                slot,
                value,
                value == null || value.getClass() == parameter.type() ? value : checked(slot, parameter, value));
    }

    /** Sets a {@code Date} or a {@code Calendar}, of which only the part that the temporal type names counts. */
    @SuppressWarnings("deprecation") // The specification keeps these overloads.
    void set(int slot, @Nullable Object value, @Nullable TemporalType temporalType) {
        if (value == null || temporalType == null) {
            set(slot, value);
            return;
        }
        Class<?> type = switch (temporalType) {
            case DATE -> java.sql.Date.class;
            case TIME -> Time.class;
            case TIMESTAMP -> Timestamp.class;
        };
        checked(slot, template.prepared().parameters().get(slot), value);
        set(slot, value, Casts.convert(value, type));
    }

    @SuppressWarnings("ReferenceEquality") // Only the very same object needs no second copy.
    private void set(int slot, @Nullable Object original, @Nullable Object value) {
        if (given == null && original != value) {
            given = values.clone();
        }
        if (given != null) {
            given[slot] = original;
        }
        values[slot] = value;
    }

    /** Returns what the plan gets for a value, or throws {@code IllegalArgumentException}. */
    @NotInlined
    private Object checked(int slot, ParameterInfo parameter, Object value) {
        Class<?> type = parameter.type();
        boolean several = value instanceof Iterable<?> || (value.getClass().isArray() && !isOneValue(value, type));
        if (!parameter.takesMany() || !several || (type != Object.class && type.isInstance(value))) {
            return element(slot, type, value);
        }
        List<@Nullable Object> elements = new ArrayList<>();
        if (value instanceof Iterable<?> iterable) {
            iterable.forEach(elements::add);
        } else {
            for (int i = 0; i < Array.getLength(value); i++) {
                elements.add(Array.get(value, i));
            }
        }
        elements.replaceAll(each -> each == null ? null : element(slot, type, each));
        return elements;
    }

    private static boolean isOneValue(Object array, Class<?> type) {
        return array instanceof byte[] ? type != Byte.class : array instanceof char[] && type != Character.class;
    }

    private Object element(int slot, Class<?> type, Object value) {
        Class<?> actual = value instanceof Enum<?> constant ? constant.getDeclaringClass() : value.getClass();
        if (type.isInstance(value)) {
            return value;
        }
        if (value instanceof String
                && !Types.isText(type)
                && (Types.isNumber(type) || Types.comparable(type, actual))) {
            // Text that spells a number, an enum constant, a UUID or a date is taken for one.
            try {
                Object converted = Casts.convert(value, Types.isNumber(type) ? BigDecimal.class : type);
                Object exact = converted == null ? null : Casts.exact(converted, type);
                if (exact != null) {
                    return exact;
                }
            } catch (PersistenceException e) {
                throw mismatch(slot, type, value, e);
            }
        } else if (Types.common(type, actual) != null || (!Types.isText(type) && Types.comparable(type, actual))) {
            return value;
        }
        throw mismatch(slot, type, value, null);
    }

    private IllegalArgumentException mismatch(int slot, Class<?> type, Object value, @Nullable Throwable cause) {
        return new IllegalArgumentException(
                "The parameter " + label(parameter(slot)) + " takes a " + type.getName() + ", but was given a "
                        + value.getClass().getName() + "."
                        + (value instanceof Collection<?> ? " Only a parameter of IN takes a collection." : ""),
                cause);
    }

    boolean isBound(@Nullable Parameter<?> parameter) {
        int slot = find(parameter);
        return slot >= 0 && values[slot] != Template.UNBOUND;
    }

    @Nullable
    Object get(int slot) {
        if (values[slot] == Template.UNBOUND) {
            throw unbound(slot);
        }
        return given == null ? values[slot] : given[slot];
    }

    boolean isComplete() {
        return Arrays.stream(values).noneMatch(value -> value == Template.UNBOUND);
    }

    /** Returns the values for a run, or throws {@code IllegalStateException} if one is missing. */
    @Nullable
    Object[] complete() {
        for (int slot = 0; slot < values.length; slot++) {
            if (values[slot] == Template.UNBOUND) {
                throw unbound(slot);
            }
        }
        return values;
    }

    private IllegalStateException unbound(int slot) {
        return new IllegalStateException("The parameter " + label(parameter(slot)) + " of " + template.prepared()
                + " has no value. Call setParameter first.");
    }
}
