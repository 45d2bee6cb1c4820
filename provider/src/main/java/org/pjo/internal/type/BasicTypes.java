package org.pjo.internal.type;

import jakarta.persistence.AttributeConverter;
import jakarta.persistence.EnumType;
import java.lang.invoke.MethodType;
import java.lang.reflect.Type;
import java.sql.Time;
import java.util.Calendar;
import java.util.Date;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pjo.store.internal.definition.ColumnType;

/** Makes basic types. Each takes the name of its attribute, for messages. */
public final class BasicTypes {
    private BasicTypes() {}

    /** Returns the wrapper of a primitive class, and any other class as it is. */
    public static Class<?> boxed(Class<?> type) {
        return type.isPrimitive() ? MethodType.methodType(type).wrap().returnType() : type;
    }

    /** Tells whether a class is stored without a converter and without serialisation. */
    public static boolean isStandard(Class<?> type) {
        return type.isEnum() || isLegacyDate(type) || StandardConversions.of(boxed(type)) != null;
    }

    /** Tells whether a class is {@code Calendar}, {@code Date} or one of the JDK's subclasses of them. */
    public static boolean isLegacyDate(Class<?> type) {
        return (Date.class.isAssignableFrom(type) || Calendar.class.isAssignableFrom(type))
                && type.getName().startsWith("java.");
    }

    /** Returns the default type of a class for which {@link #isStandard} holds. */
    public static BasicType standard(String attribute, Class<?> type) {
        if (type.isEnum()) {
            return ofEnum(attribute, type, null);
        }
        if (isLegacyDate(type)) {
            ColumnType whole = type == Time.class ? ColumnType.TIME : ColumnType.TIMESTAMP;
            return legacyDate(attribute, type, type == java.sql.Date.class ? ColumnType.DATE : whole);
        }
        return new BasicType(attribute, boxed(type), Objects.requireNonNull(StandardConversions.of(boxed(type))));
    }

    /** Returns the type of a legacy date that is stored as a {@code DATE}, {@code TIME} or {@code TIMESTAMP}. */
    public static BasicType legacyDate(String attribute, Class<?> type, ColumnType column) {
        return new BasicType(attribute, type, LegacyDates.conversion(type, column));
    }

    /** Returns the type of an enum; an {@link IllegalArgumentException} says why it has none. */
    public static BasicType ofEnum(String attribute, Class<?> type, @Nullable EnumType declared) {
        return new BasicType(attribute, type, EnumConversions.of(type, declared));
    }

    /** Returns the type of a {@code Class} attribute, which is stored by name and loaded without being initialised. */
    public static BasicType ofClass(String attribute, Class<?> owner) {
        Conversion byName = Conversion.<Class<?>, String>of(
                ColumnType.VARCHAR,
                Class::getName,
                name -> Stream.<Class<?>>of(
                                boolean.class,
                                byte.class,
                                short.class,
                                char.class,
                                int.class,
                                long.class,
                                float.class,
                                double.class,
                                void.class)
                        .filter(primitive -> primitive.getName().equals(name))
                        .findFirst()
                        .orElseGet(() -> load(name, owner)));
        return new BasicType(attribute, Class.class, byName);
    }

    private static Class<?> load(String name, Class<?> owner) {
        try {
            return Class.forName(name, false, owner.getClassLoader());
        } catch (ClassNotFoundException e) {
            throw new IllegalArgumentException("no class has that name", e);
        }
    }

    /** Returns the type of a value that is stored by Java serialisation, for an attribute of the owner class. */
    public static BasicType serialized(String attribute, Type declared, Class<?> type, Class<?> owner) {
        return new BasicType(
                attribute,
                type,
                new SerialForm(declared, type, owner).conversion(),
                new Form(Form.Encoding.SERIAL, null, Shapes.of(declared, true)));
    }

    /** Returns the type of an array or collection that {@link ArrayForm#suits}, for an attribute of the owner class. */
    public static BasicType array(String attribute, Type declared, Class<?> type, Class<?> owner, BasicType element) {
        Conversion serial = new SerialForm(declared, type, owner).conversion();
        String shape = element.javaType().getName()
                + element.naturalType()
                + element.form().shape();
        return new BasicType(
                attribute,
                type,
                ArrayForm.conversion(type, element, serial),
                new Form(Form.Encoding.ARRAY, element, shape));
    }

    /** Returns the type of a value that is stored as JSON; an {@link IllegalArgumentException} says why it has none. */
    public static BasicType json(String attribute, Type declared, Class<?> type, Class<?> owner) {
        return new BasicType(
                attribute,
                type,
                JsonForm.conversion(declared, type, owner),
                new Form(Form.Encoding.JSON, null, Shapes.of(declared, false)));
    }

    /** Returns the type of a value that a converter turns into values of another basic type. */
    public static BasicType converted(
            Class<?> type,
            Class<?> converterClass,
            Supplier<AttributeConverter<Object, Object>> converter,
            BasicType columnSide) {
        return new BasicType(boxed(type), converter, columnSide, converterClass.getName() + Shapes.of(type, false));
    }
}
