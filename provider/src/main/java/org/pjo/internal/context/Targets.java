package org.pjo.internal.context;

import org.jspecify.annotations.Nullable;
import org.pjo.heap.internal.jit.NotInlined;
import org.pjo.internal.access.References;
import org.pjo.internal.collection.Lazy;
import org.pjo.internal.context.layout.EntityLayout;
import org.pjo.internal.context.layout.Pointer;
import org.pjo.internal.context.layout.Referents;
import org.pjo.internal.mapping.Attribute;
import org.pjo.internal.mapping.Reference;

/** Gives a flush the keys of the entities that rows refer to, and refuses references to new and removed ones. */
final class Targets implements Referents {
    private final Workspace workspace;

    Targets(Workspace workspace) {
        this.workspace = workspace;
    }

    @Override
    @NotInlined
    public @Nullable Object keyFor(Attribute attribute, Reference reference, Object target) {
        EntityLayout layout = workspace.layoutOf(target);
        Object key = idKey(attribute, layout, target);
        if (reference.toPrimaryKey()) {
            return key;
        }
        Object loaded = target;
        if (References.isHollow(target)) {
            Entry entry = workspace.loader.find(layout.hierarchy(), key, false);
            if (entry == null) {
                throw Failures.notFound(layout.mapping(), key);
            }
            loaded = entry.instance;
        }
        return layout.keyIn(reference.referenced(), key, loaded, this);
    }

    /** Returns the key of a managed or detached target. */
    Object idKey(Attribute attribute, EntityLayout layout, Object target) {
        Entry entry = workspace.entries.find(layout, target);
        if (entry != null) {
            if (entry.status == Entry.Status.REMOVED) {
                refuseRemoved(attribute, target);
            }
            return entry.key();
        }
        Object key = layout.keyOf(target);
        if (key == null || !workspace.exists(layout, key)) {
            throw new IllegalStateException(attribute + " refers to " + (key == null ? "a new " : "the unsaved ")
                    + layout.describe(key) + ". Persist it first, or cascade PERSIST to it.");
        }
        return key;
    }

    /** Fails if the inverse side of a one-to-one holds a new entity, which would be dropped in silence. */
    void refuseNew(CollectionState inverse) {
        Object target = inverse.owner.status == Entry.Status.MANAGED ? inverse.current() : null;
        if (target != null && workspace.entryOf(target) == null) {
            idKey(inverse.layout.attribute(), workspace.layoutOf(target), target);
        }
    }

    /** Fails if the owning side of a relationship of a managed entity still holds a removed one. */
    void refuseRemoved(Entry source) {
        for (Pointer pointer : source.layout.pointers()) {
            if (pointer.restricts() && source.layout.watched(pointer.index())) {
                refuseRemoved(pointer.attribute(), source.layout.get(source.instance, pointer.index()));
            }
        }
        for (CollectionState collection : source.collections) {
            Object current =
                    collection.layout.owning() && collection.layout.target() != null ? collection.current() : null;
            if (!Lazy.isUnloaded(current)) {
                for (Object element : collection.elements(current)) {
                    refuseRemoved(collection.layout.attribute(), element);
                }
            }
        }
    }

    private void refuseRemoved(Attribute attribute, @Nullable Object target) {
        Entry entry = target == null ? null : workspace.entryOf(target);
        if (entry == null || entry.status != Entry.Status.REMOVED) {
            return;
        }
        if (entry.key == null || workspace.entries.get(entry.layout.mapping(), entry.key) == entry) {
            throw new IllegalStateException(attribute + " refers to " + entry
                    + ", which has been removed. Clear the reference first, or remove its owner too.");
        }
    }
}
