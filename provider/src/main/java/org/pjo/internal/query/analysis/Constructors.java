package org.pjo.internal.query.analysis;

import jakarta.persistence.PersistenceException;
import jakarta.persistence.Tuple;
import java.lang.reflect.Constructor;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.mapping.EntityMapping;
import org.pjo.internal.query.function.Casts;
import org.pjo.internal.query.function.Types;
import org.pjo.internal.query.syntax.Expr;
import org.pjo.internal.query.syntax.InvalidQueryException;
import org.pjo.internal.query.syntax.Span;
import org.pjo.internal.query.syntax.Statement;
import org.pjo.internal.query.tree.ResultColumn;

/** Resolves {@code NEW}, and the tuples and arrays inside a select item. */
final class Constructors {
    private Constructors() {}

    static Value resolve(Scope scope, Expr.Constructor call) {
        List<Value> parts =
                call.arguments().stream().map(item -> Selects.item(scope, item)).toList();
        if (call.type() == null && call.className().equalsIgnoreCase("list")) {
            return new Value.Composite(List.class, values -> new ArrayList<>(Arrays.asList(values)), parts, List.of());
        } else if (call.type() == null && call.className().equalsIgnoreCase("map")) {
            return new Value.Composite(Map.class, values -> map(call.arguments(), values), parts, List.of());
        }
        Class<?> type = call.type() == null ? find(scope.analysis, call) : call.type();
        Constructor<?> constructor = choose(type, parts, call.span());
        Class<?>[] parameters = constructor.getParameterTypes();
        return new Value.Composite(type, values -> construct(constructor, parameters, values), parts, List.of());
    }

    static Value compound(Scope scope, Expr.Compound compound) {
        List<Value> parts =
                compound.items().stream().map(item -> Selects.item(scope, item)).toList();
        if (!compound.tuple()) {
            return Value.Composite.row(parts, List.of());
        }
        List<ResultColumn> columns = IntStream.range(0, parts.size())
                .mapToObj(i -> new ResultColumn(
                        compound.items().get(i).alias(), parts.get(i).javaType()))
                .toList();
        BiFunction<List<ResultColumn>, @Nullable Object[], Tuple> tuples = scope.analysis.tuples;
        return new Value.Composite(Tuple.class, values -> tuples.apply(columns, values), parts, List.of());
    }

    private static Map<String, @Nullable Object> map(List<Statement.Item> items, @Nullable Object[] values) {
        Map<String, @Nullable Object> map = new LinkedHashMap<>();
        for (int i = 0; i < values.length; i++) {
            map.put(Objects.requireNonNullElse(items.get(i).alias(), Integer.toString(i)), values[i]);
        }
        return map;
    }

    private static Class<?> find(Analysis analysis, Expr.Constructor call) {
        EntityMapping entity = analysis.findEntity(call.className());
        Class<?> type = entity == null ? analysis.findClass(call.className()) : entity.javaType();
        if (type == null) {
            throw new InvalidQueryException(
                    "There is no class '" + call.className() + "'. Give its name with its package.", call.span());
        }
        return type;
    }

    private static Constructor<?> choose(Class<?> type, List<Value> arguments, Span span) {
        Constructor<?> best = null;
        int bestDistance = Integer.MAX_VALUE;
        Constructor<?>[] candidates = type.getDeclaredConstructors();
        Arrays.sort(candidates, Comparator.comparing(Constructor::toString));
        for (Constructor<?> candidate : candidates) {
            int distance = distance(candidate.getParameterTypes(), arguments);
            if (distance < bestDistance && !candidate.isSynthetic()) {
                best = candidate;
                bestDistance = distance;
            }
        }
        if (best == null || Modifier.isAbstract(type.getModifiers()) || !best.trySetAccessible()) {
            String given = signature(arguments.stream().<Class<?>>map(Value::javaType));
            String known = Arrays.stream(candidates)
                    .map(candidate -> signature(Arrays.stream(candidate.getParameterTypes())))
                    .collect(Collectors.joining(", "));
            throw new InvalidQueryException(
                    type.getName() + " has no usable constructor that takes " + given + "."
                            + (known.isEmpty() ? "" : " It declares " + known + "."),
                    span);
        }
        return best;
    }

    private static String signature(Stream<Class<?>> types) {
        return types.map(Class::getSimpleName).collect(Collectors.joining(", ", "(", ")"));
    }

    /** Returns how far some arguments are from a constructor's parameters: the largest int if they do not fit. */
    private static int distance(Class<?>[] parameters, List<Value> arguments) {
        if (parameters.length != arguments.size()) {
            return Integer.MAX_VALUE;
        }
        int distance = 0;
        for (int i = 0; i < parameters.length; i++) {
            Class<?> wanted = Types.boxed(parameters[i]);
            Class<?> given = arguments.get(i).javaType();
            if (wanted.isAssignableFrom(given)) {
                distance += wanted == given ? 0 : wanted == Object.class ? 2 : 1;
            } else if (given.isAssignableFrom(wanted)) {
                distance += 10;
            } else if (Types.common(wanted, given) != null) {
                distance += Types.common(wanted, given) == wanted ? 100 : 1000;
            } else {
                return Integer.MAX_VALUE;
            }
        }
        return distance;
    }

    private static Object construct(Constructor<?> constructor, Class<?>[] parameters, @Nullable Object[] values) {
        for (int i = 0; i < values.length; i++) {
            if (values[i] == null && parameters[i].isPrimitive()) {
                throw new PersistenceException("Argument " + (i + 1) + " of " + constructor + " is null, which a "
                        + parameters[i] + " cannot hold. Use COALESCE, or a wrapper class.");
            }
            values[i] = Casts.convert(values[i], parameters[i]);
        }
        try {
            return constructor.newInstance(values);
        } catch (ReflectiveOperationException e) {
            Throwable cause = e.getCause() == null ? e : e.getCause();
            throw new PersistenceException("The constructor " + constructor + " failed: " + cause, cause);
        }
    }
}
