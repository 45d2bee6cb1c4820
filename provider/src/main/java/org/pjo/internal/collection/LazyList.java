package org.pjo.internal.collection;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.ListIterator;
import java.util.RandomAccess;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A lazy list; it also stands for an attribute that is declared as a plain collection. */
public final class LazyList<E> extends LazyCollection<E, List<E>> implements List<E>, RandomAccess {
    private static final long serialVersionUID = 1L;

    private final boolean defersAdditions;

    @SuppressWarnings("serial") // As in any collection, the elements decide whether it can be serialised.
    private @Nullable ArrayList<E> additions;

    /**
     * Makes one that is not loaded.
     *
     * @param defersAdditions whether {@link #add(Object)} may leave it so: true of the inverse side of a relationship
     *     without an order column, where an addition writes nothing
     */
    public LazyList(ContentSource source, boolean defersAdditions) {
        super(source);
        this.defersAdditions = defersAdditions;
    }

    @Override
    public boolean add(E element) {
        if (!defersAdditions || isLoaded() || source() == null) {
            return content().add(element);
        }
        if (additions == null) {
            additions = new ArrayList<>();
        }
        return additions.add(element);
    }

    @Override
    public List<?> additions() {
        return additions == null ? List.of() : additions;
    }

    @Override
    public void forgetAdditions() {
        additions = null;
    }

    @Override
    public void fill(Object loaded) {
        super.fill(loaded);
        if (additions != null) {
            // An addition whose owning side is stored already has just been read with the rest.
            Set<E> present = Collections.newSetFromMap(new IdentityHashMap<>());
            present.addAll(content());
            for (E element : additions) {
                if (present.add(element)) {
                    content().add(element);
                }
            }
            additions = null;
        }
    }

    @Override
    public void add(int index, E element) {
        content().add(index, element);
    }

    @Override
    public boolean addAll(int index, Collection<? extends E> elements) {
        return content().addAll(index, elements);
    }

    @Override
    public E get(int index) {
        return content().get(index);
    }

    @Override
    public E set(int index, E element) {
        return content().set(index, element);
    }

    @Override
    public E remove(int index) {
        return content().remove(index);
    }

    @Override
    public int indexOf(@Nullable Object element) {
        return content().indexOf(element);
    }

    @Override
    public int lastIndexOf(@Nullable Object element) {
        return content().lastIndexOf(element);
    }

    @Override
    public ListIterator<E> listIterator() {
        return content().listIterator();
    }

    @Override
    public ListIterator<E> listIterator(int index) {
        return content().listIterator(index);
    }

    @Override
    public List<E> subList(int from, int to) {
        return content().subList(from, to);
    }

    @Override
    public void sort(@Nullable Comparator<? super E> order) {
        content().sort(order);
    }

    @Override
    public void replaceAll(UnaryOperator<E> operator) {
        content().replaceAll(operator);
    }
}
