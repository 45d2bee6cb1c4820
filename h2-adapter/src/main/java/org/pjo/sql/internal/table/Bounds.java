package org.pjo.sql.internal.table;

import java.util.Arrays;
import java.util.function.Predicate;
import org.h2.engine.SessionLocal;
import org.h2.message.DbException;
import org.h2.result.Row;
import org.h2.result.SearchRow;
import org.h2.value.DataType;
import org.h2.value.Value;
import org.h2.value.ValueNull;
import org.jspecify.annotations.Nullable;
import org.pjo.sql.internal.value.Codec;
import org.pjo.store.internal.KeyRange;

/**
 * H2's inclusive bounds on the columns of an index, as a range of the store's. H2 searches once for each value of an IN
 * list and then tests only the whole list, so a row outside the bounds could come twice: what the range cannot say is
 * left to {@link #test}.
 */
final class Bounds implements Predicate<Row> {
    private final SessionLocal session;
    private final int[] columns;
    private final @Nullable SearchRow low;
    private final @Nullable SearchRow high;
    private boolean exact = true;
    private int fixed;

    Bounds(SessionLocal session, int[] columns, @Nullable SearchRow low, @Nullable SearchRow high) {
        this.session = session;
        this.columns = columns;
        this.low = low;
        this.high = high;
    }

    /** Returns a range that holds all rows within the bounds. */
    KeyRange range(Layout layout) {
        @Nullable Object[] equal = new Object[columns.length];
        Object lower = null;
        Object upper = null;
        for (; fixed < columns.length; fixed++) {
            Value from = bound(low, fixed);
            Value to = bound(high, fixed);
            Codec codec = layout.codec(columns[fixed]);
            if (from instanceof ValueNull && to instanceof ValueNull) {
                continue;
            }
            boolean point = from != null && to != null && sameValue(from, to);
            if (point || codec.keepsOrder()) {
                lower = convert(codec, from);
                upper = point ? lower : convert(codec, to);
            } else {
                exact &= from == null && to == null;
            }
            if (codec.type().getValueType() == Value.CHAR) {
                // Entities may have stored a value with its padding, or as the empty string.
                lower = lower == null ? null : ((String) lower).replaceFirst("[\\x00-\\x20].*", "");
                upper = upper == null ? null : upper + "!";
                exact = false;
                break;
            }
            if (!point || lower == null) {
                break;
            }
            equal[fixed] = lower;
            lower = null;
            upper = null;
        }
        for (int later = fixed + 1; later < columns.length; later++) {
            exact &= bound(low, later) == null && bound(high, later) == null;
        }
        return new KeyRange(fixed == columns.length ? equal : Arrays.copyOf(equal, fixed), lower, true, upper, true);
    }

    /** Tells whether the last {@link #range} holds no other rows. */
    boolean isExact() {
        return exact;
    }

    /** Tells whether the store gives the rows of the last {@link #range} in H2's order. */
    boolean isOrdered(Layout layout) {
        for (int i = fixed; i < columns.length; i++) {
            if (!layout.codec(columns[i]).keepsOrder()) {
                return false;
            }
        }
        return true;
    }

    @Override
    public boolean test(Row row) {
        for (int i = 0; i < columns.length; i++) {
            Value from = bound(low, i);
            Value to = bound(high, i);
            if (from == null && to == null) {
                continue;
            }
            Value value = row.getValue(columns[i]);
            if (value instanceof ValueNull || (from instanceof ValueNull && to instanceof ValueNull)) {
                if (!value.equals(from) || !value.equals(to)) {
                    return false;
                }
            } else if ((isValue(from) && session.compare(value, from) < 0)
                    || (isValue(to) && session.compare(value, to) > 0)) {
                return false;
            }
        }
        return true;
    }

    private boolean sameValue(Value from, Value to) {
        return from.getValueType() == to.getValueType() && session.compare(from, to) == 0;
    }

    private static boolean isValue(@Nullable Value bound) {
        return bound != null && !(bound instanceof ValueNull);
    }

    private @Nullable Value bound(@Nullable SearchRow row, int position) {
        return row == null ? null : row.getValue(columns[position]);
    }

    /** Returns a bound in the stored type, or null if there is none or it would cut off rows. */
    private @Nullable Object convert(Codec codec, @Nullable Value bound) {
        if (bound == null) {
            return null;
        }
        int own = codec.type().getValueType();
        int given = bound.getValueType();
        if ((own == given && own != Value.DECFLOAT && own != Value.ENUM) || (isInteger(own) && isInteger(given))) {
            return codec.toStored(bound);
        }
        exact = false;
        try {
            return !(bound instanceof ValueNull) && convertsInOrder(given, own)
                    ? codec.toStored(bound.convertTo(codec.type(), session))
                    : null;
        } catch (DbException outsideTheType) {
            return null;
        }
    }

    /** Tells whether a conversion passes none of the values that H2 would find equal to the bound. */
    private static boolean convertsInOrder(int given, int own) {
        if (given == Value.REAL || given == Value.DOUBLE) {
            // Many long numbers are one floating-point number.
            return (own <= Value.INTEGER && own >= Value.TINYINT)
                    ? given == Value.DOUBLE
                    : (own == Value.DOUBLE || own == Value.REAL);
        }
        if (DataType.isNumericType(given)) {
            return DataType.isNumericType(own);
        }
        if (given == Value.VARCHAR) {
            return own != Value.CLOB;
        }
        return (given == Value.DATE && own == Value.TIMESTAMP)
                || (given == Value.TIMESTAMP && own == Value.DATE)
                || ((given == Value.DATE || given == Value.TIMESTAMP) && own == Value.TIMESTAMP_TZ)
                || (given == Value.VARBINARY && own == Value.BINARY)
                || (given == Value.ENUM && own == Value.ENUM);
    }

    private static boolean isInteger(int type) {
        return type >= Value.TINYINT && type <= Value.BIGINT;
    }
}
