package org.pjo.heap.internal.form;

import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.InaccessibleObjectException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A record, which comes back through its canonical constructor. */
final class RecordForm extends Form {
    private final Field[] fields;
    private final Constructor<?> constructor;

    private RecordForm(Class<?> type, Field[] fields, Constructor<?> constructor) {
        super(type, "fields");
        this.fields = fields;
        this.constructor = constructor;
    }

    static Form of(Class<?> type) {
        RecordComponent[] components = type.getRecordComponents();
        try {
            // The fields and not the accessors, which may hand out a new copy each time.
            Field[] fields = new Field[components.length];
            for (int i = 0; i < fields.length; i++) {
                fields[i] = type.getDeclaredField(components[i].getName());
                fields[i].setAccessible(true);
            }
            Constructor<?> constructor = type.getDeclaredConstructor(
                    Arrays.stream(fields).map(Field::getType).toArray(Class<?>[]::new));
            constructor.setAccessible(true);
            return new RecordForm(type, fields, constructor);
        } catch (InaccessibleObjectException | ReflectiveOperationException e) {
            return Forms.closed(type);
        }
    }

    @Override
    public List<String> members() {
        return Arrays.stream(fields).map(Field::getName).toList();
    }

    @Override
    public @Nullable Object[] take(Object object) {
        @Nullable Object[] values = new Object[fields.length];
        try {
            for (int i = 0; i < fields.length; i++) {
                values[i] = fields[i].get(object);
            }
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
        }
        return values;
    }

    @Override
    public int needs() {
        return ALL;
    }

    @Override
    public Object make(@Nullable Object[] values) {
        @Nullable Object[] arguments = new Object[fields.length];
        for (int i = 0; i < fields.length; i++) {
            arguments[i] = Primitives.orDefault(values[i], fields[i].getType());
        }
        try {
            return constructor.newInstance(arguments);
        } catch (InvocationTargetException e) {
            throw new IllegalArgumentException("its constructor refuses the values (" + e.getCause() + ")", e);
        } catch (ReflectiveOperationException | IllegalArgumentException e) {
            throw new IllegalArgumentException("the heap has values of other types for " + members(), e);
        }
    }
}
