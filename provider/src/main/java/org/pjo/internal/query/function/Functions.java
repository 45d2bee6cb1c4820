package org.pjo.internal.query.function;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.query.syntax.Span;
import org.pjo.internal.text.Suggestions;

/**
 * Finds a scalar function. Each family is a switch and not a table, so that start-up makes no object for a function
 * that no query uses.
 */
public final class Functions {
    private static final List<String> NAMES = List.of("coalesce", "ifnull", "nvl", "nullif", "least", "greatest");

    private Functions() {}

    /** Resolves one of the provider's own functions by its name, in any case, and the classes of its arguments. */
    public static Scalar resolve(String name, List<? extends Class<?>> argumentTypes, Span span) {
        return resolve(name, argumentTypes, span, (unknown, types, at) -> null);
    }

    /** Resolves a function, and asks others for one that the provider does not have. */
    public static Scalar resolve(
            String name, List<? extends Class<?>> argumentTypes, Span span, ForeignFunctions others) {
        Signature call = Signature.of(name.toLowerCase(Locale.ROOT), argumentTypes, span);
        if (StringFunctions.NAMES.contains(call.name())) {
            return StringFunctions.resolve(call);
        } else if (NumberFunctions.NAMES.contains(call.name())) {
            return NumberFunctions.resolve(call);
        } else if (TimeFunctions.NAMES.contains(call.name())) {
            return TimeFunctions.resolve(call);
        }
        return switch (call.name()) {
            case "coalesce" -> coalesce(call.arity(1, Integer.MAX_VALUE));
            case "ifnull", "nvl" -> coalesce(call.arity(2, 2));
            case "nullif" -> nullIf(call.arity(2, 2));
            case "is_distinct" -> distinct(call.arity(2, 2));
            case "least" -> extreme(call, -1);
            case "greatest" -> extreme(call, 1);
            default -> {
                Scalar foreign = others.function(name, List.copyOf(argumentTypes), span);
                if (foreign == null) {
                    throw call.error("There is no function '" + name + "'."
                            + Suggestions.didYouMean(call.name(), names()) + others.advice());
                }
                yield foreign;
            }
        };
    }

    /** Returns the names of all scalar functions and aggregates, sorted. */
    public static List<String> names() {
        TreeSet<String> names = new TreeSet<>(NAMES);
        names.addAll(StringFunctions.NAMES);
        names.addAll(NumberFunctions.NAMES);
        names.addAll(TimeFunctions.NAMES);
        names.addAll(Aggregates.NAMES);
        return List.copyOf(names);
    }

    private static Scalar coalesce(Signature call) {
        Class<?> type = call.common();
        return new Scalar(type, Collections.nCopies(call.size(), type)) {
            @Override
            public @Nullable Object apply(@Nullable Object[] arguments) {
                for (Object argument : arguments) {
                    if (argument != null) {
                        return widen(argument, type);
                    }
                }
                return null;
            }
        };
    }

    /** Converts to the result's class, unless that would round a parameter that is wider than it was taken to be. */
    private static Object widen(Object value, Class<?> type) {
        boolean wider = value instanceof Number && Numbers.kind(value).compareTo(NumberKind.of(type)) > 0;
        Object converted = wider ? Casts.exact(value, type) : Casts.convertValue(value, type);
        return converted == null ? value : converted;
    }

    private static Scalar nullIf(Signature call) {
        Class<?> first = call.types().get(0);
        Class<?> type = first == Object.class ? call.types().get(1) : first;
        call.check(1, second -> Types.comparable(first, second), "comparable with " + type.getSimpleName());
        return new Scalar(type, List.of(type, type)) {
            @Override
            public @Nullable Object apply(@Nullable Object[] arguments) {
                Object value = arguments[0];
                Object other = arguments[1];
                return value != null && other != null && Values.equal(value, other) ? null : value;
            }
        };
    }

    private static Scalar distinct(Signature call) {
        List<Class<?>> parameters = nullIf(call).parameterTypes();
        return new Scalar(Boolean.class, parameters) {
            @Override
            public Object apply(@Nullable Object[] arguments) {
                Object value = arguments[0];
                Object other = arguments[1];
                return (value == null || other == null) ? value != null || other != null : !Values.equal(value, other);
            }
        };
    }

    private static Scalar extreme(Signature call, int sign) {
        Class<?> type = call.arity(1, Integer.MAX_VALUE).common();
        return Scalar.strict(type, Collections.nCopies(call.size(), type), arguments -> {
            Object best = arguments[0];
            for (Object argument : arguments) {
                if (Integer.signum(Values.compare(argument, best)) == sign) {
                    best = argument;
                }
            }
            return widen(best, type);
        });
    }
}
