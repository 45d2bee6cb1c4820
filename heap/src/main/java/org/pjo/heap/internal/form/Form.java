package org.pjo.heap.internal.form;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** How the objects of one class are taken apart into values, and put together again. */
public abstract class Form {
    /** Stands for all of an object's values in {@link #needs}. */
    public static final int ALL = Integer.MAX_VALUE;

    private final Class<?> type;
    private final String kind;

    Form(Class<?> type, String kind) {
        this.type = type;
        this.kind = kind;
    }

    public final Class<?> type() {
        return type;
    }

    /** Names the meaning of the values. The heap stores this, so a kind never changes. */
    public final String kind() {
        return kind;
    }

    /** Names the first values, which are matched by name when the class changes. */
    public List<String> members() {
        return List.of();
    }

    /** Returns an object's values. The caller does not change the array. */
    public abstract @Nullable Object[] take(Object object);

    /** Counts the first values that {@link #make} needs. With {@link #ALL}, the object is never filled. */
    public int needs() {
        return 0;
    }

    /** Makes an object, of whose values only those that it needs are there yet. */
    public abstract Object make(@Nullable Object[] values);

    /** Gives an object its values, in place of those it has. */
    public void fill(Object object, @Nullable Object[] values) {}

    /** Tells whether an object can neither change nor refer to one that can. */
    public boolean isConstant() {
        return false;
    }

    /** Tells whether filling compares or hashes some of the values, which must then be whole. */
    public boolean looksInto(@Nullable Object[] values) {
        return false;
    }
}
