package org.pjo.sql.internal.result;

import jakarta.persistence.PersistenceException;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.query.function.Types;

/** Makes an object from some columns, in order, with the constructor that needs the least conversion. */
final class ConstructorCall implements RowMapper {
    private final Constructor<?> constructor;
    private final List<ColumnReader> arguments = new ArrayList<>();

    /** A column, and the class that it is declared or found to have. */
    record Argument(int column, Class<?> type) {}

    ConstructorCall(ValueTypes types, Class<?> target, List<Argument> given, Columns columns) throws SQLException {
        constructor = choose(target, given);
        for (int i = 0; i < given.size(); i++) {
            Class<?> parameter = Types.boxed(constructor.getParameterTypes()[i]);
            Argument argument = given.get(i);
            Class<?> type = parameter.isAssignableFrom(argument.type) ? argument.type : parameter;
            arguments.add(types.reader(columns.metadata, argument.column, type));
        }
    }

    private static Constructor<?> choose(Class<?> target, List<Argument> given) {
        Constructor<?> best = null;
        int least = Integer.MAX_VALUE;
        boolean tied = false;
        for (Constructor<?> candidate : target.getDeclaredConstructors()) {
            if (candidate.getParameterCount() == given.size()
                    && !candidate.isSynthetic()
                    && candidate.trySetAccessible()) {
                int cost = cost(candidate.getParameterTypes(), given);
                if (cost <= least) {
                    tied = cost == least;
                    least = cost;
                    best = candidate;
                }
            }
        }
        if (best == null || tied) {
            throw new PersistenceException(target.getName() + " has " + (tied ? "more than one" : "no")
                    + " constructor for the query's columns, which are "
                    + given.stream()
                            .map(argument -> argument.type.getSimpleName())
                            .toList()
                    + ". Give it one that takes just those.");
        }
        return best;
    }

    private static int cost(Class<?>[] parameters, List<Argument> given) {
        int cost = 0;
        for (int i = 0; i < parameters.length; i++) {
            Class<?> parameter = Types.boxed(parameters[i]);
            Class<?> type = given.get(i).type;
            if (parameter == type) {
                cost += parameters[i].isPrimitive() ? 1 : 0;
            } else if (parameter.isAssignableFrom(type)) {
                cost += 1 << 6;
            } else {
                cost += Types.comparable(parameter, type) ? 1 << 12 : 1 << 20;
            }
        }
        return cost;
    }

    @Override
    public Object map(ResultSet row, Loading loading) throws SQLException {
        @Nullable Object[] values = new Object[arguments.size()];
        for (int i = 0; i < values.length; i++) {
            values[i] = arguments.get(i).read(row);
        }
        try {
            return constructor.newInstance(values);
        } catch (InvocationTargetException e) {
            throw new PersistenceException(constructor + " failed: " + e.getCause(), e.getCause());
        } catch (ReflectiveOperationException | IllegalArgumentException e) {
            throw new PersistenceException(
                    "Cannot call " + constructor + " with " + Arrays.toString(values) + "."
                            + (Arrays.asList(values).contains(null) ? " A primitive parameter takes no null." : ""),
                    e);
        }
    }
}
