package org.pjo.internal.collection;

import java.util.Comparator;
import java.util.SortedSet;
import org.jspecify.annotations.Nullable;

/** A lazy sorted set. */
@SuppressWarnings("JdkObsolete") // An entity may declare its field with this interface.
public final class LazySortedSet<E> extends LazyCollection<E, SortedSet<E>> implements SortedSet<E> {
    private static final long serialVersionUID = 1L;

    /** Makes one that is not loaded. */
    public LazySortedSet(ContentSource source) {
        super(source);
    }

    @Override
    public @Nullable Comparator<? super E> comparator() {
        return content().comparator();
    }

    @Override
    public SortedSet<E> subSet(E from, E to) {
        return content().subSet(from, to);
    }

    @Override
    public SortedSet<E> headSet(E to) {
        return content().headSet(to);
    }

    @Override
    public SortedSet<E> tailSet(E from) {
        return content().tailSet(from);
    }

    @Override
    public E first() {
        return content().first();
    }

    @Override
    public E last() {
        return content().last();
    }
}
