package org.pjo.internal.context;

import jakarta.persistence.CascadeType;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pjo.heap.internal.jit.NotInlined;
import org.pjo.internal.access.References;
import org.pjo.internal.context.layout.EntityLayout;
import org.pjo.internal.context.layout.Pointer;
import org.pjo.internal.mapping.Association;
import org.pjo.internal.mapping.LifecycleEvent;
import org.pjo.internal.validation.Validation;

/** Removes entities, with the cascade and orphans. Nothing is deleted before a flush. */
final class Remover {
    private final Workspace workspace;
    private final Entries entries;

    /** Whether anything has been removed since the last flush. */
    boolean hasRemoved;

    Remover(Workspace workspace) {
        this.workspace = workspace;
        this.entries = workspace.entries;
    }

    @NotInlined
    void remove(Object instance) {
        EntityLayout layout = workspace.layoutOf(instance);
        if (!visit(layout, instance) || layout.cascades(CascadeType.REMOVE).length == 0) {
            return;
        }
        Set<Object> unmanaged = null;
        Cascade cascade = new Cascade(CascadeType.REMOVE);
        cascade.follow(layout, instance);
        for (Object next = cascade.next(); next != null; next = cascade.next()) {
            layout = workspace.layoutOf(next);
            Entry entry = entries.find(layout, next);
            if (entry == null) {
                unmanaged = unmanaged == null ? Collections.newSetFromMap(new IdentityHashMap<>()) : unmanaged;
            }
            if (entry == null ? Objects.requireNonNull(unmanaged).add(next) && visit(layout, next) : remove(entry)) {
                cascade.follow(layout, next);
            }
        }
    }

    /** Removes one instance, and tells whether the cascade goes on from it. */
    private boolean visit(EntityLayout layout, Object instance) {
        Entry entry = entries.search(layout, instance);
        if (entry != null) {
            return remove(entry);
        }
        Object key = layout.keyOf(instance);
        if (References.isHollow(instance) || (key != null && workspace.exists(layout, key))) {
            throw new IllegalArgumentException("Cannot remove " + layout.describe(key)
                    + ": it is detached. Remove the managed instance that find, getReference or merge returns.");
        }
        return true;
    }

    private boolean remove(Entry entry) {
        if (entry.status == Entry.Status.REMOVED) {
            return false;
        }
        workspace.loader.require(entry);
        entry.fire(LifecycleEvent.PRE_REMOVE);
        entry.layout.validate(Validation.Event.PRE_REMOVE, entry.instance);
        entry.status = Entry.Status.REMOVED;
        hasRemoved = true;
        return true;
    }

    /** Removes the targets that have come and gone since the last flush. */
    void removeUnstoredOrphans() {
        for (Adoptions.Adoption adoption : workspace.adoptions.take()) {
            if (adoption.owner().status != Entry.Status.DETACHED) {
                removeAbsent(adoption.targets(), Adoptions.targetsAt(adoption.owner(), adoption.index()));
            }
        }
    }

    /** Removes the targets that have left those associations of a stored entity that remove orphans. */
    void removeOrphans(Entry owner) {
        @Nullable Object[] snapshot = owner.snapshot();
        for (Pointer pointer : owner.layout.pointers()) {
            int index = pointer.index();
            if (((Association) pointer.attribute()).orphanRemoval()) {
                Object before = snapshot[index];
                Object now = owner.layout.get(owner.instance, index);
                if (before != null && before != now) {
                    removeAbsent(List.of(before), now == null ? List.of() : List.of(now));
                }
                if (!owner.layout.watched(index)) {
                    snapshot[index] = now;
                }
            }
        }
        for (CollectionState collection : owner.collections) {
            if (collection.layout.orphanRemoval()) {
                removeOrphans(collection);
            }
        }
    }

    private void removeOrphans(CollectionState collection) {
        Object current = collection.current();
        if (collection.untouched(current) || CollectionDiff.isSame(collection, current)) {
            return;
        }
        List<@Nullable Object> before = new ArrayList<>();
        for (Item item : collection.stored()) {
            before.add(item.element());
        }
        removeAbsent(before, collection.elements(current));
    }

    private void removeAbsent(List<?> before, Collection<?> now) {
        int mark = entries.newMark();
        for (Object element : now) {
            Entry entry = element == null ? null : standingFor(element);
            if (entry != null) {
                entry.mark = mark;
            }
        }
        List<Object> orphans = new ArrayList<>();
        for (Object element : before) {
            Entry entry = element == null ? null : workspace.entryOf(element);
            if (entry != null && entry.mark != mark) {
                orphans.add(entry.instance);
            }
        }
        orphans.forEach(this::remove);
    }

    /** A detached copy in a collection keeps the managed instance from being an orphan. */
    private @Nullable Entry standingFor(Object element) {
        EntityLayout layout = workspace.layoutOf(element);
        Entry entry = entries.find(layout, element);
        Object key = entry == null ? layout.keyOf(element) : null;
        return key == null ? entry : entries.get(layout.mapping(), key);
    }
}
