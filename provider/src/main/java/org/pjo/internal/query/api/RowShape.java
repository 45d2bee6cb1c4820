package org.pjo.internal.query.api;

import jakarta.persistence.PersistenceException;
import jakarta.persistence.Tuple;
import jakarta.persistence.TupleElement;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.criteria.Translation;
import org.pjo.internal.query.function.Casts;
import org.pjo.internal.query.function.Types;
import org.pjo.internal.query.tree.ResultColumn;

/**
 * How the rows of a plan become results of the class that the application asked for.
 *
 * @param type the class of the results
 * @param step what makes a result from a row, or null where the row is the result
 */
record RowShape(Class<?> type, @Nullable UnaryOperator<@Nullable Object> step) {

    /** Finds the shape for a result class, or throws {@code IllegalArgumentException}. */
    static RowShape of(Prepared prepared, Class<?> resultClass) {
        List<ResultColumn> columns = prepared.columns();
        Class<?> wanted = Types.boxed(resultClass);
        if (prepared.isUpdate()) {
            if (wanted != Object.class) {
                throw new IllegalArgumentException(
                        "An update or a delete has no results, so create " + prepared + " without a result class.");
            }
            return new RowShape(Object.class, null);
        }
        Class<?> natural = columns.size() == 1 ? columns.get(0).type() : Object[].class;
        if (wanted.isAssignableFrom(natural)) {
            return new RowShape(natural, null);
        } else if (wanted == Tuple.class) {
            return tuples(RowTuple.elements(columns));
        } else if (wanted == Object[].class
                || (wanted.isArray() && columns.size() > 1 && holdsAll(wanted.getComponentType(), columns))) {
            return arrays(wanted, columns.size());
        } else if (wanted == List.class) {
            return rows(wanted, columns.size(), Arrays::asList);
        } else if (wanted == Map.class) {
            return rows(wanted, columns.size(), values -> map(columns, values));
        } else if (isNarrowing(natural, wanted)) {
            return converted(wanted);
        }
        Constructor<?> constructor = constructor(wanted, columns);
        if (constructor == null) {
            throw new IllegalArgumentException("The result class is " + resultClass.getTypeName() + ", but " + prepared
                    + " selects "
                    + columns.stream()
                            .map(column -> column.type().getTypeName())
                            .collect(Collectors.joining(", "))
                    + (columns.size() > 1 ? ". Use Object[], Tuple, or a class with such a constructor." : "."));
        }
        return rows(wanted, columns.size(), values -> construct(constructor, values));
    }

    static RowShape of(Prepared prepared, Translation criteria) {
        Class<?> wanted = Types.boxed(criteria.resultType());
        if (criteria.shaped()) {
            return wanted == Tuple.class
                    ? tuples(criteria.elements())
                    : arrays(
                            wanted.isArray() ? wanted : Object[].class,
                            criteria.elements().size());
        }
        if (prepared.columns().size() != 1) {
            return of(prepared, Object.class);
        }
        // The builder's static types can differ from those of JPQL: its sum of Integers is an Integer.
        Class<?> natural = prepared.columns().get(0).type();
        if (wanted.isAssignableFrom(natural)) {
            return new RowShape(natural, null);
        }
        return isConvertible(natural, wanted) ? converted(wanted) : new RowShape(wanted, null);
    }

    private static boolean isConvertible(Class<?> from, Class<?> to) {
        return (Types.isNumber(from) && Types.isNumber(to))
                || (Types.isText(from) && Types.isText(to))
                || (Types.isTemporal(from) && Types.isTemporal(to));
    }

    /** The query gives a vaguer class than the one asked for, so each value is checked. */
    private static boolean isNarrowing(Class<?> natural, Class<?> wanted) {
        return natural.isAssignableFrom(wanted) && (natural == Object.class || isConvertible(natural, wanted));
    }

    private static RowShape converted(Class<?> type) {
        return new RowShape(type, value -> Casts.convert(value, type));
    }

    private static boolean holdsAll(Class<?> component, List<ResultColumn> columns) {
        return columns.stream().allMatch(column -> Types.boxed(component).isAssignableFrom(column.type()));
    }

    private static RowShape rows(Class<?> type, int width, Function<@Nullable Object[], Object> make) {
        return new RowShape(
                type,
                row -> make.apply(width > 1 && row instanceof Object[] values ? values : new @Nullable Object[] {row}));
    }

    private static RowShape tuples(List<TupleElement<?>> elements) {
        return rows(Tuple.class, elements.size(), values -> new RowTuple(elements, values));
    }

    private static RowShape arrays(Class<?> type, int width) {
        if (type == Object[].class) {
            return width > 1 ? new RowShape(type, null) : rows(type, width, values -> values);
        }
        return rows(type, width, values -> {
            Object array = Array.newInstance(type.getComponentType(), width);
            for (int i = 0; i < width; i++) {
                Array.set(array, i, Casts.convert(values[i], type.getComponentType()));
            }
            return array;
        });
    }

    private static Map<String, @Nullable Object> map(List<ResultColumn> columns, @Nullable Object[] values) {
        Map<String, @Nullable Object> map = new LinkedHashMap<>();
        for (int i = 0; i < values.length; i++) {
            String alias = columns.get(i).alias();
            map.put(alias == null ? String.valueOf(i) : alias, values[i]);
        }
        return map;
    }

    /** Finds the most specific constructor for the columns. The JDK's classes are values, and never made this way. */
    private static @Nullable Constructor<?> constructor(Class<?> type, List<ResultColumn> columns) {
        if (type.getName().startsWith("java.") || type.isEnum()) {
            return null;
        }
        Class<?>[] given = columns.stream().map(ResultColumn::type).toArray(Class<?>[]::new);
        Constructor<?> best = null;
        for (Constructor<?> candidate : type.getDeclaredConstructors()) {
            if (takes(candidate, given)
                    && (best == null || takes(best, candidate.getParameterTypes()))
                    && candidate.trySetAccessible()) {
                best = candidate;
            }
        }
        return best;
    }

    private static boolean takes(Constructor<?> constructor, Class<?>[] given) {
        Class<?>[] parameters = constructor.getParameterTypes();
        boolean fits = parameters.length == given.length;
        for (int i = 0; fits && i < given.length; i++) {
            fits = Types.boxed(parameters[i]).isAssignableFrom(Types.boxed(given[i]));
        }
        return fits;
    }

    private static Object construct(Constructor<?> constructor, @Nullable Object[] values) {
        try {
            return constructor.newInstance(values);
        } catch (InvocationTargetException e) {
            throw new PersistenceException(constructor + " failed: " + e.getCause(), e.getCause());
        } catch (ReflectiveOperationException | IllegalArgumentException e) {
            throw new PersistenceException("Cannot call " + constructor + " with " + Arrays.toString(values) + ".", e);
        }
    }
}
