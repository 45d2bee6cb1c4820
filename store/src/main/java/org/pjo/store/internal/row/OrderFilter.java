package org.pjo.store.internal.row;

import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.util.function.IntPredicate;
import org.pjo.store.internal.catalog.Column;

/** Compares a column's values with a bound. */
abstract class OrderFilter extends ColumnFilter {
    /** A bit each for the values below, at and above the bound. */
    private final int wanted;

    private OrderFilter(int slot, IntPredicate wanted) {
        super(slot);
        this.wanted = (wanted.test(-1) ? 1 : 0) | (wanted.test(0) ? 2 : 0) | (wanted.test(1) ? 4 : 0);
    }

    final boolean wants(long value, long bound) {
        return (wanted & (value < bound ? 1 : value == bound ? 2 : 4)) != 0;
    }

    /** Integers, epoch days and nanoseconds of the day. */
    static final class Integers extends OrderFilter {
        private final long bound;

        Integers(int slot, long bound, IntPredicate wanted) {
            super(slot, wanted);
            this.bound = bound;
        }

        @Override
        public boolean mayMatch(byte[] bytes, int from, int to, int skipped) {
            int at = find(bytes, from, to, skipped);
            return at >= to || (bytes[at] != Tag.NULL && wants(ValueDecoder.integer(bytes, at), bound));
        }
    }

    /** Timestamps without a zone. */
    static final class Timestamps extends OrderFilter {
        private final long second;
        private final int nano;

        Timestamps(int slot, LocalDateTime bound, IntPredicate wanted) {
            super(slot, wanted);
            this.second = bound.toEpochSecond(ZoneOffset.UTC);
            this.nano = bound.get(ChronoField.NANO_OF_SECOND);
        }

        @Override
        public boolean mayMatch(byte[] bytes, int from, int to, int skipped) {
            int at = find(bytes, from, to, skipped);
            if (at >= to || bytes[at] != Tag.TIMESTAMP) {
                return at >= to || bytes[at] != Tag.NULL;
            }
            long own = Bytes.little(bytes, at + 1, Long.BYTES);
            return own != second
                    ? wants(own, second)
                    : wants(Bytes.little(bytes, at + 1 + Long.BYTES, Integer.BYTES), nano);
        }
    }

    /** Decimals, of which it judges those that have the bound's scale. */
    static final class Decimals extends OrderFilter {
        private static final int MOST_DIGITS = 18;

        private final long digits;
        private final int scale;

        private Decimals(int slot, BigDecimal bound, IntPredicate wanted) {
            super(slot, wanted);
            this.digits = bound.unscaledValue().longValueExact();
            this.scale = bound.scale();
        }

        static RowFilter of(Column column, BigDecimal bound, IntPredicate wanted) {
            int scale = Math.max(bound.scale(), column.definition().scale());
            return (long) bound.precision() - bound.scale() + scale > MOST_DIGITS
                    ? NONE
                    : new Decimals(column.slot(), bound.setScale(scale), wanted);
        }

        @Override
        public boolean mayMatch(byte[] bytes, int from, int to, int skipped) {
            int at = find(bytes, from, to, skipped);
            if (at >= to || bytes[at] == Tag.NULL) {
                return at >= to;
            }
            int length = bytes[at] - Tag.SMALL_DECIMAL;
            return length > Long.BYTES || bytes[at + 1] != scale || wants(Bytes.little(bytes, at + 2, length), digits);
        }
    }

    /** Doubles, of which it leaves the equal and the unordered ones to the reader. */
    static final class Doubles extends OrderFilter {
        private final double bound;

        Doubles(int slot, double bound, IntPredicate wanted) {
            super(slot, wanted);
            this.bound = bound;
        }

        @Override
        public boolean mayMatch(byte[] bytes, int from, int to, int skipped) {
            int at = find(bytes, from, to, skipped);
            if (at >= to || bytes[at] != Tag.DOUBLE) {
                return at >= to || bytes[at] != Tag.NULL;
            }
            double value = Double.longBitsToDouble(Bytes.little(bytes, at + 1, Long.BYTES));
            return value < bound ? wants(-1, 0) : !(value > bound) || wants(1, 0);
        }
    }

    /** Texts, of which it judges the short ones. */
    static final class Texts extends OrderFilter {
        private final char[] bound;

        Texts(int slot, String bound, IntPredicate wanted) {
            super(slot, wanted);
            this.bound = bound.toCharArray();
        }

        @Override
        public boolean mayMatch(byte[] bytes, int from, int to, int skipped) {
            int at = find(bytes, from, to, skipped);
            if (at >= to || bytes[at] >= 0) {
                return at >= to || bytes[at] != Tag.NULL;
            }
            int length = bytes[at++] & 0x7F;
            for (int i = 0; i < length && i < bound.length; i++) {
                int own = bytes[at + i] & 0xFF;
                if (own != bound[i]) {
                    return wants(own, bound[i]);
                }
            }
            return wants(length, bound.length);
        }
    }
}
