package org.pjo.internal.context.layout;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.pjo.heap.internal.jit.NotInlined;
import org.pjo.internal.mapping.EmbeddedAttribute;
import org.pjo.internal.mapping.EntityMapping;
import org.pjo.internal.mapping.MappedTable;
import org.pjo.internal.mapping.Mapping;
import org.pjo.internal.validation.Validation;
import org.pjo.store.internal.catalog.Table;

/**
 * The layouts of one unit over one version of its tables, each made when it is first needed. Thread-safe: layouts are
 * immutable, so the arrays may be read without a lock.
 */
public final class Layouts {
    private final Mapping mapping;
    private final Validation validation;
    private final @Nullable EntityLayout[] entities;
    private final @Nullable Hierarchy[] hierarchies;
    private final Map<Use, EmbeddableLayout> embeddables = new ConcurrentHashMap<>();

    private record Use(EmbeddedAttribute attribute, int tableId) {}

    /** Prepares for a bound mapping. */
    public Layouts(Mapping mapping, Validation validation) {
        this.mapping = mapping;
        this.validation = validation;
        entities = new EntityLayout[mapping.entities().size()];
        hierarchies = new Hierarchy[entities.length];
    }

    /** Returns the layout of an entity class. */
    public EntityLayout of(EntityMapping type) {
        EntityLayout layout = entities[type.ordinal()];
        return layout != null ? layout : layOut(type);
    }

    @NotInlined
    private synchronized EntityLayout layOut(EntityMapping type) {
        EntityLayout layout = entities[type.ordinal()];
        if (layout == null) {
            layout = new EntityLayout(this, type, validation);
            entities[type.ordinal()] = layout;
        }
        return layout;
    }

    /** Returns how the rows of an entity and its subclasses are found. */
    public Hierarchy hierarchy(EntityMapping type) {
        Hierarchy hierarchy = hierarchies[type.ordinal()];
        if (hierarchy == null) {
            hierarchy = new Hierarchy(this, type);
            hierarchies[type.ordinal()] = hierarchy;
        }
        return hierarchy;
    }

    /** Returns how an embeddable lies in a table that has its columns. */
    public EmbeddableLayout of(EmbeddedAttribute attribute, Table table) {
        return embeddables.computeIfAbsent(new Use(attribute, table.id()), use -> {
            for (MappedTable mapped : mapping.tables()) {
                if (mapped.stored().id() == table.id()) {
                    return new EmbeddableLayout(this, attribute, mapped);
                }
            }
            throw new IllegalStateException(table + " is not mapped");
        });
    }
}
