package org.pjo.internal.access;

import org.jspecify.annotations.Nullable;

/**
 * What a proxy or an enhanced entity knows of its persistence context. The context's entry extends this class, so that
 * an entity costs no second object.
 *
 * <p>A lazy reference is the entity itself, <em>hollow</em>: it holds its id and is filled in place on first use.
 * Whoever fills one, for whatever reason, calls {@link #beginFill}, writes the attributes, takes its snapshot and calls
 * {@link #endFill}.
 */
public abstract class InstanceState {
    private boolean hollow;

    protected InstanceState() {}

    /** The state that a proxy or an enhanced entity is linked to; null for any other object. */
    public static @Nullable InstanceState of(@Nullable Object instance) {
        return null;
    }

    /** The entity that this is the state of. */
    public abstract Object instance();

    /**
     * Fills the hollow instance. Throws {@code EntityNotFoundException} if it has no row, and {@link
     * References#detached} if it is no longer managed.
     */
    protected abstract void load();

    /** Whether the instance is a reference that has not been filled yet. */
    public final boolean isHollow() {
        return hollow;
    }

    /** Loads the instance if it is hollow. */
    public final void ensureLoaded() {
        if (hollow) {
            load();
        }
    }

    /** Ends hollowness, so that setters can be called without loading again. Does nothing on a loaded instance. */
    public final void beginFill() {
        hollow = false;
    }

    /** Puts back what was written to the fields while the instance was hollow, for the next flush to find. */
    public final void endFill() {}

    /** Whether a field of the hollow instance was written, by reflection for example. A flush must then load it. */
    public final boolean wasWrittenWhileHollow() {
        return false;
    }

    /**
     * Lets {@link #of} find this state, if the instance is enhanced or a proxy and is not linked to another state.
     *
     * @return false if the caller has to remember the instance in an identity map
     */
    public final boolean link() {
        return false;
    }

    /** Lets go of an instance that is being detached. A hollow one stays hollow, and refuses to load. */
    public final void unlink() {}
}
