package org.pjo.internal.query.function;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A function or operator resolved for the types of its arguments. It is immutable and safe to share. */
public abstract class Scalar {
    private final Class<?> type;
    private final List<Class<?>> parameterTypes;

    Scalar(Class<?> type, List<Class<?>> parameterTypes) {
        this.type = type;
        this.parameterTypes = List.copyOf(parameterTypes);
    }

    /** Returns the class of the result, never a primitive one. */
    public final Class<?> type() {
        return type;
    }

    /**
     * Returns what each argument should be, to give an input parameter its type: perhaps as vague as {@code Number} or
     * {@code Object}.
     */
    public final List<Class<?>> parameterTypes() {
        return parameterTypes;
    }

    /** Tells whether the same arguments always give the same result, so that a plan may keep it. */
    public boolean constant() {
        return true;
    }

    /** Tells whether each row needs its own call. A clock does not: it is read once for each execution. */
    public boolean perRow() {
        return false;
    }

    /** Applies this to its arguments, which it neither keeps nor changes. */
    public abstract @Nullable Object apply(@Nullable Object[] arguments);

    /** Applies a function of one argument. */
    public @Nullable Object apply1(@Nullable Object argument) {
        return apply(new @Nullable Object[] {argument});
    }

    /** Applies a function of two arguments. */
    public @Nullable Object apply2(@Nullable Object first, @Nullable Object second) {
        return apply(new @Nullable Object[] {first, second});
    }

    /** Makes a function that gives null for null. */
    static Scalar unary(Class<?> type, Class<?> parameter, Function<Object, Object> body) {
        return new Scalar(type, List.of(parameter)) {
            @Override
            public @Nullable Object apply(@Nullable Object[] arguments) {
                return apply1(arguments[0]);
            }

            @Override
            public @Nullable Object apply1(@Nullable Object argument) {
                return argument == null ? null : body.apply(argument);
            }
        };
    }

    /** Makes a function that gives null when either argument is null. */
    static Scalar binary(Class<?> type, Class<?> left, Class<?> right, BiFunction<Object, Object, Object> body) {
        return new Scalar(type, List.of(left, right)) {
            @Override
            public @Nullable Object apply(@Nullable Object[] arguments) {
                return apply2(arguments[0], arguments[1]);
            }

            @Override
            public @Nullable Object apply2(@Nullable Object first, @Nullable Object second) {
                return first == null || second == null ? null : body.apply(first, second);
            }
        };
    }

    /** Makes a function that gives null when any argument is null. */
    static Scalar strict(Class<?> type, List<Class<?>> parameters, Function<Object[], Object> body) {
        return new Scalar(type, parameters) {
            @Override
            @SuppressWarnings("NullAway") // The loop has shown that no element is null.
            public @Nullable Object apply(@Nullable Object[] arguments) {
                for (Object argument : arguments) {
                    if (argument == null) {
                        return null;
                    }
                }
                return body.apply(arguments);
            }
        };
    }

    /** Makes a function of no arguments that reads a clock or, where it is {@code perRow}, a source of chance. */
    static Scalar changing(Class<?> type, boolean perRow, Supplier<Object> body) {
        return new Scalar(type, List.of()) {
            @Override
            public boolean constant() {
                return false;
            }

            @Override
            public boolean perRow() {
                return perRow;
            }

            @Override
            public Object apply(@Nullable Object[] arguments) {
                return body.get();
            }
        };
    }
}
