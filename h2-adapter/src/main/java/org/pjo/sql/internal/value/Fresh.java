package org.pjo.sql.internal.value;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.math.BigDecimal;
import org.h2.util.DateTimeUtils;
import org.h2.value.Value;
import org.h2.value.ValueBigint;
import org.h2.value.ValueDate;
import org.h2.value.ValueInteger;
import org.h2.value.ValueNumeric;
import org.h2.value.ValueVarchar;

/**
 * Makes H2's values with their constructors. Its factories hash each value into a shared cache, which suits rows that
 * stay in memory. Ours are decoded at each read, and the cache would cost more than the decoding.
 */
final class Fresh {
    private static final MethodHandle INTEGER = constructor(ValueInteger.class, int.class);
    private static final MethodHandle BIGINT = constructor(ValueBigint.class, long.class);
    private static final MethodHandle NUMERIC = constructor(ValueNumeric.class, BigDecimal.class);
    private static final MethodHandle VARCHAR = constructor(ValueVarchar.class, String.class);
    private static final MethodHandle DATE = constructor(ValueDate.class, long.class);

    private Fresh() {}

    static Value integer(int number) {
        try {
            return (Value) INTEGER.invokeExact(number);
        } catch (Throwable e) {
            throw rethrow(e);
        }
    }

    static Value bigint(long number) {
        try {
            return (Value) BIGINT.invokeExact(number);
        } catch (Throwable e) {
            throw rethrow(e);
        }
    }

    static Value numeric(BigDecimal number) {
        BigDecimal plain = number.scale() < 0 ? number.setScale(0) : number;
        try {
            return (Value) NUMERIC.invokeExact(plain);
        } catch (Throwable e) {
            throw rethrow(e);
        }
    }

    static Value varchar(String text) {
        try {
            return text.isEmpty() ? ValueVarchar.EMPTY : (Value) VARCHAR.invokeExact(text);
        } catch (Throwable e) {
            throw rethrow(e);
        }
    }

    static Value date(long epochDay) {
        try {
            return (Value) DATE.invokeExact(DateTimeUtils.dateValueFromAbsoluteDay(epochDay));
        } catch (Throwable e) {
            throw rethrow(e);
        }
    }

    private static MethodHandle constructor(Class<? extends Value> type, Class<?> parameter) {
        try {
            return MethodHandles.privateLookupIn(type, MethodHandles.lookup())
                    .findConstructor(type, MethodType.methodType(void.class, parameter))
                    .asType(MethodType.methodType(Value.class, parameter));
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }

    private static RuntimeException rethrow(Throwable failure) {
        if (failure instanceof Error error) {
            throw error;
        }
        return failure instanceof RuntimeException unchecked ? unchecked : new IllegalStateException(failure);
    }
}
