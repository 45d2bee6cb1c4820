package org.pjo.heap.internal.replica;

import java.util.Arrays;

/** What the enhancer leaves in a class that it gave write barriers. */
public final class Enhancement {
    private static final String MARK = "$pjo$barriers";

    private Enhancement() {}

    public static boolean hasBarriers(Class<?> type) {
        return Arrays.stream(type.getDeclaredFields())
                .anyMatch(field -> field.getName().equals(MARK));
    }

    /** Tells whether a class and its superclasses all have barriers. */
    static boolean coversFieldsOf(Class<?> type) {
        return type == Object.class || (hasBarriers(type) && coversFieldsOf(type.getSuperclass()));
    }
}
