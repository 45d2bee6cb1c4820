package org.pjo.store.internal.definition;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;

/** What a column holds. The catalog stores these names. */
public enum ColumnType {
    BOOLEAN(Boolean.class),
    TINYINT(Byte.class),
    SMALLINT(Short.class),
    INTEGER(Integer.class),
    BIGINT(Long.class),
    REAL(Float.class),
    DOUBLE(Double.class),
    DECIMAL(BigDecimal.class),
    /** Text of any length, ordered as {@link String#compareTo} orders it. */
    VARCHAR(String.class),
    /** Bytes of any length, ordered as unsigned. */
    BINARY(byte[].class),
    /** Also read and written as a long: the epoch day. */
    DATE(LocalDate.class),
    /** Also read and written as a long: the nanosecond of the day. */
    TIME(LocalTime.class),
    TIMESTAMP(LocalDateTime.class),
    /** Keeps its offset, and is ordered by instant. */
    TIME_WITH_ZONE(OffsetTime.class),
    /** Keeps its offset, and is ordered by instant. */
    TIMESTAMP_WITH_ZONE(OffsetDateTime.class),
    /** Ordered as unsigned bytes. */
    UUID(java.util.UUID.class);

    private final Class<?> valueClass;

    ColumnType(Class<?> valueClass) {
        this.valueClass = valueClass;
    }

    /** Returns the class of the values that a column of this type gives. */
    public Class<?> valueClass() {
        return valueClass;
    }

    public boolean isInteger() {
        return this == INTEGER || this == BIGINT || this == SMALLINT || this == TINYINT;
    }

    /** Tells whether every value of the other type reads as this type, in rows and in keys, with nothing rewritten. */
    public boolean widens(ColumnType other) {
        return this == other || (isInteger() && other.isInteger() && compareTo(other) > 0);
    }
}
