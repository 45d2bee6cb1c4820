package org.pjo.heap.internal.form;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InvalidClassException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamClass;
import java.io.OutputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Any other serialisable class of the JDK, whose fields nothing else can reach. Its values are the objects that it leads to and
 * that have a form of their own, and then its serial bytes. Those name no class of the application but arrays and enums, and
 * no other is resolved when they are read.
 */
public final class SerialForm extends Form {
    static final String KIND = "serial";

    private final ClassLoader loader;

    /** What stands in the bytes for one of the values. Its name and its field are part of the file format. */
    private record Link(int index) implements Serializable {}

    SerialForm(Class<?> type, ClassLoader loader) {
        super(type, KIND);
        this.loader = loader;
    }

    @Override
    public @Nullable Object[] take(Object object) {
        List<Object> linked = new ArrayList<>();
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new Output(bytes, linked)) {
            out.writeObject(object);
        } catch (IOException e) {
            throw new IllegalArgumentException("it refuses to be serialised (" + e + ")", e);
        }
        return Piece.after(linked, bytes.toByteArray());
    }

    @Override
    public int needs() {
        return ALL;
    }

    @Override
    public Object make(@Nullable Object[] values) {
        try (ObjectInputStream in = new Input(new ByteArrayInputStream(Piece.join(values)), values)) {
            return in.readObject();
        } catch (IOException | ClassNotFoundException e) {
            throw new IllegalArgumentException("it refuses its values (" + e + ")", e);
        }
    }

    @Override
    public boolean isConstant() {
        return type().getName().startsWith("java.time.");
    }

    @Override
    public boolean looksInto(@Nullable Object[] values) {
        return (Set.class.isAssignableFrom(type()) || Map.class.isAssignableFrom(type())) && !Inline.is(values[0]);
    }

    /** Tells whether a set or a map finds each of its own keys. */
    public static boolean findsItsKeys(Object collection) {
        Set<?> keys = collection instanceof Map<?, ?> map ? map.keySet() : (Set<?>) collection;
        return keys.stream().allMatch(keys::contains);
    }

    private static final class Output extends ObjectOutputStream {
        private final List<Object> linked;
        private boolean started;

        Output(OutputStream bytes, List<Object> linked) throws IOException {
            super(bytes);
            this.linked = linked;
            enableReplaceObject(true);
        }

        @Override
        protected Object replaceObject(Object object) {
            Class<?> type = object.getClass();
            boolean part = !started
                    || Inline.is(object)
                    || type.isArray()
                    || (Forms.isJdk(type)
                            && !type.isHidden()
                            && object instanceof Serializable
                            && CollectionForms.of(type) == null
                            && !(object instanceof String));
            started = true;
            if (part) {
                return object;
            }
            linked.add(object);
            return new Link(linked.size() - 1);
        }
    }

    private final class Input extends ObjectInputStream {
        private final @Nullable Object[] values;

        Input(InputStream bytes, @Nullable Object[] values) throws IOException {
            super(bytes);
            this.values = values;
            enableResolveObject(true);
        }

        @Override
        protected Class<?> resolveClass(ObjectStreamClass description) throws IOException, ClassNotFoundException {
            // An ObjectInputFilter would also be asked about the objects that links stand for.
            Class<?> type = find(description);
            if (type != Link.class && !type.isArray() && !type.isEnum() && !Forms.isJdk(type)) {
                throw new InvalidClassException(type.getName(), "not a class of the JDK");
            }
            return type;
        }

        @Override
        protected Class<?> resolveProxyClass(String[] interfaces) throws IOException {
            throw new InvalidClassException("a proxy");
        }

        private Class<?> find(ObjectStreamClass description) throws IOException, ClassNotFoundException {
            try {
                return description.getName().equals(Link.class.getName())
                        ? Link.class
                        : Class.forName(description.getName(), false, loader);
            } catch (ClassNotFoundException e) {
                return super.resolveClass(description);
            }
        }

        @Override
        protected @Nullable Object resolveObject(Object object) {
            return object instanceof Link link ? values[link.index()] : object;
        }
    }
}
