package org.pjo.internal.context;

import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.collection.ContentSource;
import org.pjo.internal.collection.Lazy;
import org.pjo.internal.context.layout.CollectionLayout;
import org.pjo.internal.context.layout.Containers;
import org.pjo.internal.context.layout.Keys;
import org.pjo.internal.mapping.MappedColumn;
import org.pjo.store.internal.row.DBPersistable;

/** What a context knows of one collection of one entity. */
final class CollectionState implements ContentSource {
    final Entry owner;
    final CollectionLayout layout;

    /** The lazy collection that the entity was given, if any. */
    @Nullable
    Lazy<?> face;

    /** Rows that have been read, and wait for their entities to be filled before they go into the face. */
    @Nullable
    List<Item> fetched;

    /** The elements as of the last load or flush, in the collection's order. */
    List<Item> stored = List.of();

    /** What the running flush has to write. */
    @Nullable
    CollectionDiff diff;

    CollectionState(Entry owner, CollectionLayout layout) {
        this.owner = owner;
        this.layout = layout;
    }

    @Override
    public void load() {
        try {
            owner.workspace.loader.require(this);
        } catch (RuntimeException e) {
            throw owner.workspace.failure(e);
        }
    }

    @Override
    public String role() {
        return layout.role();
    }

    /** Returns what the attribute holds now. */
    @Nullable
    Object current() {
        return owner.layout.get(owner.instance, layout.index());
    }

    /** Tells whether a to-one holds a target that it was not loaded with. */
    boolean holdsAnotherTarget() {
        Object current = current();
        return current != null && (stored.isEmpty() || stored.get(0).element() != current);
    }

    /** Tells whether a value is the face and has not been read, so that it cannot have changed. */
    boolean untouched(@Nullable Object current) {
        return face != null && current == face && !face.isLoaded();
    }

    /** Returns the stored elements, reading them if the face was replaced before it was used. */
    List<Item> stored() {
        if (face != null) {
            face.content();
        }
        return stored;
    }

    /** Returns the elements of a value of the attribute. */
    Collection<?> elements(@Nullable Object value) {
        if (value == null) {
            return List.of();
        }
        return layout.plural() == null ? List.of(value) : Containers.elements(value);
    }

    /** Returns the key by which the stored rows refer to the owner; null if a column of it is null. */
    @Nullable
    Object storedOwnerKey() {
        List<MappedColumn> columns = layout.ownerColumns();
        if (columns == null) {
            return owner.key;
        }
        @Nullable Object[] values = new Object[columns.size()];
        for (int i = 0; i < values.length; i++) {
            MappedColumn column = owner.layout.mapping().local(columns.get(i));
            DBPersistable row = owner.row(owner.layout.indexOf(column.table()));
            values[i] = row == null ? null : row.get(column.slot());
        }
        return Keys.ofAll(values);
    }

    /** Lets a new owner's inverse side load again, if it was detached unread: the other side says what it holds. */
    void resume() {
        if (!layout.writes() && current() instanceof Lazy<?> lazy && lazy.attach(this)) {
            face = lazy;
        }
    }

    void release() {
        if (face != null) {
            face.detach();
        }
    }
}
