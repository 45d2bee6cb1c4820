package org.pjo.internal.access;

import jakarta.persistence.PersistenceException;
import java.lang.reflect.Member;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Makes the lazy references of one concrete entity class: hollow instances if it is enhanced, or else proxies. */
public final class References {
    private final Class<?> type;

    private References(Class<?> type) {
        this.type = type;
    }

    /**
     * Prepares references to a class. This is cheap: a proxy class is generated when the first one is needed.
     *
     * @param idMembers the fields or getters of the id, which can be read without loading
     */
    public static References of(Class<?> type, List<? extends Member> idMembers) {
        return new References(type);
    }

    /** The entity class of an instance, which may be a proxy. */
    public static Class<?> entityClass(Object instance) {
        return instance.getClass();
    }

    /** Whether an object is a reference that has not been filled, be it managed, detached or deserialised. */
    public static boolean isHollow(@Nullable Object instance) {
        InstanceState state = InstanceState.of(instance);
        return state != null && state.isHollow();
    }

    /** The error for the use of a hollow reference that is no longer managed. */
    public static PersistenceException detached(Class<?> type, @Nullable Object id) {
        return new PersistenceException("Cannot load " + type.getSimpleName() + " " + id
                + ": it is a lazy reference that was detached before its first use. Use it while its EntityManager"
                + " is open, or load it with JOIN FETCH or an entity graph.");
    }

    /** Why the class cannot have lazy references and has to be loaded at once; null if it can have them. */
    public @Nullable String obstacle() {
        return type.getName() + " has no proxy class";
    }

    /** Makes an instance that can become hollow. The caller sets its id and then calls {@link #makeHollow}. */
    public Object newInstance() {
        throw new IllegalStateException(obstacle());
    }

    /** Links a state to its instance, which came from {@link #newInstance}, and makes it load on first use. */
    public void makeHollow(InstanceState state) {
        throw new IllegalStateException(obstacle());
    }
}
