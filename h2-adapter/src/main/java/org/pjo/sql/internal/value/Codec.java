package org.pjo.sql.internal.value;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayOutputStream;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.h2.api.ErrorCode;
import org.h2.api.IntervalQualifier;
import org.h2.engine.CastDataProvider;
import org.h2.message.DbException;
import org.h2.util.IntervalUtils;
import org.h2.util.JSR310Utils;
import org.h2.value.TypeInfo;
import org.h2.value.Value;
import org.h2.value.ValueArray;
import org.h2.value.ValueBinary;
import org.h2.value.ValueBlob;
import org.h2.value.ValueBoolean;
import org.h2.value.ValueChar;
import org.h2.value.ValueClob;
import org.h2.value.ValueDecfloat;
import org.h2.value.ValueDouble;
import org.h2.value.ValueGeometry;
import org.h2.value.ValueInterval;
import org.h2.value.ValueJavaObject;
import org.h2.value.ValueJson;
import org.h2.value.ValueNull;
import org.h2.value.ValueNumeric;
import org.h2.value.ValueReal;
import org.h2.value.ValueSmallint;
import org.h2.value.ValueTinyint;
import org.h2.value.ValueUuid;
import org.h2.value.ValueVarbinary;
import org.h2.value.ValueVarchar;
import org.h2.value.ValueVarcharIgnoreCase;
import org.jspecify.annotations.Nullable;
import org.pjo.store.internal.definition.ColumnType;
import org.pjo.store.internal.row.ColumnValues;
import org.pjo.store.internal.row.RowReader;

/** Turns the stored values of one column into H2's, and back. */
public final class Codec {
    private final TypeInfo type;
    private final int kind;
    private final ColumnType stored;
    private final CastDataProvider database;

    public Codec(TypeInfo type, CastDataProvider database) {
        this.type = type;
        this.kind = type.getValueType();
        this.stored = StoredTypes.of(type);
        this.database = database;
    }

    public TypeInfo type() {
        return type;
    }

    /** Tells whether the store orders these values as H2 does. Equal values are always stored alike. */
    public boolean keepsOrder() {
        return !StoredTypes.needsValidation(type);
    }

    public Value read(RowReader row, int slot) {
        if (row.isNull(slot)) {
            return ValueNull.INSTANCE;
        }
        return switch (kind) {
            case Value.INTEGER -> Fresh.integer((int) row.getLong(slot));
            case Value.BIGINT -> Fresh.bigint(row.getLong(slot));
            case Value.DATE -> Fresh.date(row.getLong(slot));
            case Value.VARCHAR -> Fresh.varchar(requireNonNull(row.getString(slot)));
            default -> toValue(row.get(slot));
        };
    }

    /** Returns H2's form of a stored value. */
    public Value toValue(@Nullable Object value) {
        if (value == null) {
            return ValueNull.INSTANCE;
        }
        return switch (kind) {
            case Value.BOOLEAN -> ValueBoolean.get((Boolean) value);
            case Value.TINYINT -> ValueTinyint.get(((Number) value).byteValue());
            case Value.SMALLINT -> ValueSmallint.get(((Number) value).shortValue());
            case Value.INTEGER -> Fresh.integer(((Number) value).intValue());
            case Value.BIGINT -> Fresh.bigint(((Number) value).longValue());
            case Value.REAL -> ValueReal.get((Float) value);
            case Value.DOUBLE -> ValueDouble.get((Double) value);
            case Value.NUMERIC, Value.DECFLOAT -> toNumber((BigDecimal) value);
            case Value.VARCHAR -> Fresh.varchar((String) value);
            case Value.VARCHAR_IGNORECASE -> ValueVarcharIgnoreCase.get((String) value);
            case Value.CHAR -> ValueChar.get((String) value).castTo(type, database);
            case Value.CLOB -> ValueClob.createSmall((String) value);
            case Value.ENUM -> ValueVarchar.get((String) value).convertTo(type, database);
            case Value.JSON -> ValueJson.fromJson((String) value);
            case Value.VARBINARY -> ValueVarbinary.getNoCopy((byte[]) value);
            case Value.BINARY -> ValueBinary.getNoCopy((byte[]) value);
            case Value.BLOB -> ValueBlob.createSmall((byte[]) value);
            case Value.JAVA_OBJECT -> ValueJavaObject.getNoCopy((byte[]) value);
            case Value.GEOMETRY -> ValueGeometry.getFromEWKB((byte[]) value);
            case Value.ARRAY -> toArray(ByteBuffer.wrap((byte[]) value));
            case Value.DATE -> Fresh.date(((LocalDate) value).toEpochDay());
            case Value.TIME -> JSR310Utils.localTimeToValue((LocalTime) value);
            case Value.TIME_TZ -> JSR310Utils.offsetTimeToValue((OffsetTime) value);
            case Value.TIMESTAMP -> JSR310Utils.localDateTimeToValue((LocalDateTime) value);
            case Value.TIMESTAMP_TZ -> JSR310Utils.offsetDateTimeToValue((OffsetDateTime) value);
            case Value.UUID -> ValueUuid.get((UUID) value);
            default ->
                IntervalUtils.intervalFromAbsolute(
                        IntervalQualifier.valueOf(kind - Value.INTERVAL_YEAR), ((BigDecimal) value).toBigInteger());
        };
    }

    /** Returns the stored form of a value that has this column's type. */
    public @Nullable Object toStored(Value value) {
        if (value instanceof ValueNull) {
            return null;
        }
        return switch (stored) {
            case BOOLEAN -> value.getBoolean();
            case TINYINT, SMALLINT, INTEGER, BIGINT -> value.getLong();
            case REAL -> value.getFloat();
            case DOUBLE -> value.getDouble();
            case DECIMAL ->
                value instanceof ValueInterval interval
                        ? new BigDecimal(IntervalUtils.intervalToAbsolute(interval))
                        : plain(value.getBigDecimal());
            case VARCHAR -> kind == Value.CHAR ? unpadded(value.getString()) : value.getString();
            case BINARY -> value instanceof ValueArray array ? toBytes(array) : value.getBytesNoCopy();
            case DATE -> JSR310Utils.valueToLocalDate(value, database);
            case TIME -> JSR310Utils.valueToLocalTime(value, database);
            case TIME_WITH_ZONE -> JSR310Utils.valueToOffsetTime(value, database);
            case TIMESTAMP -> JSR310Utils.valueToLocalDateTime(value, database);
            case TIMESTAMP_WITH_ZONE -> JSR310Utils.valueToOffsetDateTime(value, database);
            case UUID -> ((ValueUuid) value).getUuid();
        };
    }

    /** A number of no fixed scale keeps its trailing zeros, which H2's own DECFLOAT values would lose. */
    private static Value toNumber(BigDecimal number) {
        return Math.abs(number.scale()) > ValueNumeric.MAXIMUM_SCALE
                ? ValueDecfloat.get(number)
                : Fresh.numeric(number);
    }

    private static BigDecimal plain(BigDecimal number) {
        return number.scale() < 0 && number.scale() > -100 ? number.setScale(0) : number;
    }

    /** Entities neither pad their text nor expect padding. One space stays, for a {@code char} attribute. */
    private static String unpadded(String text) {
        int end = text.length();
        while (end > 1 && text.charAt(end - 1) == ' ') {
            end--;
        }
        return text.substring(0, end);
    }

    /** An array is its elements in the store's encoding, each after its length. */
    private byte[] toBytes(ValueArray array) {
        Codec elements = new Codec((TypeInfo) type.getExtTypeInfo(), database);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        for (Value element : array.getList()) {
            byte[] bytes = ColumnValues.encode(elements.toStored(element));
            out.writeBytes(
                    ByteBuffer.allocate(Integer.BYTES).putInt(bytes.length).array());
            out.writeBytes(bytes);
        }
        return out.toByteArray();
    }

    private Value toArray(ByteBuffer in) {
        Codec elements = new Codec((TypeInfo) type.getExtTypeInfo(), database);
        List<Value> values = new ArrayList<>();
        while (in.hasRemaining()) {
            int length = in.remaining() < Integer.BYTES ? 0 : in.getInt();
            if (length <= 0 || length > in.remaining()) {
                throw DbException.get(ErrorCode.DATA_CONVERSION_ERROR_1, "BINARY VARYING to " + type.getTraceSQL());
            }
            byte[] bytes = new byte[length];
            in.get(bytes);
            values.add(elements.toValue(ColumnValues.decode(bytes, elements.stored)));
        }
        return ValueArray.get(elements.type, values.toArray(new Value[0]), database);
    }
}
