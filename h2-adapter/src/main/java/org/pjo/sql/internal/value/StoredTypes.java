package org.pjo.sql.internal.value;

import org.h2.engine.Constants;
import org.h2.value.DataType;
import org.h2.value.TypeInfo;
import org.h2.value.Value;
import org.pjo.store.internal.definition.ColumnDefinition;
import org.pjo.store.internal.definition.ColumnType;

/** Pairs SQL's types with the store's. */
public final class StoredTypes {
    private StoredTypes() {}

    /** Returns a nullable column that holds exactly the values of a type, or refuses the type. */
    public static ColumnDefinition column(String name, TypeInfo type) {
        ColumnDefinition column = ColumnDefinition.of(name, of(type));
        long declared = type.getDeclaredPrecision();
        int length = declared < 0 || declared >= Constants.MAX_STRING_LENGTH ? 0 : (int) declared;
        return switch (type.getValueType()) {
            case Value.VARCHAR, Value.CLOB, Value.VARBINARY, Value.BLOB, Value.JAVA_OBJECT -> column.withLength(length);
            case Value.CHAR, Value.BINARY -> column.withLength((int) type.getPrecision());
            case Value.VARCHAR_IGNORECASE -> column.withLength(length).withIgnoreCase(true);
            case Value.NUMERIC ->
                column.withLength(declared < Constants.MAX_NUMERIC_PRECISION ? length : 0)
                        .withScale(type.getScale());
            default -> column;
        };
    }

    /** Returns the SQL type of a column that SQL did not declare. */
    public static String sql(ColumnDefinition column) {
        String length = column.length() == 0 ? "" : "(" + column.length() + ")";
        return switch (column.type()) {
            case VARCHAR -> (column.ignoreCase() ? "VARCHAR_IGNORECASE" : "CHARACTER VARYING") + length;
            case BINARY -> "BINARY VARYING" + length;
            case DECIMAL ->
                column.scale() < 0
                        ? "DECFLOAT"
                        : "NUMERIC(" + (column.length() == 0 ? Constants.MAX_NUMERIC_PRECISION : column.length()) + ", "
                                + column.scale() + ")";
            case DOUBLE -> "DOUBLE PRECISION";
            case TIME, TIMESTAMP -> column.type() + "(9)";
            case TIME_WITH_ZONE -> "TIME(9) WITH TIME ZONE";
            case TIMESTAMP_WITH_ZONE -> "TIMESTAMP(9) WITH TIME ZONE";
            default -> column.type().name();
        };
    }

    /** Tells whether only some of the stored type's values are values of a type. */
    public static boolean needsValidation(TypeInfo type) {
        int kind = type.getValueType();
        return kind == Value.ENUM || kind == Value.JSON || kind == Value.GEOMETRY || kind == Value.ARRAY;
    }

    static ColumnType of(TypeInfo type) {
        return switch (type.getValueType()) {
            case Value.BOOLEAN -> ColumnType.BOOLEAN;
            case Value.TINYINT -> ColumnType.TINYINT;
            case Value.SMALLINT -> ColumnType.SMALLINT;
            case Value.INTEGER -> ColumnType.INTEGER;
            case Value.BIGINT -> ColumnType.BIGINT;
            case Value.REAL -> ColumnType.REAL;
            case Value.DOUBLE -> ColumnType.DOUBLE;
            case Value.NUMERIC, Value.DECFLOAT -> ColumnType.DECIMAL;
            case Value.CHAR, Value.VARCHAR, Value.VARCHAR_IGNORECASE, Value.CLOB, Value.ENUM, Value.JSON ->
                ColumnType.VARCHAR;
            case Value.BINARY, Value.VARBINARY, Value.BLOB, Value.JAVA_OBJECT, Value.GEOMETRY -> ColumnType.BINARY;
            case Value.DATE -> ColumnType.DATE;
            case Value.TIME -> ColumnType.TIME;
            case Value.TIME_TZ -> ColumnType.TIME_WITH_ZONE;
            case Value.TIMESTAMP -> ColumnType.TIMESTAMP;
            case Value.TIMESTAMP_TZ -> ColumnType.TIMESTAMP_WITH_ZONE;
            case Value.UUID -> ColumnType.UUID;
            case Value.ARRAY -> {
                of((TypeInfo) type.getExtTypeInfo());
                yield ColumnType.BINARY;
            }
            default -> {
                if (!DataType.isIntervalType(type.getValueType())) {
                    throw Errors.unsupported(
                            "columns of type " + type.getTraceSQL(), "Give each part a column of its own.");
                }
                yield ColumnType.DECIMAL;
            }
        };
    }
}
