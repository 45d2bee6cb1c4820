package org.pjo.internal.type;

import java.io.ObjectStreamClass;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the classes that a value of some type is made of, and describes them for {@link Form#shape()}. */
final class Shapes {
    private final Set<Type> seen = new HashSet<>();
    private final Set<Class<?>> classes = new LinkedHashSet<>();

    private Shapes() {}

    /** Returns the classes that the types name, and those of their fields in turn. The JDK's are not looked into. */
    static Set<Class<?>> reachable(Type... types) {
        Shapes shapes = new Shapes();
        List.of(types).forEach(shapes::visit);
        return shapes.classes;
    }

    static boolean isJdk(Class<?> type) {
        return type.getName().startsWith("java.");
    }

    private void visit(Type type) {
        if (!seen.add(type)) {
            return;
        }
        if (type instanceof ParameterizedType generic) {
            visit(generic.getRawType());
            Arrays.stream(generic.getActualTypeArguments()).forEach(this::visit);
        } else if (type instanceof Class<?> raw && raw.isArray()) {
            visit(raw.getComponentType());
        } else if (type instanceof Class<?> raw && !raw.isPrimitive()) {
            classes.add(raw);
            fields(raw).forEach(field -> visit(field.getGenericType()));
        }
    }

    private static Stream<Field> fields(Class<?> type) {
        return Stream.<Class<?>>iterate(
                        type, each -> each != null && !isJdk(each) && !each.isEnum(), Class::getSuperclass)
                .flatMap(Shapes::declaredFields)
                .filter(field -> (field.getModifiers() & (Modifier.STATIC | Modifier.TRANSIENT)) == 0);
    }

    private static Stream<Field> declaredFields(Class<?> type) {
        try {
            return Arrays.stream(type.getDeclaredFields());
        } catch (NoClassDefFoundError optionalDependency) {
            return Stream.empty();
        }
    }

    /** Describes a type by the names of its fields and constants, and for serialisation by its versions too. */
    static String of(Type type, boolean versioned) {
        return reachable(type).stream().map(each -> describe(each, versioned)).collect(Collectors.joining());
    }

    private static String describe(Class<?> type, boolean versioned) {
        ObjectStreamClass serial = versioned && !isJdk(type) ? ObjectStreamClass.lookup(type) : null;
        Stream<String> members = type.isEnum()
                ? Arrays.stream(type.getEnumConstants()).map(constant -> ((Enum<?>) constant).name())
                : fields(type)
                        .map(field -> field.getName() + ":" + field.getType().getName());
        return type.getName() + members.toList() + (serial == null ? "" : serial.getSerialVersionUID());
    }
}
