package org.pjo.internal.criteria;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import org.pjo.internal.query.function.Types;

/** The Java types that criteria expressions report before the query is compiled. */
final class JavaTypes {
    /** Narrowest first, in the order of the specification's numeric promotion. */
    private static final List<Class<?>> NUMBERS = List.of(
            Byte.class,
            Short.class,
            Integer.class,
            Long.class,
            BigInteger.class,
            BigDecimal.class,
            Float.class,
            Double.class);

    private JavaTypes() {}

    static Class<?> boxed(Class<?> type) {
        return Types.boxed(type);
    }

    static boolean isNumber(Class<?> type) {
        return NUMBERS.contains(boxed(type));
    }

    /** Returns the type that holds values of both types; {@code Object} stands for one that is not known. */
    static Class<?> common(Class<?> first, Class<?> second) {
        Class<?> a = boxed(first);
        Class<?> b = boxed(second);
        if (isNumber(a) && isNumber(b)) {
            return NUMBERS.get(Math.max(NUMBERS.indexOf(a), NUMBERS.indexOf(b)));
        }
        return a == Object.class || (b != Object.class && b.isAssignableFrom(a)) ? b : a;
    }

    static Class<?> common(List<Term<?>> terms) {
        Class<?> type = Object.class;
        for (Term<?> term : terms) {
            type = common(type, term.getJavaType());
        }
        return type;
    }
}
