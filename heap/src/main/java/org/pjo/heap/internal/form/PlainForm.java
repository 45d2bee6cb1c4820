package org.pjo.heap.internal.form;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.InaccessibleObjectException;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** An ordinary class. Its fields are stored, but for the static and transient ones, and no constructor of it runs. */
final class PlainForm extends Form {
    /** The classes of the JDK with hidden state that a stored class may extend. Its elements follow its fields. */
    private static final Set<Class<?>> EXTENSIBLE =
            Set.of(ArrayList.class, LinkedList.class, HashSet.class, LinkedHashSet.class, HashMap.class);

    private final Field[] fields;
    private final List<String> names;
    private final Constructor<?> constructor;
    private final @Nullable Form elements;

    private PlainForm(Class<?> type, List<Field> fields, Constructor<?> constructor, @Nullable Form elements) {
        super(type, elements == null ? "fields" : "fields and " + elements.kind());
        this.fields = fields.toArray(Field[]::new);
        this.constructor = constructor;
        this.elements = elements;
        List<String> distinct = new ArrayList<>();
        for (Field field : fields) {
            String name = field.getName();
            distinct.add(distinct.contains(name) ? field.getDeclaringClass().getName() + "." + name : name);
        }
        this.names = List.copyOf(distinct);
    }

    static Form of(Class<?> type) {
        List<Field> fields = new ArrayList<>();
        Class<?> base = type;
        for (; !Forms.isJdk(base); base = base.getSuperclass()) {
            fields.addAll(0, stored(base));
        }
        boolean extensible = EXTENSIBLE.contains(base);
        if (!extensible && hasState(base)) {
            return new Unstorable(type, "it extends " + base.getName() + ", whose fields are hidden");
        }
        try {
            fields.forEach(field -> field.setAccessible(true));
            return new PlainForm(
                    type,
                    fields,
                    allocator(type, extensible ? base : Object.class),
                    extensible ? CollectionForms.of(base) : null);
        } catch (InaccessibleObjectException e) {
            return Forms.closed(type);
        } catch (ReflectiveOperationException e) {
            return new Unstorable(type, "this runtime lacks the module jdk.unsupported");
        }
    }

    @Override
    public List<String> members() {
        return names;
    }

    @Override
    public @Nullable Object[] take(Object object) {
        @Nullable Object[] values = new Object[fields.length];
        if (elements != null) {
            @Nullable Object[] rest = elements.take(object);
            values = new Object[fields.length + rest.length];
            System.arraycopy(rest, 0, values, fields.length, rest.length);
        }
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
    public Object make(@Nullable Object[] values) {
        try {
            return constructor.newInstance();
        } catch (ReflectiveOperationException e) {
            throw new IllegalArgumentException("it cannot be instantiated (" + e + ")", e);
        }
    }

    @Override
    public void fill(Object object, @Nullable Object[] values) {
        setFields(object, values);
        if (elements != null) {
            elements.fill(object, Arrays.copyOfRange(values, fields.length, values.length));
            // Its own add may have counted the elements again.
            setFields(object, values);
        }
    }

    @Override
    public boolean looksInto(@Nullable Object[] values) {
        return elements != null && elements.looksInto(Arrays.copyOfRange(values, fields.length, values.length));
    }

    private void setFields(Object object, @Nullable Object[] values) {
        for (int i = 0; i < fields.length; i++) {
            try {
                fields[i].set(object, Primitives.orDefault(values[i], fields[i].getType()));
            } catch (IllegalAccessException | IllegalArgumentException e) {
                throw new IllegalArgumentException(
                        "its field " + names.get(i) + " is a "
                                + fields[i].getType().getTypeName() + ", and the heap has a "
                                + requireNonNull(values[i]).getClass().getTypeName() + " for it",
                        e);
            }
        }
    }

    private static List<Field> stored(Class<?> type) {
        return Arrays.stream(type.getDeclaredFields())
                .filter(field -> (field.getModifiers() & (Modifier.STATIC | Modifier.TRANSIENT)) == 0)
                .sorted(Comparator.comparing(Field::getName))
                .toList();
    }

    /** Transient fields count in a concrete class: most collections keep their elements in them. */
    private static boolean hasState(Class<?> base) {
        for (Class<?> type = base; type != Object.class; type = type.getSuperclass()) {
            if (!Modifier.isAbstract(type.getModifiers()) || !stored(type).isEmpty()) {
                return true;
            }
        }
        return false;
    }

    /** Returns what makes an instance by running only a superclass's constructor, as serialisation does. */
    private static Constructor<?> allocator(Class<?> type, Class<?> base) throws ReflectiveOperationException {
        Class<?> factory = Class.forName("sun.reflect.ReflectionFactory");
        return (Constructor<?>) factory.getMethod("newConstructorForSerialization", Class.class, Constructor.class)
                .invoke(factory.getMethod("getReflectionFactory").invoke(null), type, base.getConstructor());
    }
}
