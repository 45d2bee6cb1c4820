package org.pjo.internal.context.layout;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.access.LazyField;
import org.pjo.internal.access.References;
import org.pjo.internal.mapping.Attribute;
import org.pjo.internal.mapping.BasicAttribute;
import org.pjo.internal.mapping.EntityMapping;
import org.pjo.internal.type.BasicType;
import org.pjo.store.internal.row.DBPersistable;

/** A lazy basic attribute of an enhanced class, which is decoded from its row when it is first used. */
public record DeferredColumn(BasicAttribute attribute, LazyField field, int table) {

    static DeferredColumn[] allOf(EntityMapping mapping, References references) {
        List<DeferredColumn> found = new ArrayList<>();
        for (Attribute attribute : mapping.attributes()) {
            if (attribute instanceof BasicAttribute basic
                    && basic.lazy()
                    && !basic.type().converted()) {
                LazyField field = references.lazyField(basic.member());
                for (int i = 0; field != null && i < mapping.tables().size(); i++) {
                    if (mapping.tables().get(i).table() == basic.column().table()) {
                        found.add(new DeferredColumn(basic, field, i));
                    }
                }
            }
        }
        return found.toArray(new DeferredColumn[0]);
    }

    /** Returns the place in the entity's shape. */
    public int index() {
        return attribute.index();
    }

    /** Returns what decodes the value. It holds the row, and nothing of a context. */
    public Supplier<@Nullable Object> decoder(DBPersistable row) {
        BasicType type = attribute.type();
        int slot = attribute.column().slot();
        return () -> type.read(row, slot);
    }
}
