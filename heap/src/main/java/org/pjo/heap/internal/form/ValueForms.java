package org.pjo.heap.internal.form;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.BitSet;
import java.util.Date;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.StringJoiner;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The JDK's value types and small holders that are too common to go through serialisation, or that cannot. */
@SuppressWarnings({"JavaUtilDate", "JavaInstantGetSecondsGetNano", "JavaDurationGetSecondsGetNano"})
final class ValueForms {
    private static final Map<Class<?>, Form> FORMS = new HashMap<>();

    static {
        constant(Object.class, lock -> parts(), parts -> new Object());
        constant(String.class, ValueForms::split, ValueForms::join);
        constant(
                BigInteger.class,
                number -> Piece.after(List.of(), number.toByteArray()),
                parts -> new BigInteger(Piece.join(parts)));
        constant(
                BigDecimal.class,
                number -> Piece.after(
                        List.of(number.scale()), number.unscaledValue().toByteArray()),
                parts -> new BigDecimal(new BigInteger(Piece.join(parts)), (int) number(parts, 0)));
        constant(
                UUID.class,
                id -> parts(id.getMostSignificantBits(), id.getLeastSignificantBits()),
                parts -> new UUID(number(parts, 0), number(parts, 1)));
        constant(
                Instant.class,
                time -> parts(time.getEpochSecond(), time.getNano()),
                parts -> Instant.ofEpochSecond(number(parts, 0), number(parts, 1)));
        constant(
                Duration.class,
                time -> parts(time.getSeconds(), time.getNano()),
                parts -> Duration.ofSeconds(number(parts, 0), number(parts, 1)));
        constant(LocalDate.class, date -> parts(date.toEpochDay()), parts -> LocalDate.ofEpochDay(number(parts, 0)));
        constant(LocalTime.class, time -> parts(time.toNanoOfDay()), parts -> LocalTime.ofNanoOfDay(number(parts, 0)));
        constant(
                LocalDateTime.class,
                time -> parts(
                        time.toLocalDate().toEpochDay(), time.toLocalTime().toNanoOfDay()),
                parts -> LocalDate.ofEpochDay(number(parts, 0)).atTime(LocalTime.ofNanoOfDay(number(parts, 1))));
        constant(
                OptionalInt.class,
                value -> value.stream().boxed().toArray(),
                parts -> parts.length == 0 ? OptionalInt.empty() : OptionalInt.of((int) number(parts, 0)));
        constant(
                OptionalLong.class,
                value -> value.stream().boxed().toArray(),
                parts -> parts.length == 0 ? OptionalLong.empty() : OptionalLong.of(number(parts, 0)));
        constant(
                OptionalDouble.class,
                value -> value.stream().boxed().toArray(),
                parts -> parts.length == 0
                        ? OptionalDouble.empty()
                        : OptionalDouble.of((Double) requireNonNull(parts[0])));
        constant(Path.of("").getClass(), path -> split(path.toString()), parts -> Path.of(join(parts)));
        add(new Value<>(
                Optional.class,
                false,
                value -> parts(((Optional<?>) value).isPresent() ? ((Optional<?>) value).get() : null),
                parts -> Optional.ofNullable(parts[0])));
        add(new Value<>(
                Map.entry(0, 0).getClass(),
                false,
                entry -> parts(((Map.Entry<?, ?>) entry).getKey(), ((Map.Entry<?, ?>) entry).getValue()),
                parts -> Map.entry(requireNonNull(parts[0]), requireNonNull(parts[1]))));
        add(new Holder<>(
                Date.class, Date::new, date -> parts(date.getTime()), (date, parts) -> date.setTime(number(parts, 0))));
        add(new Holder<>(
                AtomicInteger.class,
                AtomicInteger::new,
                cell -> parts(cell.get()),
                (cell, parts) -> cell.set((int) number(parts, 0))));
        add(new Holder<>(
                AtomicLong.class,
                AtomicLong::new,
                cell -> parts(cell.get()),
                (cell, parts) -> cell.set(number(parts, 0))));
        add(new Holder<>(
                AtomicBoolean.class,
                AtomicBoolean::new,
                cell -> parts(cell.get()),
                (cell, parts) -> cell.set(Boolean.TRUE.equals(parts[0]))));
        add(new Holder<Object>(
                AtomicReference.class,
                AtomicReference::new,
                cell -> parts(((AtomicReference<?>) cell).get()),
                ValueForms::setReference));
        add(new Holder<>(
                StringBuilder.class,
                StringBuilder::new,
                text -> split(text.toString()),
                (text, parts) -> text.replace(0, text.length(), join(parts))));
        add(new Holder<>(
                BitSet.class, BitSet::new, bits -> Piece.after(List.of(), bits.toByteArray()), (bits, parts) -> {
                    bits.clear();
                    bits.or(BitSet.valueOf(Piece.join(parts)));
                }));
    }

    private ValueForms() {}

    static @Nullable Form of(Class<?> type) {
        return FORMS.get(type);
    }

    private interface Taker<T> {
        @Nullable
        Object[] take(T object);
    }

    private interface Maker {
        Object make(@Nullable Object[] parts);
    }

    private interface Filler<T> {
        void fill(T object, @Nullable Object[] parts);
    }

    private static <T> void constant(Class<T> type, Taker<T> taker, Maker maker) {
        add(new Value<>(type, true, taker, maker));
    }

    private static void add(Form form) {
        FORMS.put(form.type(), form);
    }

    private static @Nullable Object[] parts(@Nullable Object... parts) {
        return parts;
    }

    private static long number(@Nullable Object[] parts, int index) {
        return ((Number) requireNonNull(parts[index])).longValue();
    }

    @SuppressWarnings("unchecked")
    private static void setReference(Object cell, @Nullable Object[] parts) {
        ((AtomicReference<@Nullable Object>) cell).set(parts[0]);
    }

    private static @Nullable Object[] split(String text) {
        int size = Inline.isLatin1(text) ? Piece.MAX : Piece.MAX / 2;
        @Nullable Object[] pieces = new Object[(int) ((text.length() + size - 1L) / size)];
        for (int i = 0; i < pieces.length; i++) {
            pieces[i] = text.substring(i * size, i * size + Math.min(size, text.length() - i * size));
        }
        return pieces;
    }

    private static String join(@Nullable Object[] pieces) {
        StringJoiner text = new StringJoiner("");
        for (Object piece : pieces) {
            text.add(Objects.toString(piece, ""));
        }
        return text.toString();
    }

    private static final class Value<T> extends Form {
        private final Class<T> own;
        private final boolean constant;
        private final Taker<T> taker;
        private final Maker maker;

        Value(Class<T> type, boolean constant, Taker<T> taker, Maker maker) {
            super(type, "value");
            this.own = type;
            this.constant = constant;
            this.taker = taker;
            this.maker = maker;
        }

        @Override
        public @Nullable Object[] take(Object object) {
            return taker.take(own.cast(object));
        }

        @Override
        public int needs() {
            return ALL;
        }

        @Override
        public Object make(@Nullable Object[] values) {
            return maker.make(values);
        }

        @Override
        public boolean isConstant() {
            return constant;
        }
    }

    private static final class Holder<T> extends Form {
        private final Class<? extends T> own;
        private final Supplier<T> maker;
        private final Taker<T> taker;
        private final Filler<T> filler;

        Holder(Class<? extends T> type, Supplier<T> maker, Taker<T> taker, Filler<T> filler) {
            super(type, "value");
            this.own = type;
            this.maker = maker;
            this.taker = taker;
            this.filler = filler;
        }

        @Override
        public @Nullable Object[] take(Object object) {
            return taker.take(own.cast(object));
        }

        @Override
        public Object make(@Nullable Object[] values) {
            return maker.get();
        }

        @Override
        public void fill(Object object, @Nullable Object[] values) {
            filler.fill(own.cast(object), values);
        }
    }
}
