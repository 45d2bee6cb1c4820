package org.pjo.internal.query.function;

import java.math.BigDecimal;
import java.math.BigInteger;

/** The numeric types in the order of JPQL's promotion: an operation has the later kind of its operands. */
enum NumberKind {
    INTEGER(Integer.class),
    LONG(Long.class),
    BIG_INTEGER(BigInteger.class),
    BIG_DECIMAL(BigDecimal.class),
    FLOAT(Float.class),
    DOUBLE(Double.class);

    private final Class<?> type;

    NumberKind(Class<?> type) {
        this.type = type;
    }

    Class<?> type() {
        return type;
    }

    /** Returns the kind of a boxed class. One that is not known counts as the narrowest, so the other operand rules. */
    static NumberKind of(Class<?> type) {
        if (type == Integer.class) {
            return INTEGER;
        } else if (type == Long.class) {
            return LONG;
        } else if (type == Double.class) {
            return DOUBLE;
        } else if (BigDecimal.class.isAssignableFrom(type)) {
            return BIG_DECIMAL;
        } else if (type == Float.class) {
            return FLOAT;
        }
        return BigInteger.class.isAssignableFrom(type) ? BIG_INTEGER : INTEGER;
    }

    NumberKind wider(NumberKind other) {
        return compareTo(other) >= 0 ? this : other;
    }

    boolean fitsLong() {
        return this == INTEGER || this == LONG;
    }

    boolean isIntegral() {
        return fitsLong() || this == BIG_INTEGER;
    }

    boolean isFloating() {
        return this == FLOAT || this == DOUBLE;
    }
}
