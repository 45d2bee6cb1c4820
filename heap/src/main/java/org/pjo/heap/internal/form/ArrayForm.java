package org.pjo.heap.internal.form;

import java.lang.reflect.Array;
import org.jspecify.annotations.Nullable;

/** An array of references, whose values are its elements. */
final class ArrayForm extends Form {
    ArrayForm(Class<?> type) {
        super(type, "elements");
    }

    @Override
    public @Nullable Object[] take(Object object) {
        return (Object[]) object;
    }

    @Override
    public Object make(@Nullable Object[] values) {
        return Array.newInstance(type().getComponentType(), values.length);
    }

    @Override
    public void fill(Object object, @Nullable Object[] values) {
        System.arraycopy(values, 0, object, 0, values.length);
    }
}
