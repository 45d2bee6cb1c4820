package org.pjo.internal.type;

import java.math.BigDecimal;
import java.sql.Timestamp;
import java.time.LocalDateTime;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pjo.store.internal.definition.ColumnType;

/** Moves stored values to another column type, where that loses nothing and needs no guess. */
public final class Widening {
    private Widening() {}

    /**
     * Returns a value as one of another type, or null if none means the same.
     *
     * @param instants whether a local timestamp is known to be a moment in the default time zone
     */
    @SuppressWarnings("JavaLocalDateTimeGetNano") // The seconds are in the milliseconds.
    public static @Nullable Object exactly(Object value, ColumnType from, ColumnType to, boolean instants) {
        try {
            if (value instanceof Number number && Number.class.isAssignableFrom(to.valueClass())) {
                Number moved = ColumnConversions.number(number, to);
                boolean floating = to == ColumnType.DOUBLE || to == ColumnType.REAL;
                return (floating && !Double.isFinite(number.doubleValue()) && !(value instanceof BigDecimal))
                                || new BigDecimal(moved.toString()).compareTo(new BigDecimal(number.toString())) == 0
                        ? moved
                        : null;
            }
            if (value instanceof LocalDateTime local && to == ColumnType.TIMESTAMP_WITH_ZONE && instants) {
                return LegacyDates.zoned(
                        (Timestamp) LegacyDates.make(Timestamp.class, LegacyDates.millisOf(local), local.getNano()));
            }
            Set<ColumnType> pair = EnumSet.of(from, to);
            boolean related = pair.equals(EnumSet.of(ColumnType.DATE, ColumnType.TIMESTAMP))
                    || pair.equals(EnumSet.of(ColumnType.UUID, ColumnType.VARCHAR));
            Conversion conversion = related ? ColumnConversions.between(from, to) : null;
            Object moved = conversion == null ? null : conversion.toStore().apply(value);
            return conversion != null
                            && moved != null
                            && conversion.fromStore().apply(moved).equals(value)
                    ? moved
                    : null;
        } catch (ArithmeticException | IllegalArgumentException noSuchValue) {
            return null;
        }
    }
}
