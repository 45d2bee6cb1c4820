package org.pjo.store.internal.row;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A filter of one column. */
abstract class ColumnFilter extends RowFilter {
    final int slot;

    ColumnFilter(int slot) {
        this.slot = slot;
    }

    /** Returns where the column's value starts, or at least {@code to} if it is in the key or newer than the row. */
    final int find(byte[] bytes, int from, int to, int skipped) {
        int offset = slot < skipped ? to : from;
        for (int i = skipped; i < slot && offset < to; i++) {
            offset = Tag.skip(bytes, offset);
        }
        return offset;
    }

    /** Keeps the nulls, or the other values. */
    static final class Nulls extends ColumnFilter {
        private final boolean wanted;

        Nulls(int slot, boolean wanted) {
            super(slot);
            this.wanted = wanted;
        }

        @Override
        public boolean mayMatch(byte[] bytes, int from, int to, int skipped) {
            int at = find(bytes, from, to, skipped);
            return at >= to || (bytes[at] == Tag.NULL) == wanted;
        }
    }

    /** Keeps some values of a type whose equal values have the same bytes. */
    static final class Same extends ColumnFilter {
        private final byte[][] values;

        Same(int slot, Object value) {
            super(slot);
            this.values = new byte[][] {ColumnValues.encode(value)};
        }

        private Same(int slot, byte[][] values) {
            super(slot);
            this.values = values;
        }

        /** Returns one filter for alternatives that are all of this kind and on one column, or else null. */
        static @Nullable RowFilter merged(List<RowFilter> filters) {
            List<byte[]> values = new ArrayList<>();
            int slot = -1;
            for (RowFilter filter : filters) {
                if (!(filter instanceof Same same) || (slot >= 0 && slot != same.slot)) {
                    return null;
                }
                slot = same.slot;
                Collections.addAll(values, same.values);
            }
            return slot < 0 ? null : new Same(slot, values.toArray(new byte[0][]));
        }

        @Override
        public boolean mayMatch(byte[] bytes, int from, int to, int skipped) {
            int at = find(bytes, from, to, skipped);
            if (at >= to) {
                return true;
            }
            for (byte[] value : values) {
                if (StoredForms.isAt(value, bytes, at)) {
                    return true;
                }
            }
            return false;
        }
    }

    /** Looks for some characters in a short text. Case is ignored only within ASCII, where it is one bit. */
    static final class Search extends ColumnFilter {
        private static final int LOWER_CASE = 0x20;
        private static final long ONES = 0x0101010101010101L;
        private static final long HIGH_BITS = ONES << 7;

        private final char[] sought;
        private final boolean atStart;
        private final int ignored;

        private Search(int slot, String sought, boolean atStart, boolean ignoreCase) {
            super(slot);
            this.sought = sought.toCharArray();
            this.atStart = atStart;
            this.ignored = ignoreCase ? LOWER_CASE : 0;
            for (int i = 0; i < this.sought.length; i++) {
                this.sought[i] |= (char) ignored;
            }
        }

        static RowFilter of(int slot, String sought, boolean atStart, boolean ignoreCase) {
            return sought.isEmpty() || (ignoreCase && sought.chars().anyMatch(c -> c > Byte.MAX_VALUE))
                    ? NONE
                    : new Search(slot, sought, atStart, ignoreCase);
        }

        @Override
        public boolean mayMatch(byte[] bytes, int from, int to, int skipped) {
            int at = find(bytes, from, to, skipped);
            if (at >= to || bytes[at] >= 0) {
                return at >= to || bytes[at] != Tag.NULL;
            }
            int end = Tag.skip(bytes, at++);
            if (atStart) {
                // A change of case may alter the length, but only of what is beyond ASCII.
                int compared = Math.min(end, at + sought.length);
                return (compared - at == sought.length && isAt(bytes, at))
                        || (ignored != 0 && !isAscii(bytes, at, compared));
            }
            return mayBeWithin(bytes, at, end);
        }

        /** Looks for the first character in eight bytes at a time. */
        private boolean mayBeWithin(byte[] bytes, int from, int to) {
            long head = (sought[0] & 0xFF) * ONES;
            long seen = 0;
            for (int at = from; at < to; at += Long.BYTES) {
                int length = Math.min(Long.BYTES, to - at);
                long word = Bytes.little(bytes, at, length) & (-1L >>> (Long.SIZE - Byte.SIZE * length));
                seen |= word;
                long difference = (word | ignored * ONES) ^ head;
                for (long zeros = (difference - ONES) & ~difference & HIGH_BITS; zeros != 0; zeros &= zeros - 1) {
                    int start = at + Long.numberOfTrailingZeros(zeros) / Byte.SIZE;
                    if (start + sought.length <= to && isAt(bytes, start)) {
                        return true;
                    }
                }
            }
            return ignored != 0 && (seen & HIGH_BITS) != 0;
        }

        private boolean isAt(byte[] bytes, int at) {
            for (int i = 0; i < sought.length; i++) {
                if (((bytes[at + i] & 0xFF) | ignored) != sought[i]) {
                    return false;
                }
            }
            return true;
        }

        private static boolean isAscii(byte[] bytes, int from, int to) {
            int seen = 0;
            for (int at = from; at < to; at++) {
                seen |= bytes[at];
            }
            return seen >= 0;
        }
    }
}
