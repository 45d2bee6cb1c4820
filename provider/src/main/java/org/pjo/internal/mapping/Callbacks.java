package org.pjo.internal.mapping;

import jakarta.persistence.PersistenceException;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The callback methods of one entity class and its listeners, in the order in which they run. */
public final class Callbacks {
    private final Callback[][] byEvent = new Callback[LifecycleEvent.values().length][];

    /**
     * One method to call.
     *
     * @param listener gives the listener; null for a method of the entity itself
     */
    public record Callback(Method method, @Nullable Supplier<Object> listener) {}

    /** Makes the callbacks. */
    @SuppressWarnings("EnumOrdinal") // An array keeps the test on every persist and load to two reads.
    public Callbacks(Map<LifecycleEvent, List<Callback>> callbacks) {
        for (LifecycleEvent event : LifecycleEvent.values()) {
            byEvent[event.ordinal()] = callbacks.getOrDefault(event, List.of()).toArray(new Callback[0]);
        }
    }

    /** Tells whether the event has any callback. */
    @SuppressWarnings("EnumOrdinal")
    public boolean has(LifecycleEvent event) {
        return byEvent[event.ordinal()].length > 0;
    }

    /** Runs the event's callbacks. An unchecked exception from one passes through as it is. */
    @SuppressWarnings("EnumOrdinal")
    public void fire(LifecycleEvent event, Object entity) {
        for (Callback callback : byEvent[event.ordinal()]) {
            call(callback, entity);
        }
    }

    private static void call(Callback callback, Object entity) {
        try {
            if (callback.listener() == null) {
                callback.method().invoke(entity);
            } else {
                callback.method().invoke(callback.listener().get(), entity);
            }
        } catch (ReflectiveOperationException e) {
            Throwable cause = e.getCause() == null ? e : e.getCause();
            if (cause instanceof RuntimeException unchecked) {
                throw unchecked;
            }
            if (cause instanceof Error error) {
                throw error;
            }
            throw new PersistenceException("The callback " + callback.method() + " failed: " + cause, cause);
        }
    }
}
