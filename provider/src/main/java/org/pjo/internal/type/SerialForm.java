package org.pjo.internal.type;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputFilter;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamClass;
import java.lang.reflect.Proxy;
import java.lang.reflect.Type;
import java.security.CodeSource;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pjo.store.internal.definition.ColumnType;

/**
 * Stores an attribute by Java serialisation. Only these classes are written or read: the JDK's values and collections,
 * enums, classes that lie in the same jar or directory as the entity or the declared type, the declared type's
 * subclasses, the types of all their fields, and whatever {@code jdk.serialFilter} allows.
 */
final class SerialForm {
    private static final Set<String> JDK_PACKAGES = Set.of(
            "java.lang",
            "java.math",
            "java.net",
            "java.sql",
            "java.time",
            "java.time.chrono",
            "java.util",
            "java.util.concurrent",
            "java.util.concurrent.atomic",
            "java.util.concurrent.locks",
            "sun.util.calendar");

    private final Class<?> owner;
    private final Class<?> rawType;

    private final Set<Class<?>> declared = new HashSet<>();
    private final Set<CodeSource> homes = new HashSet<>();

    SerialForm(Type type, Class<?> rawType, Class<?> owner) {
        this.owner = owner;
        this.rawType = rawType;
        homes.add(owner.getProtectionDomain().getCodeSource());
        homes.add(rawType.getProtectionDomain().getCodeSource());
        homes.remove(null);
        Shapes.reachable(type, rawType).stream()
                .filter(each -> !Shapes.isJdk(each) || (!each.isInterface() && each != Object.class))
                .forEach(declared::add);
    }

    Conversion conversion() {
        return Conversion.of(ColumnType.BINARY, this::write, this::read);
    }

    private boolean allows(Class<?> type) {
        if (type.isArray() || type.isPrimitive() || type.isEnum() || type.isInterface()) {
            return true;
        }
        if (JDK_PACKAGES.contains(type.getPackageName())
                || homes.contains(type.getProtectionDomain().getCodeSource())) {
            return true;
        }
        return declared.stream().anyMatch(each -> each.isAssignableFrom(type) || type.isAssignableFrom(each));
    }

    private record ClassOnly(Class<?> serialClass, long arrayLength, long depth, long references, long streamBytes)
            implements ObjectInputFilter.FilterInfo {}

    private boolean passes(ObjectInputFilter.FilterInfo info) {
        ObjectInputFilter global = ObjectInputFilter.Config.getSerialFilter();
        ObjectInputFilter.Status status = global == null ? ObjectInputFilter.Status.UNDECIDED : global.checkInput(info);
        if (status != ObjectInputFilter.Status.UNDECIDED) {
            return status == ObjectInputFilter.Status.ALLOWED;
        }
        return info.serialClass() == null || allows(info.serialClass());
    }

    private static IllegalArgumentException refusal(@Nullable Class<?> type) {
        return new IllegalArgumentException("the serialisation filter refuses " + type
                + ". Declare the attribute with that type, use a converter, or allow it with -Djdk.serialFilter");
    }

    private byte[] write(Object value) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes) {
            @Override
            protected void annotateClass(Class<?> type) {
                // What could not be read back is refused now, while the application still has it.
                if (!passes(new ClassOnly(type, -1, 1, 0, 0))) {
                    throw refusal(type);
                }
            }

            @Override
            protected void annotateProxyClass(Class<?> type) {
                annotateClass(Proxy.class);
            }
        }) {
            out.writeObject(value);
        } catch (IOException e) {
            throw new IllegalArgumentException(e.toString(), e);
        }
        return bytes.toByteArray();
    }

    private Object read(byte[] bytes) {
        long longestArray = Math.max(1 << 20, bytes.length * 8L);
        try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes)) {
            @Override
            protected Class<?> resolveClass(ObjectStreamClass type) throws IOException, ClassNotFoundException {
                try {
                    return Class.forName(type.getName(), false, owner.getClassLoader());
                } catch (ClassNotFoundException e) {
                    return super.resolveClass(type);
                }
            }
        }) {
            in.setObjectInputFilter(info -> {
                if (info.arrayLength() > longestArray || !passes(info)) {
                    throw refusal(info.serialClass());
                }
                return ObjectInputFilter.Status.ALLOWED;
            });
            Object value = in.readObject();
            if (value != null && !rawType.isInstance(value)) {
                throw new IllegalArgumentException("it is a " + value.getClass().getName());
            }
            return value;
        } catch (IOException | ClassNotFoundException e) {
            throw new IllegalArgumentException(
                    e.getCause() == null ? e.toString() : e.getCause().getMessage(), e);
        }
    }
}
