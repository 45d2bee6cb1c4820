package org.pjo.internal.query.function;

import java.time.Year;
import java.util.List;
import java.util.function.Predicate;
import org.pjo.internal.query.syntax.InvalidQueryException;
import org.pjo.internal.query.syntax.Span;

/** One call of a function as a query wrote it, with the checks that functions make of it. */
record Signature(String name, List<Class<?>> types, Span span) {

    static Signature of(String name, List<? extends Class<?>> types, Span span) {
        return new Signature(name, types.stream().<Class<?>>map(Types::boxed).toList(), span);
    }

    int size() {
        return types.size();
    }

    Signature arity(int min, int max) {
        if (size() < min || size() > max) {
            String wanted = min == max
                    ? String.valueOf(min)
                    : max == Integer.MAX_VALUE ? "at least " + min : min + " to " + max;
            throw error(name + "() takes " + wanted + (wanted.matches("(at least )?1") ? " argument" : " arguments")
                    + ", not " + size() + ".");
        }
        return this;
    }

    /**
     * Checks the arguments against {@code String}, {@code Number}, {@code Integer} or {@code Object} each, of which
     * those after the first {@code required} may be left out, and returns the parameter types.
     */
    List<Class<?>> expect(int required, Class<?>... parameters) {
        arity(required, parameters.length);
        for (int i = 0; i < size(); i++) {
            if (parameters[i] == String.class) {
                check(i, type -> Types.isText(type) || type.isEnum(), "a string");
            } else if (parameters[i] != Object.class) {
                number(i);
            }
        }
        return List.of(parameters).subList(0, size());
    }

    /** Checks that an argument is a number, and returns its class. */
    Class<?> number(int index) {
        Class<?> type = check(index, Types::isNumber, "a number");
        return type == Object.class ? Number.class : type;
    }

    Class<?> date(int index) {
        return check(index, type -> Types.hasDate(type) || (type == Year.class && name.equals("year")), "a date");
    }

    Class<?> time(int index) {
        return check(index, Types::hasTime, "a time");
    }

    Class<?> temporal(int index) {
        return check(index, Types::isTemporal, "a date or a time");
    }

    Class<?> check(int index, Predicate<Class<?>> test, String wanted) {
        Class<?> type = types.get(index);
        if (type != Object.class && !test.test(type)) {
            throw error("Argument " + (index + 1) + " of " + name + "() must be " + wanted + ", not "
                    + type.getSimpleName() + ".");
        }
        return type;
    }

    /** Returns the class that holds every argument. */
    Class<?> common() {
        Class<?> common = Object.class;
        for (Class<?> type : types) {
            Class<?> wider = Types.common(common, type);
            if (wider == null) {
                throw error("The arguments of " + name + "() must be of one type, but " + common.getSimpleName()
                        + " and " + type.getSimpleName() + " are not.");
            }
            common = wider;
        }
        return common;
    }

    InvalidQueryException error(String problem) {
        return new InvalidQueryException(problem, span);
    }
}
