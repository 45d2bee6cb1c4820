package org.pjo.heap.barrier;

import java.lang.invoke.CallSite;
import java.lang.invoke.ConstantCallSite;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Array;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.pjo.heap.HeapException;
import org.pjo.heap.internal.session.Watcher;

/** The write barrier. Only code that the enhancer has rewritten calls it. */
public final class Barrier {
    private Barrier() {}

    /** Precedes a write to a field, and returns the token for {@link #after}. */
    public static @Nullable Object before(@Nullable Object target) {
        return Watcher.before(target);
    }

    /** Precedes a write to a static field, and returns the token for {@link #after}. */
    public static @Nullable Object beforeStatic(Class<?> owner, String name) {
        return Watcher.beforeStatic(owner, name);
    }

    /** Follows a write. */
    public static void after(@Nullable Object token) {
        if (token != null) {
            Watcher.after(token, 0, Integer.MAX_VALUE);
        }
    }

    /** Stands for a store into an array of references. One that the heap refuses is taken back. */
    public static void store(@Nullable Object[] array, int index, @Nullable Object value) {
        Object old = array[index];
        Object token = Watcher.before(array);
        try {
            try {
                array[index] = value;
            } finally {
                afterElement(token, array, index);
            }
        } catch (HeapException e) {
            array[index] = old;
            throw e;
        }
    }

    /** Stands for a store into an array of bytes or of booleans, which have one instruction. */
    public static void storeByte(Object array, int index, int value) {
        Object token = Watcher.before(array);
        try {
            if (array instanceof boolean[] flags) {
                flags[index] = (value & 1) != 0;
            } else {
                ((byte[]) array)[index] = (byte) value;
            }
        } finally {
            afterElement(token, array, index);
        }
    }

    public static void store(int[] array, int index, int value) {
        Object token = Watcher.before(array);
        try {
            array[index] = value;
        } finally {
            afterElement(token, array, index);
        }
    }

    public static void store(long[] array, int index, long value) {
        Object token = Watcher.before(array);
        try {
            array[index] = value;
        } finally {
            afterElement(token, array, index);
        }
    }

    public static void store(float[] array, int index, float value) {
        Object token = Watcher.before(array);
        try {
            array[index] = value;
        } finally {
            afterElement(token, array, index);
        }
    }

    public static void store(double[] array, int index, double value) {
        Object token = Watcher.before(array);
        try {
            array[index] = value;
        } finally {
            afterElement(token, array, index);
        }
    }

    public static void store(char[] array, int index, int value) {
        Object token = Watcher.before(array);
        try {
            array[index] = (char) value;
        } finally {
            afterElement(token, array, index);
        }
    }

    public static void store(short[] array, int index, int value) {
        Object token = Watcher.before(array);
        try {
            array[index] = (short) value;
        } finally {
            afterElement(token, array, index);
        }
    }

    /** Stands for {@link System#arraycopy}. */
    public static void arraycopy(Object source, int from, Object target, int to, int length) {
        Object token = Watcher.before(target);
        try {
            System.arraycopy(source, from, target, to, length);
        } finally {
            Watcher.after(token, Math.max(0, to), to + length);
        }
    }

    /** Links a call of a method of {@link Arrays} that changes its first argument and returns nothing. */
    public static CallSite changingArray(MethodHandles.Lookup caller, String name, MethodType type)
            throws ReflectiveOperationException {
        MethodHandles.Lookup own = MethodHandles.lookup();
        MethodHandle change = MethodHandles.dropArguments(own.findStatic(Arrays.class, name, type), 0, Object.class);
        MethodHandle after = MethodHandles.dropArguments(
                own.findStatic(Barrier.class, "after", MethodType.methodType(void.class, Object.class)),
                0,
                Throwable.class);
        MethodHandle before =
                own.findStatic(Barrier.class, "before", MethodType.methodType(Object.class, Object.class));
        return new ConstantCallSite(MethodHandles.foldArguments(
                MethodHandles.tryFinally(change, after),
                before.asType(MethodType.methodType(Object.class, type.parameterType(0)))));
    }

    private static void afterElement(@Nullable Object token, Object array, int index) {
        if (token != null) {
            Watcher.after(token, index, index >= 0 && index < Array.getLength(array) ? index + 1 : index);
        }
    }
}
