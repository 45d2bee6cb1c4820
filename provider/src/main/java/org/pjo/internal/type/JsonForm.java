package org.pjo.internal.type;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.util.List;
import org.pjo.store.internal.definition.ColumnType;

/** Stores an attribute as JSON text, with the application's own Jackson, which is known here only by name. */
final class JsonForm {
    private static final String JACKSON_2 = "com.fasterxml.jackson.databind.ObjectMapper";
    private static final String JACKSON_3 = "tools.jackson.databind.json.JsonMapper";

    /** A mapper is slow to make, so the attributes of a class share one, which goes when that class does. */
    private static final ClassValue<Object> MAPPERS = new ClassValue<>() {
        @Override
        protected Object computeValue(Class<?> mapperClass) {
            try {
                Object start = mapperClass.getName().equals(JACKSON_2)
                        ? mapperClass.getConstructor().newInstance()
                        : mapperClass.getMethod("builder").invoke(null);
                return mapperClass.isInstance(start)
                        ? call(start, "findAndRegisterModules")
                        : call(call(start, "findAndAddModules"), "build");
            } catch (ReflectiveOperationException e) {
                throw new IllegalArgumentException("Jackson does not start: " + e, e);
            }
        }
    };

    private JsonForm() {}

    /** Returns the conversion of a type; an {@link IllegalArgumentException} says why it has none. */
    static Conversion conversion(Type declared, Class<?> type, Class<?> owner) {
        Object mapper = MAPPERS.get(mapperClass(type, owner));
        try {
            Object described =
                    mapper.getClass().getMethod("constructType", Type.class).invoke(mapper, declared);
            Class<?> description =
                    mapper.getClass().getMethod("constructType", Type.class).getReturnType();
            Object reader =
                    mapper.getClass().getMethod("readerFor", description).invoke(mapper, described);
            Object writer =
                    mapper.getClass().getMethod("writerFor", description).invoke(mapper, described);
            Method read = reader.getClass().getMethod("readValue", String.class);
            Method write = writer.getClass().getMethod("writeValueAsString", Object.class);
            return Conversion.of(
                    ColumnType.VARCHAR, value -> apply(write, writer, value), text -> apply(read, reader, text));
        } catch (ReflectiveOperationException e) {
            throw new IllegalArgumentException(
                    "Jackson cannot take its type: " + (e.getCause() == null ? e : e.getCause()), e);
        }
    }

    private static Class<?> mapperClass(Class<?> type, Class<?> owner) {
        ClassNotFoundException absent = null;
        for (String name :
                type.getName().startsWith("tools.jackson.") ? List.of(JACKSON_3) : List.of(JACKSON_2, JACKSON_3)) {
            try {
                return Class.forName(name, false, owner.getClassLoader());
            } catch (ClassNotFoundException e) {
                absent = e;
            }
        }
        throw new IllegalArgumentException(
                "it is stored as JSON, which needs Jackson. Add jackson-databind, or give it a converter.", absent);
    }

    private static Object call(Object target, String method) throws ReflectiveOperationException {
        return target.getClass().getMethod(method).invoke(target);
    }

    private static Object apply(Method method, Object target, Object argument) {
        try {
            return method.invoke(target, argument);
        } catch (InvocationTargetException | IllegalAccessException e) {
            Throwable cause = e.getCause() == null ? e : e.getCause();
            throw new IllegalArgumentException(cause.getMessage(), cause);
        }
    }
}
