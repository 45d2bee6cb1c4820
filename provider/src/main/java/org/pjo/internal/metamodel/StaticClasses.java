package org.pjo.internal.metamodel;

import jakarta.persistence.EntityGraph;
import jakarta.persistence.TypedQueryReference;
import jakarta.persistence.metamodel.Attribute;
import jakarta.persistence.metamodel.ManagedType;
import jakarta.persistence.metamodel.Metamodel;
import jakarta.persistence.metamodel.StaticMetamodel;
import java.lang.System.Logger.Level;
import java.lang.reflect.Field;
import java.lang.reflect.InaccessibleObjectException;
import java.lang.reflect.Modifier;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Fills the fields of static metamodel classes such as {@code Order_}. */
final class StaticClasses {
    private final Metamodel metamodel;
    private final Supplier<? extends Map<String, ?>> graphs;
    private final Supplier<? extends Map<String, ?>> queries;

    StaticClasses(
            Metamodel metamodel,
            Supplier<? extends Map<String, ?>> graphs,
            Supplier<? extends Map<String, ?>> queries) {
        this.metamodel = metamodel;
        this.graphs = graphs;
        this.queries = queries;
    }

    void fill(Class<?> managedClass) {
        String name = managedClass.getName();
        fill(managedClass, name + "_");
        if (managedClass.isMemberClass()) {
            // Processors nest the class of Outer.Inner in that of Outer.
            fill(managedClass, name.replace("$", "_$") + "_");
        }
    }

    private void fill(Class<?> managedClass, String name) {
        Class<?> staticClass;
        try {
            staticClass = Class.forName(name, false, managedClass.getClassLoader());
        } catch (ClassNotFoundException absent) {
            return;
        }
        StaticMetamodel marker = staticClass.getAnnotation(StaticMetamodel.class);
        if (marker != null && marker.value() != managedClass) {
            return;
        }
        MetaManaged<?> type = (MetaManaged<?>) metamodel.managedType(managedClass);
        for (Field field : staticClass.getDeclaredFields()) {
            if (Modifier.isStatic(field.getModifiers()) && !Modifier.isFinal(field.getModifiers())) {
                fill(field, type);
            }
        }
    }

    private void fill(Field field, MetaManaged<?> type) {
        Class<?> kind = field.getType();
        Object value;
        if (Attribute.class.isAssignableFrom(kind)) {
            value = type.find(field.getName());
        } else if (ManagedType.class.isAssignableFrom(kind)) {
            value = type;
        } else if (kind == EntityGraph.class) {
            value = named(graphs.get(), field, "");
        } else if (kind == TypedQueryReference.class) {
            value = named(queries.get(), field, "_");
        } else {
            return;
        }
        if (!kind.isInstance(value)) {
            warn(field, "the mapping has nothing of that name and kind. Generate the class again");
            return;
        }
        try {
            field.setAccessible(true);
            field.set(null, value);
        } catch (IllegalAccessException | InaccessibleObjectException e) {
            warn(field, "it is not accessible. Open its package");
        }
    }

    private static @Nullable Object named(Map<String, ?> definitions, Field field, String suffix) {
        for (Map.Entry<String, ?> definition : definitions.entrySet()) {
            StringBuilder identifier = new StringBuilder("_");
            definition
                    .getKey()
                    .codePoints()
                    .forEach(c -> identifier.appendCodePoint(Character.isJavaIdentifierPart(c) ? c : '_'));
            if (field.getName().contentEquals(identifier.append(suffix))) {
                return definition.getValue();
            }
        }
        return null;
    }

    private static void warn(Field field, String reason) {
        System.getLogger(StaticClasses.class.getName())
                .log(
                        Level.WARNING,
                        field.getDeclaringClass().getName() + "." + field.getName() + " stays null: " + reason + ".");
    }
}
