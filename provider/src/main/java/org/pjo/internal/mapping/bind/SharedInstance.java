package org.pjo.internal.mapping.bind;

import java.util.function.Function;
import java.util.function.Supplier;

/** An instance of an application's class that is made once, when first asked for. */
final class SharedInstance implements Supplier<Object> {
    private final Class<?> type;
    private final Function<Class<?>, Object> factory;
    private final java.util.concurrent.atomic.AtomicReference<Object> instance =
            new java.util.concurrent.atomic.AtomicReference<>();

    SharedInstance(Class<?> type, Function<Class<?>, Object> factory) {
        this.type = type;
        this.factory = factory;
    }

    @Override
    public Object get() {
        Object known = instance.get();
        if (known != null) {
            return known;
        }
        // No lock is held while a container makes the bean, as the container takes locks of its own.
        Object made = factory.apply(type);
        Object winner = instance.compareAndExchange(null, made);
        return winner == null ? made : winner;
    }
}
