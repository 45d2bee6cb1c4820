package org.pjo.heap.internal.form;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An array of primitives. It has no values: its elements are stored as little-endian bytes. */
public final class PrimitiveArrayForm extends Form {
    private static final Map<Class<?>, Integer> WIDTHS = Map.of(
            boolean.class,
            1,
            byte.class,
            1,
            char.class,
            2,
            short.class,
            2,
            int.class,
            4,
            float.class,
            4,
            long.class,
            8,
            double.class,
            8);

    private final int width;

    PrimitiveArrayForm(Class<?> type) {
        super(type, "bytes");
        this.width = requireNonNull(WIDTHS.get(type.getComponentType()));
    }

    /** Returns the bytes that an element takes. */
    public int width() {
        return width;
    }

    public Object make(int length) {
        return Array.newInstance(type().getComponentType(), length);
    }

    @Override
    public Object make(@Nullable Object[] values) {
        return make(values.length);
    }

    @Override
    public @Nullable Object[] take(Object object) {
        return new Object[0];
    }

    /** Copies some elements to a buffer, from its position on. */
    public void write(Object array, int from, int count, ByteBuffer bytes) {
        if (array instanceof byte[] elements) {
            bytes.put(elements, from, count);
        } else if (array instanceof int[] elements) {
            bytes.asIntBuffer().put(elements, from, count);
        } else if (array instanceof long[] elements) {
            bytes.asLongBuffer().put(elements, from, count);
        } else if (array instanceof double[] elements) {
            bytes.asDoubleBuffer().put(elements, from, count);
        } else if (array instanceof float[] elements) {
            bytes.asFloatBuffer().put(elements, from, count);
        } else if (array instanceof char[] elements) {
            bytes.asCharBuffer().put(elements, from, count);
        } else if (array instanceof short[] elements) {
            bytes.asShortBuffer().put(elements, from, count);
        } else {
            for (int i = from; i < from + count; i++) {
                bytes.put((byte) (((boolean[]) array)[i] ? 1 : 0));
            }
        }
    }

    /** Copies some elements from a buffer, from its position on. */
    public void read(Object array, int from, int count, ByteBuffer bytes) {
        if (array instanceof byte[] elements) {
            bytes.get(elements, from, count);
        } else if (array instanceof int[] elements) {
            bytes.asIntBuffer().get(elements, from, count);
        } else if (array instanceof long[] elements) {
            bytes.asLongBuffer().get(elements, from, count);
        } else if (array instanceof double[] elements) {
            bytes.asDoubleBuffer().get(elements, from, count);
        } else if (array instanceof float[] elements) {
            bytes.asFloatBuffer().get(elements, from, count);
        } else if (array instanceof char[] elements) {
            bytes.asCharBuffer().get(elements, from, count);
        } else if (array instanceof short[] elements) {
            bytes.asShortBuffer().get(elements, from, count);
        } else {
            for (int i = from; i < from + count; i++) {
                ((boolean[]) array)[i] = bytes.get() != 0;
            }
        }
    }
}
