package org.pjo.internal.type;

import jakarta.persistence.AttributeConverter;
import jakarta.persistence.PersistenceException;
import java.math.BigDecimal;
import java.net.InetAddress;
import java.net.URI;
import java.net.URL;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.Calendar;
import java.util.Currency;
import java.util.Date;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.TimeZone;
import java.util.UUID;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pjo.heap.internal.jit.NotInlined;
import org.pjo.store.internal.definition.ColumnType;
import org.pjo.store.internal.row.DBPersistable;
import org.pjo.store.internal.row.RowBuilder;
import org.pjo.store.internal.row.RowReader;

/**
 * Converts one attribute's Java values to and from store values, which are those of {@link #columnType()}. Null passes
 * through every method. A failure is a {@link PersistenceException} that names the attribute.
 */
@SuppressWarnings("JavaUtilDate")
public final class BasicType {
    /** The common cases, which need no conversion object and no boxed store value. */
    private enum Path {
        STRING,
        INT,
        LONG,
        DIRECT,
        DAY,
        GENERAL
    }

    private final String attribute;
    private final Class<?> javaType;
    private final Class<?> columnSide;
    private final Conversion natural;
    private final @Nullable Supplier<AttributeConverter<Object, Object>> converter;
    private final Form form;
    private final boolean mutable;
    private Conversion conversion;
    private Path path;

    BasicType(String attribute, Class<?> javaType, Conversion natural) {
        this(attribute, javaType, natural, Form.PLAIN);
    }

    BasicType(String attribute, Class<?> javaType, Conversion natural, Form form) {
        this(attribute, javaType, javaType, natural, null, form);
    }

    BasicType(
            Class<?> javaType, Supplier<AttributeConverter<Object, Object>> converter, BasicType inner, String shape) {
        this(inner.attribute, javaType, inner.javaType, inner.natural, converter, inner.form.with(shape));
    }

    private BasicType(
            String attribute,
            Class<?> javaType,
            Class<?> columnSide,
            Conversion natural,
            @Nullable Supplier<AttributeConverter<Object, Object>> converter,
            Form form) {
        this.attribute = attribute;
        this.javaType = javaType;
        this.columnSide = columnSide;
        this.natural = natural;
        this.converter = converter;
        this.form = form;
        this.mutable = !isImmutable(javaType);
        this.conversion = Objects.requireNonNull(conversionTo(natural.columnType()));
        this.path = choosePath();
    }

    private static boolean isImmutable(Class<?> type) {
        return type.isEnum()
                || (type.getPackageName().equals("java.time") && !type.isArray())
                || List.of(
                                String.class,
                                Boolean.class,
                                Character.class,
                                UUID.class,
                                InetAddress.class,
                                Locale.class,
                                Currency.class,
                                URL.class,
                                URI.class,
                                Class.class)
                        .contains(type)
                || (Number.class.isAssignableFrom(type)
                        && type != Number.class
                        && (type.getPackageName().equals("java.lang")
                                || type.getPackageName().equals("java.math")));
    }

    private Path choosePath() {
        if (converter != null) {
            return Path.GENERAL;
        }
        if (conversion.direct()) {
            return switch (conversion.columnType()) {
                case VARCHAR -> Path.STRING;
                case INTEGER -> Path.INT;
                case BIGINT -> Path.LONG;
                default -> Path.DIRECT;
            };
        }
        boolean date = javaType == Date.class || javaType == java.sql.Date.class;
        return date && conversion.columnType() == ColumnType.DATE ? Path.DAY : Path.GENERAL;
    }

    /** Returns this type with its times rounded to some digits of a second, as a column of that precision does. */
    public BasicType withSecondPrecision(int digits) {
        Conversion rounding = ColumnConversions.rounding(naturalType(), digits);
        return rounding == null
                ? this
                : new BasicType(attribute, javaType, columnSide, natural.then(rounding), converter, form);
    }

    /** Returns this type with its times, if they have no zone, stored as the clocks of a zone show them. */
    public BasicType withStorageZone(ZoneId zone) {
        // Hibernate, whose setting this is, leaves a calendar alone.
        boolean local = naturalType() == ColumnType.TIMESTAMP || naturalType() == ColumnType.TIME;
        return local && !Calendar.class.isAssignableFrom(columnSide)
                ? new BasicType(attribute, javaType, columnSide, natural, converter, form.in(zone))
                : this;
    }

    /** Returns the store value of a Java value in a column of a type that {@link #fits}, with no converter. */
    public Object toStore(Object value, ColumnType stored) {
        return Objects.requireNonNull(conversionTo(stored)).toStore().apply(value);
    }

    /** Returns why a value of a column that {@link #fits} cannot be read, or null if it can. */
    public @Nullable String whyUnreadable(Object value, ColumnType stored) {
        try {
            Object plain =
                    Objects.requireNonNull(conversionTo(stored)).fromStore().apply(value);
            AttributeConverter<Object, Object> ready = readyConverter();
            if (ready != null) {
                ready.convertToEntityAttribute(plain);
            }
            return null;
        } catch (RuntimeException e) {
            // While the application starts, a converter may still lack what is injected into it.
            return converter != null && e instanceof NullPointerException
                    ? null
                    : Objects.requireNonNullElse(e.getMessage(), e.toString());
        }
    }

    /** A container may be unable to make a converter before the factory exists. */
    private @Nullable AttributeConverter<Object, Object> readyConverter() {
        try {
            return converter == null ? null : converter.get();
        } catch (RuntimeException notYet) {
            return null;
        }
    }

    /** Returns the class of the Java values, never a primitive. */
    public Class<?> javaType() {
        return javaType;
    }

    /** Returns the type of the store values: that of the stored column, once the mapping is bound. */
    public ColumnType columnType() {
        return conversion.columnType();
    }

    /** Returns the column type that the mapping asks for, whatever is stored. */
    public ColumnType naturalType() {
        return natural.columnType();
    }

    /** Returns the class of the values that a converter gives, or {@link #javaType()} if there is no converter. */
    public Class<?> columnSideType() {
        return columnSide;
    }

    /** Tells whether Java values are store values, so that nothing is converted. */
    public boolean direct() {
        return path != Path.DAY && path != Path.GENERAL;
    }

    /** Tells whether an {@link AttributeConverter} applies. It is called for null too. */
    public boolean converted() {
        return converter != null;
    }

    /** Returns how a value is laid out in its column. */
    public Form form() {
        return form;
    }

    /** Tells whether a value can change in place, so that a snapshot needs a {@link #copy}. */
    public boolean mutable() {
        return mutable;
    }

    /** Tells whether the values are {@code Date}s that stand for days, which start when the time zone says. */
    public boolean isLegacyDay() {
        return path == Path.DAY;
    }

    /** Returns the milliseconds of the {@code Date} that stands for an epoch day. */
    public static long startOfDay(long day, TimeZone zone) {
        return LegacyDates.startOf(day, zone);
    }

    /** Tells whether a {@code Date} is the one that stands for its day. */
    public static boolean isStartOfDay(Date date, TimeZone zone) {
        return LegacyDates.isStartOfDay(date.getTime(), zone);
    }

    /** Tells whether reading a stored value runs no application code and, in one time zone, always gives equal values. */
    @SuppressWarnings("ReferenceEquality") // Any other conversion may ask for the time zone.
    public boolean isRepeatable() {
        boolean moment = javaType == Instant.class && columnType() == ColumnType.TIMESTAMP_WITH_ZONE;
        return path != Path.GENERAL || (converter == null && conversion == natural && (moment || javaType.isEnum()));
    }

    /** Tells whether a column of this type can hold the values. */
    public boolean fits(ColumnType stored) {
        return conversionTo(stored) != null;
    }

    /** Adapts to the type of the stored column, which must {@link #fits fit}, while the mapping is bound. */
    public void storeAs(ColumnType stored) {
        if (stored != conversion.columnType()) {
            conversion = Objects.requireNonNull(conversionTo(stored));
            path = choosePath();
        }
    }

    @Nullable
    Conversion conversionTo(ColumnType stored) {
        ZoneId zone = form.zone();
        if (stored == natural.columnType()) {
            if (zone == null) {
                return natural;
            }
            return stored == ColumnType.TIMESTAMP && BasicTypes.isLegacyDate(columnSide)
                    ? LegacyDates.conversion(columnSide, ColumnType.TIMESTAMP_WITH_ZONE)
                            .then(StorageZone.ofMoments(zone))
                    : natural.then(StorageZone.ofLocal(stored, zone));
        }
        if (form.encoding() != Form.Encoding.PLAIN) {
            return null;
        }
        if (BasicTypes.isLegacyDate(columnSide)
                && natural.columnType() == ColumnType.TIMESTAMP
                && stored == ColumnType.TIMESTAMP_WITH_ZONE) {
            return LegacyDates.conversion(columnSide, stored);
        }
        Conversion onward = ColumnConversions.between(natural.columnType(), stored);
        return onward == null ? null : natural.then(onward);
    }

    /**
     * Reads a column as a Java value, which shares nothing mutable with the row.
     *
     * @param zone the default time zone for a {@linkplain #isLegacyDay day}, if the caller has it at hand
     */
    public @Nullable Object read(RowReader row, int slot, @Nullable TimeZone zone) {
        if (path == Path.STRING) {
            return row.getString(slot);
        }
        if (path == Path.DIRECT || path == Path.GENERAL) {
            return fromStore(row.get(slot));
        }
        if (row.isNull(slot)) {
            return null;
        }
        long number = row.getLong(slot);
        if (path == Path.DAY) {
            long millis = zone == null ? LegacyDates.startOf(number) : LegacyDates.startOf(number, zone);
            return javaType == Date.class ? new Date(millis) : new java.sql.Date(millis);
        }
        return path == Path.INT ? (Object) (int) number : (Object) number;
    }

    /** Reads one column of a row as a Java value. */
    public @Nullable Object read(DBPersistable row, int slot) {
        return fromStore(row.get(slot));
    }

    /** Writes a Java value to a column. */
    @NotInlined
    public void write(RowBuilder row, int slot, @Nullable Object value) {
        if (path == Path.STRING) {
            row.putString(slot, (String) value);
        } else if (path == Path.INT && value instanceof Integer number) {
            row.putLong(slot, number);
        } else if (path == Path.DAY && value != null) {
            row.putLong(slot, LegacyDates.epochDay(((Date) value).getTime()));
        } else {
            row.put(slot, toStore(value));
        }
    }

    /** Returns the store value of an instance of {@link #javaType()}. */
    @SuppressWarnings("NullAway") // A converter takes null.
    public @Nullable Object toStore(@Nullable Object value) {
        if (direct()) {
            return value;
        }
        try {
            Object plain = converter == null ? value : converter.get().convertToDatabaseColumn(value);
            return plain == null ? null : conversion.toStore().apply(plain);
        } catch (RuntimeException e) {
            throw new PersistenceException("Cannot store the value of " + attribute + ": " + reason(e), e);
        }
    }

    /** Returns the Java value of a store value. */
    @SuppressWarnings("NullAway") // A converter takes null.
    public @Nullable Object fromStore(@Nullable Object stored) {
        if (direct() && (stored == null || stored.getClass() == javaType)) {
            return stored;
        }
        try {
            // A foreign key may be of another integer type than the key that it refers to.
            Object own = stored instanceof Number number
                            && stored.getClass() != columnType().valueClass()
                    ? ColumnConversions.number(number, columnType())
                    : stored;
            Object plain = own == null ? null : conversion.fromStore().apply(own);
            return converter == null ? plain : converter.get().convertToEntityAttribute(plain);
        } catch (RuntimeException e) {
            String shown = stored instanceof byte[] ? "the stored bytes" : "the stored value '" + stored + "'";
            throw new PersistenceException("Cannot read " + shown + " as " + attribute + ": " + reason(e), e);
        }
    }

    private String reason(RuntimeException e) {
        return converter == null ? e.getMessage() + "." : e.toString();
    }

    /** Returns a value that later changes to this one do not reach. */
    public @Nullable Object copy(@Nullable Object value) {
        if (!mutable || value == null) {
            return value;
        }
        if (value instanceof Date date) {
            // Until it is fully compiled, clone is a call into the JVM.
            return date.getClass() == Date.class ? new Date(date.getTime()) : date.clone();
        }
        if (value instanceof Calendar calendar) {
            return calendar.clone();
        }
        return value instanceof byte[] bytes ? bytes.clone() : fromStore(toStore(value));
    }

    /** Tells whether replacing one Java value with the other leaves the column as it is. */
    public boolean equal(@Nullable Object a, @Nullable Object b) {
        if (a == b) {
            return true;
        }
        if (path == Path.STRING || (a == null) != (b == null)) {
            return converter == null ? Objects.equals(a, b) : sameStored(toStore(a), toStore(b));
        }
        if (path == Path.DAY && a instanceof Date first && b instanceof Date second) {
            return first.getTime() == second.getTime()
                    || LegacyDates.epochDay(first.getTime()) == LegacyDates.epochDay(second.getTime());
        }
        if (!mutable && Objects.equals(a, b)) {
            return true;
        }
        if (a instanceof byte[] first && b instanceof byte[] second) {
            return Arrays.equals(first, second);
        }
        if (sameStored(toStore(a), toStore(b))) {
            return true;
        }
        // One round trip can change a serial form, such as a hash table's size, and a converter may salt its output.
        return mutable
                && (form.encoding() != Form.Encoding.PLAIN
                        ? sameStored(toStore(copy(a)), toStore(copy(b)))
                        : converter != null && !sameStored(toStore(a), toStore(a)) && Objects.deepEquals(a, b));
    }

    private static boolean sameStored(@Nullable Object a, @Nullable Object b) {
        return (a instanceof BigDecimal first && b instanceof BigDecimal second)
                ? first.compareTo(second) == 0
                : Objects.deepEquals(a, b);
    }

    /** Returns a generated number as a Java value, and fails if it is out of range. */
    public Object fromLong(long value) {
        if (javaType == Long.class) {
            return value;
        }
        if (javaType == Integer.class && value == (int) value) {
            return (int) value;
        }
        return javaType == String.class ? Long.toString(value) : Objects.requireNonNull(fromStore(value));
    }

    @Override
    public String toString() {
        return javaType.getSimpleName();
    }
}
