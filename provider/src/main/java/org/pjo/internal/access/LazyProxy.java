package org.pjo.internal.access;

import org.jspecify.annotations.Nullable;

/**
 * A generated subclass of an entity class that loads the entity before each of its methods. No method here is named
 * like a getter, so tools that look for bean properties see only the entity's own.
 */
public interface LazyProxy {
    /** The proxy's state; null once it is both loaded and detached. */
    @Nullable
    InstanceState pjoState();

    /** Replaces the proxy's state. */
    void pjoState(@Nullable InstanceState state);

    /** For generated code: copies the fields to an instance of the entity class itself. */
    Object pjoCopy();

    /** For generated code: loads the argument of {@code equals}, which may read its fields directly. */
    static @Nullable Object comparable(Object self, @Nullable Object other, boolean exactClass) {
        if (other == null || !self.getClass().getSuperclass().isInstance(other)) {
            return other;
        }
        InstanceState state = InstanceState.of(other);
        if (state != null && !(state instanceof DetachedState)) {
            state.ensureLoaded();
        }
        return exactClass && other instanceof LazyProxy proxy ? proxy.pjoCopy() : other;
    }

    /** For generated code: what serialisation writes, since the proxy class exists only in this JVM. */
    static Object serialForm(LazyProxy proxy) {
        InstanceState state = InstanceState.of(proxy);
        Object standIn = state == null ? null : state.standIn();
        return standIn == null ? proxy.pjoCopy() : standIn;
    }
}
