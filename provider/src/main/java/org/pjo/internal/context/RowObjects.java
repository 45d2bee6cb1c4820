package org.pjo.internal.context;

import jakarta.persistence.EntityGraph;
import jakarta.persistence.Graph;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pjo.heap.internal.jit.NotInlined;
import org.pjo.internal.context.layout.EmbeddableLayout;
import org.pjo.internal.context.layout.EntityLayout;
import org.pjo.internal.context.layout.Hierarchy;
import org.pjo.internal.context.layout.Pointer;
import org.pjo.internal.graph.FetchPlan;
import org.pjo.internal.mapping.Attribute;
import org.pjo.internal.mapping.EmbeddedAttribute;
import org.pjo.internal.mapping.EntityMapping;
import org.pjo.internal.mapping.IdMapping;
import org.pjo.store.internal.View;
import org.pjo.store.internal.row.DBPersistable;

/**
 * Turns the rows of a query into the objects of one persistence context. The query calls {@link #finishLoads} before it
 * closes its view or, if it fails, {@link #abandonLoads}.
 */
public final class RowObjects {
    private final Workspace workspace;
    private final ContextFactory factory;
    private final Loader loader;

    RowObjects(Workspace workspace) {
        this.workspace = workspace;
        this.factory = workspace.factory;
        this.loader = workspace.loader;
    }

    /** Sets whether changes to the attributes of the entities that are loaded from now on are ignored. */
    public void setLoadsReadOnly(boolean loadsReadOnly) {
        loader.setReadOnly(loadsReadOnly);
    }

    /** Returns the managed instance for a row of a root table. It may be incomplete until {@link #finishLoads}. */
    public Object entity(EntityMapping type, DBPersistable row, View view) {
        return loader.entry(factory.layouts().hierarchy(type), row, view, false).instance;
    }

    /** Adds to a list what {@link #entity} gives for each of the first rows of an array. Until {@link #finishLoads}, the caller only calls this again. */
    @NotInlined
    public void entities(EntityMapping type, DBPersistable[] rows, int count, View view, List<@Nullable Object> into) {
        Hierarchy hierarchy = factory.layouts().hierarchy(type);
        FlatLoader flat = loader.flatLoader();
        try {
            for (int i = 0; i < count; i++) {
                Object key = hierarchy.keyOf(rows[i]);
                Entry known = workspace.entries.get(type, key);
                EntityLayout layout = known == null ? hierarchy.layoutOf(rows[i], view) : null;
                if (layout != null && layout.loadsInBatches()) {
                    into.add(flat.enter(layout, key, rows[i]).instance);
                } else if (known != null && known.status != Entry.Status.HOLLOW) {
                    into.add(known.instance);
                } else {
                    flat.fill(view);
                    into.add(loader.entry(hierarchy, key, known, rows[i], view, false).instance);
                }
            }
            flat.fillSoon(view);
        } finally {
            flat.abandon();
        }
    }

    /** Like {@link #entities}, where no row comes twice before {@link #finishLoads}. */
    @NotInlined
    public void distinctEntities(
            EntityMapping type, DBPersistable[] rows, int count, View view, List<@Nullable Object> into) {
        FlatLoader flat = loader.flatLoader();
        if (flat.mayLeaveUnlisted()) {
            EntityLayout layout = commonLayout(factory.layouts().hierarchy(type), rows, count, view);
            if (layout != null && Unlisted.suits(layout)) {
                Unlisted made = flat.loadUnlisted(layout, Arrays.copyOf(rows, count));
                for (int i = 0; i < count; i++) {
                    into.add(made.instance(i));
                }
                return;
            }
            // The entities so far are about to be listed, with the time zone that they were decoded in.
            flat.settle();
        }
        entities(type, rows, count, view, into);
    }

    @NotInlined
    private static @Nullable EntityLayout commonLayout(Hierarchy type, DBPersistable[] rows, int count, View view) {
        EntityLayout layout = count == 0 || !type.tellsClassByRow() ? null : type.layoutOf(rows[0], view);
        for (int i = 1; layout != null && !type.isAlone() && i < count; i++) {
            layout = type.layoutOf(rows[i], view) == layout ? layout : null;
        }
        return layout;
    }

    /** Returns an unmanaged value from the row that has its columns; null if they are all null. */
    public @Nullable Object embeddable(EmbeddedAttribute attribute, DBPersistable row, View view) {
        EmbeddableLayout layout = factory.layouts().of(attribute, row.table());
        @Nullable Object[] values = new Object[layout.shape().size()];
        layout.row().read(row, values);
        for (Pointer pointer : layout.pointers()) {
            values[pointer.index()] =
                    loader.follow(pointer, row, view, pointer.attribute().lazy());
        }
        layout.shape().gather(values);
        return values[0];
    }

    /** Returns the id object for a key. */
    public Object id(EntityMapping type, @Nullable Object[] key, View view) {
        return type.id()
                .fromKey(
                        key,
                        (parent, id) -> HollowEntries.parent(
                                workspace, parent, parent.id().toKey(id), view));
    }

    /** Returns the store values of the id of any entity or reference, or null if it has none yet. */
    public @Nullable Object @Nullable [] keyOf(Object entity) {
        IdMapping mapping = factory.typeOf(entity).id();
        Object id = mapping.of(entity);
        return id == null ? null : mapping.toKey(id);
    }

    /** Loads a lazy attribute of an entity or embeddable. Call it after {@link #finishLoads}. */
    public void initialize(Object owner, Attribute attribute, View view) {
        loader.initialize(owner, view);
        loader.finish();
        loader.initialize(attribute.property().get(owner), view);
        loader.finish();
    }

    /** Loads all that a graph names. Call it after {@link #finishLoads}. */
    public void applyGraph(Object entity, Graph<?> graph, View view) {
        applyGraph(entity, FetchPlan.of((EntityGraph<?>) graph, false), view);
    }

    /** Loads all that a plan names. Call it after {@link #finishLoads}. */
    public void applyGraph(Object entity, FetchPlan plan, View view) {
        GraphLoader.apply(workspace, entity, plan, view);
    }

    /** Completes eager loads from the views that gave their entities, and runs the callbacks. */
    public void finishLoads() {
        loader.finish();
    }

    /** Forgets the incomplete entities of a query that failed before {@link #finishLoads}. */
    public void abandonLoads() {
        loader.abandon();
    }
}
