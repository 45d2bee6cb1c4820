package org.pjo.heap.internal.form;

import java.nio.charset.StandardCharsets;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A class as a value, which is stored by its name. */
final class ClassForm extends Form {
    private static final List<Class<?>> PRIMITIVES = List.of(
            boolean.class,
            byte.class,
            char.class,
            short.class,
            int.class,
            long.class,
            float.class,
            double.class,
            void.class);

    private final ClassLoader loader;

    ClassForm(ClassLoader loader) {
        super(Class.class, "value");
        this.loader = loader;
    }

    @Override
    public @Nullable Object[] take(Object object) {
        return Piece.after(List.of(), ((Class<?>) object).getName().getBytes(StandardCharsets.UTF_8));
    }

    @Override
    public int needs() {
        return ALL;
    }

    @Override
    public Object make(@Nullable Object[] values) {
        String name = new String(Piece.join(values), StandardCharsets.UTF_8);
        try {
            return Class.forName(name, false, loader);
        } catch (ClassNotFoundException e) {
            return PRIMITIVES.stream()
                    .filter(type -> type.getName().equals(name))
                    .findFirst()
                    .orElseThrow(() -> new IllegalArgumentException("there is no class " + name, e));
        }
    }

    @Override
    public boolean isConstant() {
        return true;
    }
}
