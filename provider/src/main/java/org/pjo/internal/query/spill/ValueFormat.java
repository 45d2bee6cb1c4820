package org.pjo.internal.query.spill;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.pjo.store.internal.catalog.Table;
import org.pjo.store.internal.row.DBPersistable;

/**
 * Writes the values of one execution and reads them back. An object of any class that is not listed here, such as a
 * table or an enum's constant, stays on the Java heap and is written as its number.
 */
final class ValueFormat {
    private static final int NULL = -1;
    private static final int PINNED = -2;

    private final List<Kind<?>> kinds = new ArrayList<>();
    private final Map<Class<?>, Kind<?>> byClass = new HashMap<>();
    private final List<Object> pinned = new ArrayList<>();
    private final IdentityHashMap<Object, Integer> pins = new IdentityHashMap<>();

    private interface Writer<T> {
        void write(DataOutput out, T value) throws IOException;
    }

    private interface Reader<T> {
        T read(DataInput in) throws IOException;
    }

    private record Kind<T>(int tag, Class<T> type, Writer<T> writer, Reader<T> reader) {
        void write(DataOutput out, Object value) throws IOException {
            out.writeByte(tag);
            writer.write(out, type.cast(value));
        }
    }

    ValueFormat() {
        add(Object[].class, this::writeArray, this::readArray);
        add(byte[].class, ValueFormat::writeBytes, ValueFormat::readBytes);
        add(String.class, ValueFormat::writeText, ValueFormat::readText);
        add(Boolean.class, DataOutput::writeBoolean, DataInput::readBoolean);
        add(Character.class, (out, value) -> out.writeChar(value), DataInput::readChar);
        add(Byte.class, (out, value) -> out.writeByte(value), DataInput::readByte);
        add(Short.class, (out, value) -> out.writeShort(value), DataInput::readShort);
        add(Integer.class, DataOutput::writeInt, DataInput::readInt);
        add(Long.class, DataOutput::writeLong, DataInput::readLong);
        add(Float.class, DataOutput::writeFloat, DataInput::readFloat);
        add(Double.class, DataOutput::writeDouble, DataInput::readDouble);
        add(
                BigInteger.class,
                (out, value) -> writeBytes(out, value.toByteArray()),
                in -> new BigInteger(readBytes(in)));
        add(
                LocalDate.class,
                (out, value) -> out.writeLong(value.toEpochDay()),
                in -> LocalDate.ofEpochDay(in.readLong()));
        add(
                LocalTime.class,
                (out, value) -> out.writeLong(value.toNanoOfDay()),
                in -> LocalTime.ofNanoOfDay(in.readLong()));
        addPair(
                DBPersistable.class,
                DBPersistable::table,
                DBPersistable::bytes,
                (Table table, byte[] bytes) -> new DBPersistable(table, bytes));
        addPair(
                BigDecimal.class,
                BigDecimal::unscaledValue,
                BigDecimal::scale,
                (BigInteger digits, Integer scale) -> new BigDecimal(digits, scale));
        addPair(LocalDateTime.class, LocalDateTime::toLocalDate, LocalDateTime::toLocalTime, LocalDateTime::of);
        addPair(
                OffsetDateTime.class,
                OffsetDateTime::toLocalDateTime,
                value -> value.getOffset().getTotalSeconds(),
                (LocalDateTime local, Integer offset) -> local.atOffset(ZoneOffset.ofTotalSeconds(offset)));
        addPair(
                Instant.class,
                Instant::getEpochSecond,
                Instant::getNano,
                (Long seconds, Integer nanos) -> Instant.ofEpochSecond(seconds, nanos));
        addPair(
                Duration.class,
                Duration::getSeconds,
                Duration::getNano,
                (Long seconds, Integer nanos) -> Duration.ofSeconds(seconds, nanos));
        addPair(UUID.class, UUID::getMostSignificantBits, UUID::getLeastSignificantBits, UUID::new);
    }

    private <T> void add(Class<T> type, Writer<T> writer, Reader<T> reader) {
        Kind<T> kind = new Kind<>(kinds.size(), type, writer, reader);
        kinds.add(kind);
        byClass.put(type, kind);
    }

    /** Adds a class that is written as two other values. */
    @SuppressWarnings("unchecked") // Each part is read as the class that it was written as.
    private <T, A, B> void addPair(
            Class<T> type, Function<T, A> first, Function<T, B> second, BiFunction<A, B, T> maker) {
        add(
                type,
                (out, value) -> {
                    write(out, first.apply(value));
                    write(out, second.apply(value));
                },
                in -> maker.apply((A) Objects.requireNonNull(read(in)), (B) Objects.requireNonNull(read(in))));
    }

    void write(DataOutput out, @Nullable Object value) throws IOException {
        if (value == null) {
            out.writeByte(NULL);
            return;
        }
        Kind<?> kind = byClass.get(value.getClass());
        if (kind != null) {
            kind.write(out, value);
            return;
        }
        out.writeByte(PINNED);
        out.writeInt(pins.computeIfAbsent(value, absent -> {
            pinned.add(value);
            return pinned.size() - 1;
        }));
    }

    @Nullable
    Object read(DataInput in) throws IOException {
        int tag = in.readByte();
        if (tag == NULL) {
            return null;
        }
        return tag == PINNED
                ? pinned.get(in.readInt())
                : kinds.get(tag).reader().read(in);
    }

    private void writeArray(DataOutput out, @Nullable Object[] values) throws IOException {
        out.writeInt(values.length);
        for (Object value : values) {
            write(out, value);
        }
    }

    @SuppressWarnings("NullAway") // A class literal cannot say that the elements may be null.
    private Object[] readArray(DataInput in) throws IOException {
        Object[] values = new Object[in.readInt()];
        for (int i = 0; i < values.length; i++) {
            values[i] = read(in);
        }
        return values;
    }

    /** Writes Latin-1 where that loses nothing, and otherwise UTF-16 units: a charset would replace a lone surrogate. */
    private static void writeText(DataOutput out, String text) throws IOException {
        byte[] bytes = text.getBytes(StandardCharsets.ISO_8859_1);
        boolean narrow = new String(bytes, StandardCharsets.ISO_8859_1).equals(text);
        if (!narrow) {
            bytes = new byte[2 * text.length()];
            ByteBuffer.wrap(bytes).asCharBuffer().put(text);
        }
        out.writeBoolean(narrow);
        writeBytes(out, bytes);
    }

    private static String readText(DataInput in) throws IOException {
        return in.readBoolean()
                ? new String(readBytes(in), StandardCharsets.ISO_8859_1)
                : ByteBuffer.wrap(readBytes(in)).asCharBuffer().toString();
    }

    private static void writeBytes(DataOutput out, byte[] bytes) throws IOException {
        out.writeInt(bytes.length);
        out.write(bytes);
    }

    private static byte[] readBytes(DataInput in) throws IOException {
        byte[] bytes = new byte[in.readInt()];
        in.readFully(bytes);
        return bytes;
    }
}
