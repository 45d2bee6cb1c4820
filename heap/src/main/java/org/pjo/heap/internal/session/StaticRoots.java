package org.pjo.heap.internal.session;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pjo.heap.DurableRoot;
import org.pjo.heap.HeapException;
import org.pjo.heap.internal.replica.Enhancement;

/** The static fields that are durable roots, each under the name of its class, a dot and its own. */
public final class StaticRoots {
    static final StaticRoots NONE = new StaticRoots(List.of());

    /** For each class, the durable roots that it declares or inherits, by the field's name. */
    private static final ClassValue<Map<String, Field>> DECLARED = new ClassValue<>() {
        @Override
        protected Map<String, Field> computeValue(Class<?> type) {
            Map<String, Field> fields =
                    new HashMap<>(type.getSuperclass() == null ? Map.of() : get(type.getSuperclass()));
            for (Field field : type.getDeclaredFields()) {
                fields.remove(field.getName());
                if (field.isAnnotationPresent(DurableRoot.class)) {
                    fields.put(field.getName(), field);
                }
            }
            return fields;
        }
    };

    private final List<Field> fields;

    private StaticRoots(List<Field> fields) {
        this.fields = fields;
    }

    /** Finds the roots of some classes, or throws {@link HeapException} if one cannot work. */
    public static StaticRoots of(List<Class<?>> classes) {
        Set<Field> fields = new LinkedHashSet<>();
        for (Class<?> type : classes) {
            if (DECLARED.get(type).isEmpty()) {
                throw new HeapException(
                        type.getName() + " has no field that is marked @DurableRoot. Name the classes that have.");
            }
            fields.addAll(DECLARED.get(type).values());
        }
        fields.forEach(StaticRoots::check);
        return new StaticRoots(List.copyOf(fields));
    }

    /** Returns the durable root that a write to a static field names, or null if that is an ordinary field. */
    public static @Nullable Field find(Class<?> owner, String name) {
        try {
            return DECLARED.get(owner).get(name);
        } catch (NoClassDefFoundError e) {
            // A class whose fields cannot be listed was never given to recover.
            return null;
        }
    }

    public static String nameOf(Field field) {
        return field.getDeclaringClass().getName() + "." + field.getName();
    }

    public List<Field> fields() {
        return fields;
    }

    static @Nullable Object read(Field field) {
        try {
            return field.get(null);
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
        }
    }

    static void write(Field field, @Nullable Object value) {
        try {
            field.set(null, value);
        } catch (IllegalAccessException | IllegalArgumentException e) {
            throw new HeapException(
                    "The durable root " + nameOf(field) + " is a "
                            + field.getType().getTypeName() + ", and the heap has "
                            + (value == null ? "null" : "a " + value.getClass().getTypeName())
                            + " for it. Give the field its old type or a new name.",
                    e);
        }
    }

    private static void check(Field field) {
        String root = "The durable root " + nameOf(field);
        if (!Modifier.isStatic(field.getModifiers()) || Modifier.isFinal(field.getModifiers())) {
            throw new HeapException(root + " cannot be set at recovery. Make it static and not final.");
        }
        if (!Enhancement.hasBarriers(field.getDeclaringClass())) {
            throw new HeapException(
                    root
                            + " has no write barrier, so writes would be lost. Run with -javaagent:pjo-enhancer-<version>-agent.jar, or enhance the classes when they are built.");
        }
        if (!field.trySetAccessible()) {
            throw new HeapException(root + " is out of reach. Have its module open "
                    + field.getDeclaringClass().getPackageName() + ".");
        }
    }
}
