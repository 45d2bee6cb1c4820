package org.pjo.store.internal.row;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.List;
import java.util.UUID;
import java.util.function.IntPredicate;
import org.pjo.store.internal.catalog.Column;
import org.pjo.store.internal.tree.Entries;

/**
 * A test on a row's stored bytes, by which a scan passes over rows without copying them. It never drops a row that meets
 * its condition, but keeps one whose form it cannot judge, so the reader still tests what it gets. One thread uses it.
 */
public abstract class RowFilter implements Entries.Filter {
    /** Drops no row. */
    public static final RowFilter NONE = new Junction(new RowFilter[0], false);

    RowFilter() {}

    /**
     * Keeps the values that stand in some order to a bound.
     *
     * @param bound of the column type's {@code valueClass()}; any integer class serves any integer type
     * @param wanted takes -1, 0 or 1 for a value below, at or above the bound
     */
    public static RowFilter compared(Column column, Object bound, IntPredicate wanted) {
        int slot = column.slot();
        if (bound instanceof String text) {
            return wanted.test(-1) || wanted.test(1)
                    ? new OrderFilter.Texts(slot, text, wanted)
                    : new ColumnFilter.Same(slot, text);
        } else if (ColumnValues.isIntegral(bound) || bound instanceof LocalDate || bound instanceof LocalTime) {
            return new OrderFilter.Integers(slot, ColumnValues.toLong(bound), wanted);
        } else if (bound instanceof LocalDateTime moment) {
            return new OrderFilter.Timestamps(slot, moment, wanted);
        } else if (bound instanceof BigDecimal number) {
            return OrderFilter.Decimals.of(column, number, wanted);
        } else if (bound instanceof Double number) {
            return new OrderFilter.Doubles(slot, number, wanted);
        }
        boolean oneForm = bound instanceof Boolean || bound instanceof UUID;
        return oneForm && !wanted.test(-1) && !wanted.test(1) ? new ColumnFilter.Same(slot, bound) : NONE;
    }

    /** Keeps the texts that start with a prefix. */
    public static RowFilter startsWith(Column column, String prefix, boolean ignoreCase) {
        return ColumnFilter.Search.of(column.slot(), prefix, true, ignoreCase);
    }

    /** Keeps the texts in which another occurs. */
    public static RowFilter contains(Column column, String part, boolean ignoreCase) {
        return ColumnFilter.Search.of(column.slot(), part, false, ignoreCase);
    }

    /** Keeps the nulls, or else the other values. */
    public static RowFilter nulls(Column column, boolean wanted) {
        return new ColumnFilter.Nulls(column.slot(), wanted);
    }

    /** Keeps what all of some filters keep. */
    public static RowFilter all(List<RowFilter> filters) {
        RowFilter[] useful = filters.stream().filter(filter -> !filter.isNone()).toArray(RowFilter[]::new);
        return useful.length == 0 ? NONE : useful.length == 1 ? useful[0] : new Junction(useful, false);
    }

    /** Keeps what any of some filters keeps. */
    public static RowFilter any(List<RowFilter> filters) {
        if (filters.stream().anyMatch(RowFilter::isNone)) {
            return NONE;
        }
        RowFilter one = filters.size() == 1 ? filters.get(0) : ColumnFilter.Same.merged(filters);
        return one != null ? one : new Junction(filters.toArray(new RowFilter[0]), true);
    }

    /** Tells whether this is {@link #NONE}. */
    public final boolean isNone() {
        return equals(NONE);
    }

    /** AND or OR. It starts with the part that last gave the decisive answer, which is mostly the most selective. */
    private static final class Junction extends RowFilter {
        private final RowFilter[] parts;
        private final boolean decisive;
        private int first;

        Junction(RowFilter[] parts, boolean decisive) {
            this.parts = parts;
            this.decisive = decisive;
        }

        @Override
        public boolean mayMatch(byte[] bytes, int from, int to, int skipped) {
            int at = first;
            for (int left = parts.length; left > 0; left--) {
                if (parts[at].mayMatch(bytes, from, to, skipped) == decisive) {
                    first = at;
                    return decisive;
                }
                at = at + 1 == parts.length ? 0 : at + 1;
            }
            return !decisive;
        }
    }
}
