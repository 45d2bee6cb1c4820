package org.pjo.internal.collection;

import java.util.Collection;
import java.util.Iterator;
import java.util.Spliterator;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** What lazy lists and sets have in common. */
public abstract class LazyCollection<E, C extends Collection<E>> extends Lazy<C> implements Collection<E> {
    private static final long serialVersionUID = 1L;

    LazyCollection(ContentSource source) {
        super(source);
    }

    @Override
    public int size() {
        return content().size();
    }

    @Override
    public boolean isEmpty() {
        return content().isEmpty();
    }

    @Override
    public boolean contains(@Nullable Object element) {
        return content().contains(element);
    }

    @Override
    public Iterator<E> iterator() {
        return content().iterator();
    }

    @Override
    public Spliterator<E> spliterator() {
        return content().spliterator();
    }

    @Override
    public void forEach(Consumer<? super E> action) {
        content().forEach(action);
    }

    @Override
    public Object[] toArray() {
        return content().toArray();
    }

    @Override
    public <T> T[] toArray(T[] array) {
        return content().toArray(array);
    }

    @Override
    public boolean add(E element) {
        return content().add(element);
    }

    @Override
    public boolean remove(@Nullable Object element) {
        return content().remove(element);
    }

    @Override
    public boolean containsAll(Collection<?> elements) {
        return content().containsAll(elements);
    }

    @Override
    public boolean addAll(Collection<? extends E> elements) {
        return content().addAll(elements);
    }

    @Override
    public boolean removeAll(Collection<?> elements) {
        return content().removeAll(elements);
    }

    @Override
    public boolean removeIf(Predicate<? super E> filter) {
        return content().removeIf(filter);
    }

    @Override
    public boolean retainAll(Collection<?> elements) {
        return content().retainAll(elements);
    }

    @Override
    public void clear() {
        content().clear();
    }
}
