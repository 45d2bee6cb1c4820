package org.pjo.internal.type;

import java.io.ByteArrayOutputStream;
import java.io.ObjectStreamConstants;
import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pjo.store.internal.definition.ColumnType;
import org.pjo.store.internal.row.ColumnValues;

/**
 * Stores an array or a collection of basic values in one column: each element in the store's encoding, after its
 * length in four bytes. The SQL adapter keeps an {@code ARRAY} the same way, so each reads the other's.
 */
public final class ArrayForm {
    private static final Set<Class<?>> LISTS = Set.of(Collection.class, List.class, ArrayList.class);
    private static final Set<Class<?>> SETS = Set.of(Set.class, HashSet.class, LinkedHashSet.class);
    private static final Set<Class<?>> SORTED_SETS = Set.of(SortedSet.class, TreeSet.class);

    private ArrayForm() {}

    /** Tells whether values of this class can be made from their elements. */
    public static boolean suits(Class<?> type) {
        return type.isArray() || LISTS.contains(type) || SETS.contains(type) || SORTED_SETS.contains(type);
    }

    /** Takes the conversion that reads what an older provider stored by serialisation. */
    static Conversion conversion(Class<?> type, BasicType element, Conversion serial) {
        return Conversion.<Object, byte[]>of(
                ColumnType.BINARY,
                value -> pack(elementsOf(value).stream().map(element::toStore).toList()),
                bytes -> isSerialized(bytes)
                        ? serial.fromStore().apply(bytes)
                        : make(
                                type,
                                unpack(bytes, element.naturalType()).stream()
                                        .map(element::fromStore)
                                        .toList()));
    }

    /** Read as a length, the mark of a serialised object is negative. */
    private static boolean isSerialized(byte[] bytes) {
        return bytes.length > Short.BYTES && ByteBuffer.wrap(bytes).getShort() == ObjectStreamConstants.STREAM_MAGIC;
    }

    private static Collection<?> elementsOf(Object value) {
        return value instanceof Collection<?> collection
                ? collection
                : IntStream.range(0, Array.getLength(value))
                        .mapToObj(i -> Array.get(value, i))
                        .toList();
    }

    private static Object make(Class<?> type, List<?> elements) {
        if (type.isArray()) {
            Object array = Array.newInstance(type.getComponentType(), elements.size());
            for (int i = 0; i < elements.size(); i++) {
                if (elements.get(i) == null && type.getComponentType().isPrimitive()) {
                    throw new IllegalArgumentException("an element is null");
                }
                Array.set(array, i, elements.get(i));
            }
            return array;
        }
        if (LISTS.contains(type)) {
            return new ArrayList<Object>(elements);
        }
        return SETS.contains(type) ? new LinkedHashSet<Object>(elements) : new TreeSet<Object>(elements);
    }

    /** Returns the bytes of some store values. */
    public static byte[] pack(List<?> elements) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        for (Object element : elements) {
            byte[] bytes = ColumnValues.encode(element);
            out.writeBytes(
                    ByteBuffer.allocate(Integer.BYTES).putInt(bytes.length).array());
            out.writeBytes(bytes);
        }
        return out.toByteArray();
    }

    /** Returns the store values in some bytes, or throws {@link IllegalArgumentException} if they hold anything else. */
    public static List<@Nullable Object> unpack(byte[] packed, ColumnType type) {
        List<@Nullable Object> elements = new ArrayList<>();
        ByteBuffer in = ByteBuffer.wrap(packed);
        while (in.hasRemaining()) {
            int length = in.remaining() < Integer.BYTES ? 0 : in.getInt();
            if (length <= 0 || length > in.remaining()) {
                throw new IllegalArgumentException("it is not an array");
            }
            byte[] bytes = new byte[length];
            in.get(bytes);
            elements.add(decode(bytes, type));
        }
        return elements;
    }

    /** The store decodes whatever type it is told, so only the way back shows that the type was right. */
    private static @Nullable Object decode(byte[] bytes, ColumnType type) {
        RuntimeException failure = null;
        try {
            Object element = ColumnValues.decode(bytes, type);
            if (Arrays.equals(ColumnValues.encode(element), bytes)) {
                return element;
            }
        } catch (RuntimeException e) {
            failure = e;
        }
        throw new IllegalArgumentException("an element is not of the type " + type, failure);
    }
}
