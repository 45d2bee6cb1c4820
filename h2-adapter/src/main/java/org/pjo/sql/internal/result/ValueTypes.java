package org.pjo.sql.internal.result;

import jakarta.persistence.PersistenceException;
import java.lang.reflect.Array;
import java.math.BigDecimal;
import java.sql.Blob;
import java.sql.Clob;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Timestamp;
import java.sql.Types;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Period;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import javax.sql.rowset.serial.SerialBlob;
import javax.sql.rowset.serial.SerialClob;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.access.References;
import org.pjo.internal.context.PersistenceContext;
import org.pjo.internal.mapping.Mapping;
import org.pjo.internal.query.function.Casts;
import org.pjo.internal.type.BasicType;
import org.pjo.internal.type.BasicTypes;

/** Converts between JDBC's values and Java's. A class that the unit maps in only one way is converted in that way. */
public final class ValueTypes {
    private static final Map<String, Class<?>> ELEMENTS = Map.of(
            "BOOLEAN", Boolean.class,
            "TINYINT", Byte.class,
            "SMALLINT", Short.class,
            "INTEGER", Integer.class,
            "BIGINT", Long.class,
            "REAL", Float.class,
            "DOUBLE PRECISION", Double.class,
            "NUMERIC", BigDecimal.class,
            "CHARACTER VARYING", String.class,
            "UUID", UUID.class);

    private final Mapping mapping;
    private final Map<Class<?>, Optional<BasicType>> known = new ConcurrentHashMap<>();

    public ValueTypes(Mapping mapping) {
        this.mapping = mapping;
    }

    public Mapping mapping() {
        return mapping;
    }

    /** Returns the class of a column's values that loses nothing. */
    public static Class<?> classOf(ResultSetMetaData metadata, int column) throws SQLException {
        return switch (metadata.getColumnType(column)) {
            case Types.BOOLEAN -> Boolean.class;
            case Types.TINYINT -> Byte.class;
            case Types.SMALLINT -> Short.class;
            case Types.INTEGER -> Integer.class;
            case Types.BIGINT -> Long.class;
            case Types.REAL -> Float.class;
            case Types.DOUBLE -> Double.class;
            case Types.FLOAT -> metadata.getPrecision(column) <= 24 ? Float.class : Double.class;
            case Types.NUMERIC, Types.DECIMAL -> BigDecimal.class;
            case Types.CHAR -> metadata.getPrecision(column) == 1 ? Character.class : String.class;
            case Types.VARCHAR -> String.class;
            case Types.CLOB -> Clob.class;
            case Types.BLOB -> Blob.class;
            case Types.DATE -> LocalDate.class;
            case Types.TIME -> LocalTime.class;
            case Types.TIMESTAMP -> LocalDateTime.class;
            case Types.TIME_WITH_TIMEZONE -> OffsetTime.class;
            case Types.TIMESTAMP_WITH_TIMEZONE -> OffsetDateTime.class;
            case Types.ARRAY -> Object[].class;
            default -> classByName(metadata.getColumnTypeName(column));
        };
    }

    /** Returns the class of a result's column where none is asked for, which is the one that Hibernate gives on H2. */
    static Class<?> defaultClassOf(ResultSetMetaData metadata, int column) throws SQLException {
        Class<?> exact = classOf(metadata, column);
        if (exact == Object[].class) {
            String element = metadata.getColumnTypeName(column).replaceFirst("(?:\\(.*\\))? ARRAY$", "");
            return ELEMENTS.getOrDefault(element, Object.class).arrayType();
        } else if (metadata.getColumnType(column) == Types.VARCHAR && metadata.getPrecision(column) == 1) {
            return Character.class;
        }
        return exact == UUID.class ? byte[].class : exact;
    }

    /** Returns what reads a column as {@link #defaultClassOf} says, except that an empty text is no character. */
    ColumnReader defaultReader(ResultSetMetaData metadata, int column) throws SQLException {
        Class<?> type = defaultClassOf(metadata, column);
        if (type != Character.class) {
            return reader(metadata, column, type);
        }
        return row -> {
            String text = row.getString(column);
            return text != null && text.length() == 1 ? (Object) text.charAt(0) : text;
        };
    }

    private static Class<?> classByName(String name) {
        if (name.startsWith("ENUM") || name.equals("JSON")) {
            return String.class;
        } else if (name.startsWith("INTERVAL")) {
            return name.contains("YEAR") || name.contains("MONTH") ? Period.class : Duration.class;
        }
        return name.equals("UUID") ? UUID.class : name.startsWith("BINARY") ? byte[].class : Object.class;
    }

    /** Tells whether a class is that of one column's values. */
    boolean isValue(Class<?> type) {
        return type.getName().startsWith("java.") || type.isArray() || basic(type) != null;
    }

    /** Returns what reads a column as a class, or as {@link #classOf} says if that class is vaguer. */
    public ColumnReader reader(ResultSetMetaData metadata, int column, Class<?> wanted) throws SQLException {
        Class<?> natural = classOf(metadata, column);
        ColumnReader plain = plain(column, natural);
        if (wanted.isAssignableFrom(natural)) {
            return plain;
        } else if (List.of(String.class, byte[].class, UUID.class, Clob.class, Blob.class)
                .contains(wanted)) {
            return plain(column, wanted);
        } else if (natural == Object[].class && wanted.isArray()) {
            return row -> plain.read(row) instanceof Object[] elements ? array(elements, wanted) : null;
        }
        if (wanted == java.util.Date.class) {
            return plain(column, Timestamp.class);
        }
        BasicType basic = basic(wanted);
        boolean byName = wanted.isEnum()
                && natural == String.class
                && basic != null
                && basic.columnType().isInteger();
        if (basic == null || byName || isConvertible(natural, wanted)) {
            return row -> Casts.convert(plain.read(row), wanted);
        }
        return row -> basic.fromStore(row.getObject(column, basic.columnType().valueClass()));
    }

    private static boolean isConvertible(Class<?> from, Class<?> to) {
        return !to.isEnum() && org.pjo.internal.query.function.Types.comparable(from, to);
    }

    private static Object array(Object[] elements, Class<?> type) {
        Object array = Array.newInstance(type.getComponentType(), elements.length);
        for (int i = 0; i < elements.length; i++) {
            Array.set(array, i, Casts.convert(elements[i], type.getComponentType()));
        }
        return array;
    }

    private static ColumnReader plain(int column, Class<?> type) {
        if (type == Clob.class) {
            return row -> {
                String text = row.getString(column);
                return text == null ? null : new SerialClob(text.toCharArray());
            };
        } else if (type == Blob.class) {
            return row -> {
                byte[] bytes = row.getBytes(column);
                return bytes == null ? null : new SerialBlob(bytes);
            };
        } else if (type == Object[].class) {
            return row -> row.getObject(column) instanceof java.sql.Array array ? array.getArray() : null;
        }
        return type == Object.class ? row -> row.getObject(column) : row -> row.getObject(column, type);
    }

    /** Returns what JDBC gets for an argument. An entity stands for its id. */
    public @Nullable Object toJdbc(@Nullable Object value, @Nullable PersistenceContext context) {
        if (value == null || value instanceof String || value instanceof byte[] || value instanceof Long) {
            return value;
        }
        Class<?> type = value instanceof Enum<?> constant ? constant.getDeclaringClass() : value.getClass();
        BasicType basic = basic(type);
        if (basic != null) {
            return basic.toStore(value);
        } else if (type.isArray()) {
            @Nullable Object[] elements = new Object[Array.getLength(value)];
            for (int i = 0; i < elements.length; i++) {
                elements[i] = toJdbc(Array.get(value, i), context);
            }
            return elements;
        } else if (context != null && mapping.entity(References.entityClass(value)) != null) {
            @Nullable Object[] key = context.objects().keyOf(value);
            if (key == null) {
                throw new PersistenceException("A query was given a " + type.getSimpleName() + " that has no id yet.");
            }
            return key.length == 1 ? key[0] : key;
        }
        return value;
    }

    private @Nullable BasicType basic(Class<?> type) {
        return known.computeIfAbsent(type, this::findBasic).orElse(null);
    }

    private Optional<BasicType> findBasic(Class<?> type) {
        if (!type.getName().startsWith("java.") && !type.isArray()) {
            List<BasicType> uses = mapping.tables().stream()
                    .flatMap(table -> table.columns().stream())
                    .flatMap(column -> column.types().stream())
                    .filter(use -> use.javaType() == type)
                    .toList();
            if (uses.stream().map(BasicType::naturalType).distinct().count() == 1) {
                return Optional.of(uses.get(0));
            }
        }
        return BasicTypes.isStandard(type)
                ? Optional.of(BasicTypes.standard("a value of a native query", type))
                : Optional.empty();
    }
}
