package org.pjo.internal.validation;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A unit's automatic Bean Validation. No type of the optional validation API shows here. */
public interface Validation extends AutoCloseable {
    /** Validates nothing. */
    Validation NONE = (entityClass, event) -> null;

    /** When an entity is validated: right after its callbacks for the same event have run. */
    enum Event {
        PRE_PERSIST,
        PRE_UPDATE,
        PRE_REMOVE
    }

    /**
     * Returns the check for instances of exactly this class, or null if there is nothing to check. Ask once per class
     * and keep the answer. The check is thread-safe, and throws {@code ConstraintViolationException}.
     */
    @Nullable
    Consumer<Object> check(Class<?> entityClass, Event event);

    @Override
    default void close() {}
}
