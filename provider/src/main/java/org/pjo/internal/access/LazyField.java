package org.pjo.internal.access;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A field of an enhanced class whose value can be decoded when it is first used.
 *
 * <p>Until then it holds a placeholder, known by its identity. Null would not do: a null written by reflection could not
 * be told from it. Only text and bytes qualify, since nothing else is large enough to gain.
 */
public final class LazyField {
    private static final Map<Class<?>, Object> PLACEHOLDERS =
            Map.of(String.class, new String(new char[0]), byte[].class, new byte[0], char[].class, new char[0]);

    private final Layout layout;
    private final int position;
    private final Object placeholder;

    private LazyField(Layout layout, int position, Object placeholder) {
        this.layout = layout;
        this.position = position;
        this.placeholder = placeholder;
    }

    static @Nullable LazyField of(Layout layout, Field field) {
        Object placeholder = PLACEHOLDERS.get(field.getType());
        int position = layout.all().indexOf(field);
        boolean guarded = position >= 0 && Modifier.isPrivate(field.getModifiers());
        return placeholder == null || !guarded || layout.isId(position)
                ? null
                : new LazyField(layout, position, placeholder);
    }

    /** Whether a value read through an {@link Accessor} stands for a field that has not been decoded. */
    @SuppressWarnings("ReferenceEquality")
    public static boolean isPlaceholder(@Nullable Object value) {
        return value != null && PLACEHOLDERS.get(value.getClass()) == value;
    }

    /** What the field, and the snapshot, hold until the field is used. */
    public Object placeholder() {
        return placeholder;
    }

    int position() {
        return position;
    }

    String name() {
        return layout.all().get(position).getName();
    }

    /** Stores the decoded value, unless the application has got past the guards and stored its own. */
    void fill(Object instance, @Nullable Object value) {
        if (layout.fields().get(instance, position) == placeholder) {
            layout.fields().set(instance, position, value);
        }
    }
}
