package org.pjo.internal.type;

import jakarta.persistence.EnumType;
import jakarta.persistence.EnumeratedValue;
import java.lang.reflect.Field;
import java.lang.reflect.InaccessibleObjectException;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pjo.store.internal.definition.ColumnType;

/** Stores enums by ordinal, by name, or by the field that is marked {@link EnumeratedValue}. */
final class EnumConversions {
    private EnumConversions() {}

    @SuppressWarnings("EnumOrdinal")
    static Conversion of(Class<?> type, @Nullable EnumType declared) {
        Field field = valueField(type);
        boolean textField = field != null && (field.getType() == String.class || field.getType() == char.class);
        boolean byName = declared == null ? textField : declared == EnumType.STRING;
        if (field != null && textField != byName) {
            throw new IllegalArgumentException("the @EnumeratedValue field " + type.getSimpleName() + "."
                    + field.getName() + " does not suit EnumType." + declared + ". Use EnumType."
                    + (textField ? "STRING" : "ORDINAL") + ".");
        }
        Object[] constants = type.getEnumConstants();
        ColumnType column = byName ? ColumnType.VARCHAR : integerType(field, constants.length);
        Object[] stored = new Object[constants.length];
        Map<Object, Object> byValue = new HashMap<>();
        for (int i = 0; i < constants.length; i++) {
            Object value = field != null ? read(field, constants[i]) : byName ? ((Enum<?>) constants[i]).name() : i;
            stored[i] = byName ? value.toString() : ColumnConversions.number((Number) value, column);
            Object twin = byValue.put(stored[i], constants[i]);
            if (twin != null) {
                throw new IllegalArgumentException(type.getSimpleName() + "." + twin + " and " + constants[i]
                        + " have the same @EnumeratedValue, " + value + ". Give each its own.");
            }
        }
        return Conversion.<Object, Object>of(
                column, constant -> stored[((Enum<?>) type.cast(constant)).ordinal()], value -> {
                    Object constant = byValue.get(value);
                    if (constant == null && value instanceof String padded) {
                        constant = byValue.get(padded.stripTrailing());
                    }
                    if (constant == null) {
                        throw new IllegalArgumentException(type.getSimpleName()
                                + " has no such constant. Put the constant back, or update the stored rows");
                    }
                    return constant;
                });
    }

    private static ColumnType integerType(@Nullable Field field, int constants) {
        if (field == null) {
            return constants <= Byte.MAX_VALUE + 1 ? ColumnType.TINYINT : ColumnType.SMALLINT;
        }
        return switch (field.getType().getName()) {
            case "byte" -> ColumnType.TINYINT;
            case "short" -> ColumnType.SMALLINT;
            case "int" -> ColumnType.INTEGER;
            default ->
                throw new IllegalArgumentException(
                        "the @EnumeratedValue field " + field.getName() + " must be a byte, short, int or String.");
        };
    }

    private static @Nullable Field valueField(Class<?> type) {
        Field found = null;
        for (Field field : type.getDeclaredFields()) {
            if (field.isAnnotationPresent(EnumeratedValue.class)) {
                if (found != null) {
                    throw new IllegalArgumentException(
                            type.getSimpleName() + " has two @EnumeratedValue fields. Keep one.");
                }
                found = field;
            }
        }
        return found;
    }

    private static Object read(Field field, Object constant) {
        try {
            field.setAccessible(true);
            Object value = field.get(constant);
            if (value == null) {
                throw new IllegalArgumentException("the @EnumeratedValue of " + constant + " is null. Give it one.");
            }
            return value;
        } catch (IllegalAccessException | InaccessibleObjectException e) {
            throw new IllegalArgumentException("the @EnumeratedValue field cannot be read: " + e.getMessage(), e);
        }
    }
}
