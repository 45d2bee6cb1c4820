package org.pjo.internal.context;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.context.layout.EntityLayout;
import org.pjo.internal.context.layout.Hierarchy;
import org.pjo.internal.context.layout.Keys;
import org.pjo.internal.context.layout.Shape;
import org.pjo.internal.mapping.Association;
import org.pjo.internal.mapping.Attribute;
import org.pjo.internal.mapping.BasicAttribute;
import org.pjo.internal.mapping.EmbeddedAttribute;
import org.pjo.internal.mapping.EntityMapping;
import org.pjo.internal.mapping.MappedColumn;
import org.pjo.store.internal.Changes;
import org.pjo.store.internal.View;
import org.pjo.store.internal.row.DBPersistable;

/** Makes lazy references: instances that hold their id and nothing else. */
final class HollowEntries {
    private HollowEntries() {}

    /**
     * Makes a reference and adds it to the context.
     *
     * @param row the root row if it is at hand, which gives the version: frameworks read that from the field
     */
    static Entry make(Workspace workspace, EntityLayout layout, Object key, @Nullable DBPersistable row, View view) {
        Object instance = layout.references().newInstance();
        BasicAttribute simple = layout.simpleId();
        if (simple != null) {
            layout.set(instance, simple.index(), simple.type().fromStore(Keys.part(key, 0)));
        } else {
            setCompositeId(workspace, layout, instance, key, view);
        }
        BasicAttribute version = layout.mapping().version();
        if (row != null && version != null && layout.tables()[0].versionSlot() != Changes.NO_VERSION) {
            layout.set(
                    instance,
                    version.index(),
                    version.type().read(row, version.column().slot()));
        }
        Entry entry = new Entry(workspace, layout, instance, key, Entry.Status.HOLLOW);
        layout.references().makeHollow(entry);
        workspace.entries.add(entry);
        return entry;
    }

    private static void setCompositeId(
            Workspace workspace, EntityLayout layout, Object instance, Object key, View view) {
        Shape shape = layout.shape();
        List<MappedColumn> idColumns = layout.mapping().id().columns();
        @Nullable Object[] values = new Object[shape.size()];
        for (int i = 0; i < values.length; i++) {
            Attribute attribute = shape.attribute(i);
            if (!layout.isId(i) || attribute instanceof EmbeddedAttribute) {
                continue;
            }
            @Nullable Object[] parts = new Object[attribute.columns().size()];
            for (int j = 0; j < parts.length; j++) {
                parts[j] = Keys.part(key, idColumns.indexOf(attribute.columns().get(j)));
            }
            if (attribute instanceof BasicAttribute basic) {
                values[i] = basic.type().fromStore(parts[0]);
            } else {
                values[i] = parent(workspace, ((Association) attribute).target(), parts, view);
            }
        }
        shape.gather(values);
        for (Attribute attribute : layout.mapping().id().attributes()) {
            layout.set(instance, attribute.index(), values[attribute.index()]);
        }
    }

    /** Returns a reference to an entity that is part of an id. */
    static Object parent(Workspace workspace, EntityMapping type, @Nullable Object[] values, View view) {
        Object key = Keys.ofAll(values);
        Hierarchy hierarchy = workspace.factory.layouts().hierarchy(type);
        Entry parent = key == null ? null : workspace.loader.byKey(hierarchy, key, view, true);
        if (parent == null) {
            throw Failures.notFound(type, key);
        }
        return parent.instance;
    }
}
