package org.pjo.internal.access;

import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.pjo.heap.internal.jit.NotInlined;
import org.pjo.store.internal.row.StoredValues;

/** Generated code that walks some columns of a stored row, and puts each value straight into its field. Thread-safe. */
@SuppressWarnings("JavaUtilDate")
public abstract class Decoder {
    /** Asks for the {@link Kind#TEXT} columns. */
    public static final int TEXTS = 1;

    /** Asks for the other columns. */
    public static final int OTHERS = 2;

    /** Keeps each method small enough for the JIT compiler. */
    private static final int MOST_COLUMNS = 32;

    /** Lives in the class and goes with it. A second factory thus runs code that is compiled already. */
    private static final ClassValue<Map<List<Object>, List<Decoder>>> KNOWN = new ClassValue<>() {
        @Override
        protected Map<List<Object>, List<Decoder>> computeValue(Class<?> type) {
            return new ConcurrentHashMap<>();
        }
    };

    /** How a column's value is made. */
    public enum Kind {
        TEXT,
        INT,
        LONG,
        /** A {@code java.util.Date}, at the start of a stored day. */
        DAY,
        /** Whatever {@link Source#value} gives. */
        OTHER
    }

    /**
     * A field and its column.
     *
     * @param index what {@link Source#value} knows the field by
     */
    public record Column(Field field, int slot, int index, Kind kind) {}

    /** What generated code cannot work out from the bytes alone. It serves one thread. */
    public abstract static class Source {
        private final byte[] room = StoredValues.newRoom();

        protected Source() {}

        /** Returns the Java value of a field, whose stored value starts at an offset. */
        public abstract @Nullable Object value(int index, int offset);

        /** Returns the milliseconds at which an epoch day starts. */
        public abstract long startOf(long day);
    }

    protected Decoder() {}

    /**
     * Returns the decoders to run on a row, each from where the last has stopped.
     *
     * @param columns in the order of their slots
     */
    public static Decoder[] of(Class<?> type, List<Column> columns) {
        // A record's equals and hashCode are slow to link at start-up.
        List<Object> key = new ArrayList<>();
        for (Column column : columns) {
            key.addAll(List.of(column.field, column.slot, column.index, column.kind));
        }
        List<Decoder> parts = KNOWN.get(type).get(key);
        if (parts == null) {
            parts = generate(type, columns);
            KNOWN.get(type).put(key, parts);
        }
        return parts.toArray(new Decoder[0]);
    }

    /** Makes a part for each run of fields that one class's nest can reach. */
    private static List<Decoder> generate(Class<?> type, List<Column> columns) {
        List<Decoder> parts = new ArrayList<>();
        for (int from = 0, to = 0; from < columns.size(); from = to) {
            Class<?> host = Linker.hostFor(type, columns.get(from).field);
            while (to < Math.min(columns.size(), from + MOST_COLUMNS)
                    && Linker.hostFor(type, columns.get(to).field) == host) {
                to++;
            }
            int firstSlot = from == 0 ? 0 : columns.get(from - 1).slot;
            parts.add(DecoderGenerator.generate(host, firstSlot, columns.subList(from, to)));
        }
        return parts;
    }

    /**
     * Sets the fields.
     *
     * @param offset 0 for a row's first decoder, and otherwise what the one before returned
     * @param wanted {@link #TEXTS}, {@link #OTHERS} or both
     * @return where the last column starts. It is the row's length if the row is older than a column, whose field and the
     *     later ones are then not set
     */
    public abstract int decode(Object instance, byte[] row, int offset, Source source, int wanted);

    /** For generated code. */
    protected static int skip(byte[] row, int offset) {
        return offset < row.length ? StoredValues.skip(row, offset) : offset;
    }

    /** For generated code. */
    @NotInlined
    protected static @Nullable Object text(byte[] row, int offset, Source source) {
        return StoredValues.text(row, offset, source.room);
    }

    /** For generated code. */
    protected static int int32(byte[] row, int offset) {
        return (int) StoredValues.integer(row, offset);
    }

    /** For generated code. */
    protected static long int64(byte[] row, int offset) {
        return StoredValues.integer(row, offset);
    }

    /** For generated code. */
    protected static @Nullable Object boxedInt32(byte[] row, int offset) {
        return StoredValues.isNull(row, offset) ? null : (Object) int32(row, offset);
    }

    /** For generated code. */
    protected static @Nullable Object boxedInt64(byte[] row, int offset) {
        return StoredValues.isNull(row, offset) ? null : (Object) int64(row, offset);
    }

    /** For generated code. */
    protected static @Nullable Object day(byte[] row, int offset, Source source) {
        return StoredValues.isNull(row, offset) ? null : new Date(source.startOf(int64(row, offset)));
    }
}
