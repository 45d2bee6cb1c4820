package org.pjo.internal.context;

import jakarta.persistence.CascadeType;
import jakarta.persistence.EntityExistsException;
import jakarta.persistence.PersistenceException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pjo.heap.internal.jit.NotInlined;
import org.pjo.internal.access.InstanceState;
import org.pjo.internal.access.References;
import org.pjo.internal.context.id.IdSource;
import org.pjo.internal.context.layout.EntityLayout;
import org.pjo.internal.mapping.Attribute;
import org.pjo.internal.mapping.BasicAttribute;
import org.pjo.internal.mapping.IdMapping;
import org.pjo.internal.mapping.LifecycleEvent;
import org.pjo.internal.mapping.ToOneAttribute;
import org.pjo.internal.type.Stamps;
import org.pjo.internal.validation.Validation;

/** Makes new entities managed: callbacks, ids, first versions and the cascade. Nothing is written before a flush. */
final class Persister {
    private final Workspace workspace;
    private final Entries entries;

    /** Entities whose id is derived from a parent that had none yet. */
    private final List<Entry> keyless = new ArrayList<>();

    Persister(Workspace workspace) {
        this.workspace = workspace;
        this.entries = workspace.entries;
    }

    @NotInlined
    void persist(Object instance) {
        int waiting = keyless.size();
        EntityLayout layout = workspace.layoutOf(instance);
        Entry entry = admit(layout, instance, entries.find(layout, instance));
        if (layout.cascades(CascadeType.PERSIST).length > 0 && entry.status != Entry.Status.HOLLOW) {
            entry.mark = entries.newMark();
            Cascade cascade = new Cascade(CascadeType.PERSIST);
            cascade.follow(layout, instance);
            drain(cascade, entry.mark, true);
        }
        if (keyless.size() > waiting) {
            deriveKeys(waiting);
        }
    }

    /** Persists what a flush reaches. It need not pass through managed entities, as the flush starts from each. */
    void persistReached(Cascade cascade) {
        drain(cascade, entries.newMark(), false);
    }

    @NotInlined
    private void drain(Cascade cascade, int mark, boolean throughManaged) {
        for (Object next = cascade.next(); next != null; next = cascade.next()) {
            EntityLayout layout = workspace.layoutOf(next);
            Entry known = entries.find(layout, next);
            if (known != null
                    && known.status != Entry.Status.REMOVED
                    && (!throughManaged || known.mark == mark || known.status != Entry.Status.MANAGED)) {
                continue;
            }
            admit(layout, next, known).mark = mark;
            cascade.follow(layout, next);
        }
    }

    @NotInlined
    private Entry admit(EntityLayout layout, Object instance, @Nullable Entry known) {
        if (known != null) {
            if (known.status == Entry.Status.REMOVED) {
                revive(known);
            }
            if (known.status == Entry.Status.MANAGED) {
                workspace.adoptions.noteNew(known);
            }
            return known;
        }
        IdSource[] sources = workspace.factory.idSources(layout.mapping());
        InstanceState former = InstanceState.of(instance);
        refuseDetached(layout, instance, former, sources);
        if (former != null) {
            former.loadFields();
        }
        Entry entry = new Entry(workspace, layout, instance, null, Entry.Status.MANAGED);
        entry.fire(LifecycleEvent.PRE_PERSIST);
        initialize(layout, instance, sources);
        layout.validate(Validation.Event.PRE_PERSIST, instance);
        if (layout.plainId() || hasParentIds(layout, instance)) {
            identify(entry);
        } else {
            keyless.add(entry);
        }
        entries.add(entry);
        if (layout.collections().length > 0) {
            openCollections(entry);
        }
        if (layout.validates(Validation.Event.PRE_UPDATE) || entry.listensTo(LifecycleEvent.PRE_UPDATE)) {
            // By it a flush sees what changed between the persist and the insert.
            entry.takeSnapshot();
        }
        workspace.adoptions.noteAll(entry);
        if (layout.hasIdentityId()) {
            workspace.identityInserts.inspect(entry);
        }
        return entry;
    }

    @NotInlined
    private static void openCollections(Entry entry) {
        entry.openCollections();
        for (CollectionState collection : entry.collections) {
            collection.resume();
        }
    }

    private void revive(Entry entry) {
        Entry holder = entry.key == null ? entry : entries.get(entry.layout.mapping(), entry.key);
        if (holder != entry) {
            makeRoom(entry);
            entries.enter(entry);
        }
        entry.status = Entry.Status.MANAGED;
    }

    @NotInlined
    private void refuseDetached(
            EntityLayout layout, Object instance, @Nullable InstanceState former, IdSource[] sources) {
        boolean detached = former != null && former.isHollow();
        if (!detached && sources.length > 0 && sources[0].isAssigned(layout.get(instance, sources[0].index()))) {
            Object key = layout.keyOf(instance);
            detached = key != null && workspace.exists(layout, key);
        }
        if (detached) {
            throw new EntityExistsException(
                    "Cannot persist " + layout.describe(layout.keyOf(instance))
                            + ": it is detached. Use merge, or refer to the managed instance that find or getReference returns.");
        }
    }

    @NotInlined
    private static void initialize(EntityLayout layout, Object instance, IdSource[] sources) {
        for (IdSource source : sources) {
            assign(layout, instance, source);
        }
        BasicAttribute version = layout.mapping().version();
        if (version != null && layout.get(instance, version.index()) == null) {
            layout.set(instance, version.index(), Stamps.nextVersion(version.type(), null));
        }
        for (int index : layout.stamped()) {
            BasicAttribute attribute = (BasicAttribute) layout.shape().attribute(index);
            layout.set(instance, index, attribute.stamped(layout.get(instance, index)));
        }
    }

    @NotInlined
    private static void assign(EntityLayout layout, Object instance, IdSource source) {
        Object id = layout.get(instance, source.index());
        if (source.isAssigned(id)) {
            source.reserve(id);
        } else {
            layout.set(instance, source.index(), source.next());
        }
    }

    @NotInlined
    private void identify(Entry entry) {
        IdMapping id = entry.layout.mapping().id();
        if (!entry.layout.plainId() && !id.derivedFrom().isEmpty()) {
            id.derive(entry.instance);
        }
        entry.key = entry.layout.keyOf(entry.instance);
        if (entry.key == null) {
            throw new PersistenceException("Cannot persist " + entry + ": its id " + id.attributes()
                    + " is not set. Set it first, or have it generated with @GeneratedValue.");
        }
        makeRoom(entry);
    }

    private void makeRoom(Entry entry) {
        Entry other = entries.get(entry.layout.mapping(), entry.key());
        if (other == null) {
            return;
        }
        if (other.status == Entry.Status.REMOVED) {
            entries.displace(other);
        } else if (workspace.exists(entry.layout, entry.key())) {
            throw new EntityExistsException("Cannot persist " + entry
                    + ": another instance with this id is already managed. Use merge, or give it another id.");
        } else {
            entries.evict(other);
        }
    }

    private boolean hasParentIds(EntityLayout layout, Object instance) {
        IdMapping id = layout.mapping().id();
        for (ToOneAttribute source : id.derivedFrom()) {
            Object parent = layout.get(instance, source.index());
            if (parent == null ? layout.keyOf(instance) == null : !hasId(parent)) {
                return false;
            }
        }
        for (Attribute attribute : id.attributes()) {
            if (attribute instanceof ToOneAttribute && !hasId(layout.get(instance, attribute.index()))) {
                return false;
            }
        }
        return true;
    }

    private boolean hasId(@Nullable Object parent) {
        if (parent == null) {
            return false;
        }
        EntityLayout layout = workspace.layoutOf(parent);
        Entry entry = entries.find(layout, parent);
        if (entry != null) {
            return entry.key != null;
        }
        return !workspace.lacksGeneratedId(layout, parent)
                && layout.keyOf(parent) != null
                && (References.isHollow(parent) || hasParentIds(layout, parent));
    }

    /** Gives keys to the waiting entities from a position on whose parents have ids by now. */
    void deriveKeys(int from) {
        List<Entry> waiting = keyless.subList(from, keyless.size());
        int before;
        do {
            before = waiting.size();
            List<Entry> again = new ArrayList<>(waiting);
            waiting.clear();
            for (Entry entry : again) {
                if (entry.status == Entry.Status.DETACHED) {
                    continue;
                }
                if (hasParentIds(entry.layout, entry.instance)) {
                    identify(entry);
                    entries.enter(entry);
                } else {
                    waiting.add(entry);
                }
            }
        } while (waiting.size() < before);
    }

    /** Gives every new entity its key, or fails. */
    void requireKeys() {
        if (keyless.isEmpty()) {
            return;
        }
        deriveKeys(0);
        for (Entry entry : keyless) {
            if (entry.status == Entry.Status.MANAGED) {
                throw new IllegalStateException("Cannot store " + entry + ": its id is derived from an entity that is"
                        + " null or new. Set that entity and persist it, or cascade PERSIST to it.");
            }
        }
    }

    void clear() {
        keyless.clear();
        workspace.adoptions.clear();
        workspace.identityInserts.clear();
    }
}
