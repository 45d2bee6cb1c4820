package org.pjo.enhancement;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.lang.reflect.Field;

/** The ways in which tools get past an entity's methods. */
final class Tools {
    private Tools() {}

    static Writer serialised(Writer writer) throws IOException, ClassNotFoundException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(writer);
        }
        return (Writer) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
    }

    static void setByReflection(Writer writer, String name, Object value) {
        try {
            field(name).set(writer, value);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }

    static Object getByReflection(Writer writer, String name) throws ReflectiveOperationException {
        return field(name).get(writer);
    }

    private static Field field(String name) throws NoSuchFieldException {
        Field field = Writer.class.getDeclaredField(name);
        field.setAccessible(true);
        return field;
    }
}
