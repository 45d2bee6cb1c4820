package org.pjo.internal.mapping;

import jakarta.persistence.PersistenceException;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.util.Objects;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Converts between an id object and its key. */
final class IdCodec {
    private final IdShape shape;
    private final int width;

    IdCodec(IdShape shape) {
        this.shape = shape;
        this.width = shape.types().size();
    }

    @Nullable
    Object[] toKey(Object id) {
        @Nullable Object[] key = new Object[width];
        flatten(shape, id, key, 0);
        return key;
    }

    private static int flatten(IdShape shape, @Nullable Object value, @Nullable Object[] key, int at) {
        if (shape instanceof IdShape.Single single) {
            key[at] = single.type().toStore(value);
            return at + 1;
        }
        int next = at;
        for (IdShape.Part part : ((IdShape.Composite) shape).parts()) {
            Object member = value == null ? null : part.property().get(value);
            if (member != null && part.entity() != null) {
                member = part.entity().id().of(member);
            }
            next = flatten(part.shape(), member, key, next);
        }
        return next;
    }

    Object fromKey(@Nullable Object[] key, BiFunction<EntityMapping, Object, Object> references) {
        return Objects.requireNonNull(assemble(shape, key, new int[1], references));
    }

    private static @Nullable Object assemble(
            IdShape shape, @Nullable Object[] key, int[] next, BiFunction<EntityMapping, Object, Object> references) {
        if (shape instanceof IdShape.Single single) {
            return single.type().fromStore(key[next[0]++]);
        }
        IdShape.Composite composite = (IdShape.Composite) shape;
        @Nullable Object[] values = new Object[composite.parts().size()];
        for (int i = 0; i < values.length; i++) {
            IdShape.Part part = composite.parts().get(i);
            Object value = assemble(part.shape(), key, next, references);
            values[i] = value == null || part.entity() == null ? value : references.apply(part.entity(), value);
        }
        return make(composite, values);
    }

    /** Returns an id with one part replaced: the same object if it can be changed, and otherwise a new one. */
    static Object with(IdShape.Composite shape, @Nullable Object id, String name, Object value) {
        @Nullable Object[] values = new Object[shape.parts().size()];
        for (int i = 0; i < values.length; i++) {
            Property property = shape.parts().get(i).property();
            if (!property.name().equals(name)) {
                values[i] = id == null ? null : property.get(id);
            } else if (id == null || shape.javaType().isRecord()) {
                values[i] = value;
            } else {
                property.set(id, value);
                return id;
            }
        }
        return make(shape, values);
    }

    static Object make(IdShape.Composite shape, @Nullable Object[] values) {
        Class<?> type = shape.javaType();
        try {
            if (type.isRecord()) {
                Class<?>[] types = new Class<?>[values.length];
                for (int i = 0; i < types.length; i++) {
                    types[i] = ((Field) shape.parts().get(i).property().member()).getType();
                    if (values[i] == null && types[i].isPrimitive()) {
                        values[i] = Array.get(Array.newInstance(types[i], 1), 0);
                    }
                }
                Constructor<?> canonical = type.getDeclaredConstructor(types);
                canonical.setAccessible(true);
                return canonical.newInstance(values);
            }
            Constructor<?> constructor = type.getDeclaredConstructor();
            constructor.setAccessible(true);
            Object id = constructor.newInstance();
            for (int i = 0; i < values.length; i++) {
                if (values[i] != null) {
                    shape.parts().get(i).property().set(id, values[i]);
                }
            }
            return id;
        } catch (ReflectiveOperationException e) {
            throw new PersistenceException("Cannot make an instance of the id class " + type.getName() + ": " + e, e);
        }
    }
}
