package org.pjo.store.internal.row;

import org.pjo.store.internal.tree.Entries;

/** A simple test of one column that is decided on a row's stored bytes. Null never passes. */
public abstract class RowFilter implements Entries.Filter {
    final int slot;

    private RowFilter(int slot) {
        this.slot = slot;
    }

    /** Selects text that starts with a prefix, with regard to case. */
    public static RowFilter startsWith(int slot, String prefix) {
        return new Text(slot, prefix, false);
    }

    /** Selects one text, with regard to case. */
    public static RowFilter textEquals(int slot, String text) {
        return new Text(slot, text, true);
    }

    /** Selects integers, epoch days or nanoseconds of the day in a closed range. */
    public static RowFilter longBetween(int slot, long low, long high) {
        return new Between(slot, low, high);
    }

    public abstract boolean matches(DBPersistable row);

    abstract boolean mayMatchValue(byte[] bytes, int offset);

    @Override
    public final boolean mayMatch(byte[] bytes, int from, int to, int skipped) {
        int offset = from;
        for (int i = skipped; i < slot && offset < to; i++) {
            offset = Tag.skip(bytes, offset);
        }
        return slot < skipped || offset >= to || mayMatchValue(bytes, offset);
    }

    private static final class Text extends RowFilter {
        private final String text;
        private final char[] characters;
        private final boolean whole;

        Text(int slot, String text, boolean whole) {
            super(slot);
            this.text = text;
            this.characters = text.toCharArray();
            this.whole = whole;
        }

        @Override
        public boolean matches(DBPersistable row) {
            return whole ? text.equals(row.getString(slot)) : row.startsWith(slot, text);
        }

        @Override
        boolean mayMatchValue(byte[] bytes, int offset) {
            int tag = bytes[offset];
            if (tag >= 0) {
                return tag != Tag.NULL;
            }
            int length = tag & 0x7F;
            for (int i = 0; i < characters.length; i++) {
                if (i == length || characters[i] != (bytes[offset + 1 + i] & 0xFF)) {
                    return false;
                }
            }
            return !whole || length == characters.length;
        }
    }

    private static final class Between extends RowFilter {
        private final long low;
        private final long high;

        Between(int slot, long low, long high) {
            super(slot);
            this.low = low;
            this.high = high;
        }

        @Override
        public boolean matches(DBPersistable row) {
            return !row.isNull(slot) && contains(row.getLong(slot));
        }

        @Override
        boolean mayMatchValue(byte[] bytes, int offset) {
            return bytes[offset] != Tag.NULL && contains(ValueDecoder.integer(bytes, offset));
        }

        private boolean contains(long value) {
            return low <= value && value <= high;
        }
    }
}
