package org.pjo.internal.collection;

import java.util.Set;

/** A lazy set. */
public final class LazySet<E> extends LazyCollection<E, Set<E>> implements Set<E> {
    private static final long serialVersionUID = 1L;

    /** Makes one that is not loaded. */
    public LazySet(ContentSource source) {
        super(source);
    }
}
