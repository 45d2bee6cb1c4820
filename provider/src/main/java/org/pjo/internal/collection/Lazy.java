package org.pjo.internal.collection;

import jakarta.persistence.PersistenceException;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A collection or map that is a face over an ordinary one, which is read on first use.
 *
 * <p>It tracks no changes: the persistence context compares the content with what it read. Once loaded, it is
 * serialised as the ordinary collection, so the receiver needs none of our classes.
 *
 * @param <C> the ordinary collection or map
 */
public abstract class Lazy<C> implements Serializable {
    private static final long serialVersionUID = 1L;

    private final String role;
    private transient @Nullable ContentSource source;
    private transient @Nullable C content;

    Lazy(ContentSource source) {
        this.source = source;
        this.role = source.role();
    }

    /** Tells whether a value is a lazy collection or map that has not been read yet. */
    public static boolean isUnloaded(@Nullable Object value) {
        return value instanceof Lazy<?> lazy && lazy.content == null;
    }

    /** Tells whether the content has been read. */
    public final boolean isLoaded() {
        return content != null;
    }

    /** Returns the content, reading it first if need be. */
    public final C content() {
        C loaded = content;
        return loaded != null ? loaded : load();
    }

    /** Takes the content, which must be of the kind that this face stands for. */
    @SuppressWarnings("unchecked")
    public void fill(Object loaded) {
        content = (C) loaded;
        source = null;
    }

    /** Returns what was added without reading the content. */
    public List<?> additions() {
        return List.of();
    }

    /** Forgets the additions, once the store has them. */
    public void forgetAdditions() {}

    /** Cuts the tie to the persistence context, so that a detached entity does not keep it alive. */
    public final void detach() {
        source = null;
    }

    /** Ties one that is neither loaded nor tied to a context to a new source, and tells whether it was such a one. */
    public final boolean attach(ContentSource next) {
        if (content != null || source != null) {
            return false;
        }
        source = next;
        return true;
    }

    /** Returns where the content is still to come from; null once it is loaded or detached. */
    public final @Nullable ContentSource source() {
        return source;
    }

    private C load() {
        if (source != null) {
            source.load();
        }
        if (content == null) {
            throw new PersistenceException("Cannot load " + role + ": its owner is detached. Read it while the entity"
                    + " manager is open, or load it with JOIN FETCH or an entity graph.");
        }
        return content;
    }

    /** Stands the ordinary collection in for a loaded one. */
    protected final Object writeReplace() {
        return content != null ? content : this;
    }

    @Override
    public final boolean equals(@Nullable Object other) {
        return other == this || content().equals(other);
    }

    @Override
    public final int hashCode() {
        return content().hashCode();
    }

    @Override
    public final String toString() {
        return content == null && source == null
                ? "(" + role + ", not loaded)"
                : content().toString();
    }
}
