package org.pjo.internal.context;

import jakarta.persistence.CascadeType;
import jakarta.persistence.EntityNotFoundException;
import jakarta.persistence.LockModeType;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.context.layout.EntityLayout;
import org.pjo.internal.context.layout.Hierarchy;
import org.pjo.internal.context.layout.Keys;
import org.pjo.internal.context.layout.TableLayout;
import org.pjo.internal.graph.FetchPlan;
import org.pjo.internal.mapping.BasicAttribute;
import org.pjo.internal.mapping.EntityMapping;
import org.pjo.internal.mapping.IdMapping;
import org.pjo.store.internal.View;
import org.pjo.store.internal.row.DBPersistable;

/** Finds, refreshes, locks and detaches entities on the application's behalf. */
final class Finder {
    private final Workspace workspace;
    private final Loader loader;
    private final Locks locks;

    Finder(Workspace workspace) {
        this.workspace = workspace;
        this.loader = workspace.loader;
        this.locks = workspace.locks;
    }

    /** Returns the key of an id that the application gave, or null if a part of it is null. */
    private static @Nullable Object key(EntityMapping type, @Nullable Object id) {
        IdMapping mapping = type.id();
        if (id == null) {
            throw new IllegalArgumentException("The id of the " + type.name() + " to find is null.");
        }
        Object given =
                mapping.javaType() == Long.class && id instanceof Integer number ? (Object) number.longValue() : id;
        if (!mapping.javaType().isInstance(given)) {
            throw new IllegalArgumentException(
                    "The id of " + type.name() + " is a " + mapping.javaType().getName() + ", and not a "
                            + id.getClass().getName() + ".");
        }
        BasicAttribute simple = mapping.simple();
        if (simple == null) {
            return Keys.ofAll(mapping.toKey(given));
        }
        Object stored = simple.type().toStore(given);
        return stored == null ? null : Keys.of(stored);
    }

    private static boolean isPresent(@Nullable Entry entry, EntityMapping type) {
        return entry != null
                && entry.status != Entry.Status.REMOVED
                && (type.parent() == null || entry.layout.mapping().isA(type));
    }

    @Nullable
    Object find(EntityMapping type, Object id, LockModeType mode, long timeoutMillis, @Nullable FetchPlan plan) {
        Object key = key(type, id);
        if (mode != LockModeType.NONE) {
            workspace.requireTransaction("find with a lock");
        }
        if (key == null) {
            return null;
        }
        Hierarchy hierarchy = workspace.factory.layouts().hierarchy(type);
        if (Locks.isPessimistic(mode)) {
            lockBeforeReading(hierarchy, key, mode, timeoutMillis);
        }
        Entry entry = plan == null ? loader.find(hierarchy, key, false) : fetch(hierarchy, key, plan);
        if (entry == null || !isPresent(entry, type)) {
            return null;
        }
        if (mode != LockModeType.NONE) {
            locks.lock(entry, mode, timeoutMillis);
        }
        return entry.instance;
    }

    private void lockBeforeReading(Hierarchy type, Object key, LockModeType mode, long timeoutMillis) {
        List<DBPersistable> rows = new ArrayList<>();
        try (View view = workspace.view()) {
            DBPersistable root = type.row(view, key);
            if (root == null) {
                return;
            }
            for (TableLayout table : type.layoutOf(root, view).tables()) {
                DBPersistable row = table.byId().first(view, key);
                if (row != null) {
                    rows.add(row);
                }
            }
        }
        for (DBPersistable row : rows) {
            locks.lock(row, mode, timeoutMillis, null);
        }
    }

    private @Nullable Entry fetch(Hierarchy type, Object key, FetchPlan plan) {
        try (View view = workspace.view()) {
            Entry entry = loader.byKey(type, key, view, false);
            loader.finish();
            if (entry != null && isPresent(entry, type.type())) {
                GraphLoader.apply(workspace, entry.instance, plan, view);
            }
            return entry;
        }
    }

    Object reference(EntityMapping type, Object id) {
        return referenceByKey(type, key(type, id));
    }

    Object referenceTo(Object entity) {
        EntityLayout layout = workspace.layoutOf(entity);
        Entry entry = workspace.entries.find(layout, entity);
        if (entry != null && entry.status != Entry.Status.REMOVED) {
            return entity;
        }
        Object key = layout.keyOf(entity);
        if (entry != null || key == null || workspace.lacksGeneratedId(layout, entity)) {
            throw new IllegalArgumentException(
                    "Cannot refer to " + layout.describe(key) + ": it is new or removed. Persist it first.");
        }
        return referenceByKey(layout.mapping(), key);
    }

    private Object referenceByKey(EntityMapping type, @Nullable Object key) {
        Entry entry = key == null
                ? null
                : loader.reference(workspace.factory.layouts().hierarchy(type), key);
        if (entry == null || !isPresent(entry, type)) {
            throw Failures.notFound(type, key);
        }
        return entry.instance;
    }

    void refresh(Entry root, LockModeType mode, long timeoutMillis) {
        if (mode != LockModeType.NONE) {
            workspace.requireTransaction("refresh with a lock");
        }
        if (root.key == null || (root.row == null && root.status != Entry.Status.HOLLOW)) {
            throw new EntityNotFoundException("Cannot refresh " + root + ": it has not been stored yet. Flush first.");
        }
        if (Locks.isPessimistic(mode)) {
            lockBeforeReading(root.layout.hierarchy(), root.key(), mode, timeoutMillis);
        }
        List<Entry> reached = reach(root);
        try (View view = workspace.view()) {
            for (Entry entry : reached) {
                if (!reread(entry, view) && entry == root) {
                    throw Failures.notFound(root.layout.mapping(), root.key);
                }
            }
            loader.finish();
        }
        locks.record(root, mode);
    }

    private boolean reread(Entry entry, View view) {
        DBPersistable row = entry.layout.hierarchy().row(view, entry.key());
        if (row != null) {
            loader.read(entry, row, view);
        }
        return row != null;
    }

    /** Returns an entity and the stored ones that a refresh cascades to. */
    private List<Entry> reach(Entry root) {
        Set<Entry> seen = new LinkedHashSet<>();
        Cascade cascade = new Cascade(CascadeType.REFRESH);
        for (Object next = root.instance; next != null; next = cascade.next()) {
            Entry entry = next == root.instance ? root : workspace.entryOf(next);
            if (entry == null) {
                continue;
            }
            if (entry.status == Entry.Status.MANAGED && entry.row != null && seen.add(entry)) {
                cascade.follow(entry.layout, next);
            }
        }
        seen.add(root);
        return new ArrayList<>(seen);
    }

    /** Locks a hollow reference before it is read, so that it cannot be out of date. */
    void lockReference(Entry entry, LockModeType mode, long timeoutMillis) {
        if (Locks.isPessimistic(mode)) {
            lockBeforeReading(entry.layout.hierarchy(), entry.key(), mode, timeoutMillis);
        }
        loader.require(entry);
        locks.record(entry, mode);
    }

    void detach(Object root) {
        Cascade cascade = new Cascade(CascadeType.DETACH);
        for (Object next = root; next != null; next = cascade.next()) {
            Entry entry = workspace.entries.search(workspace.layoutOf(next), next);
            if (entry != null) {
                if (entry.status != Entry.Status.HOLLOW) {
                    cascade.follow(entry.layout, next);
                }
                workspace.entries.evict(entry);
            }
        }
        if (workspace.busy == 0) {
            workspace.entries.compact();
        }
    }
}
