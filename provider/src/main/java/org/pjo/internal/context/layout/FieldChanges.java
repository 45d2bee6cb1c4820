package org.pjo.internal.context.layout;

import java.lang.reflect.Field;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.access.Accessor;
import org.pjo.internal.mapping.BasicAttribute;
import org.pjo.internal.mapping.EmbeddedAttribute;
import org.pjo.store.internal.row.DBPersistable;
import org.pjo.store.internal.row.RowBuilder;

/**
 * Finds and writes the changes of an entity that is a few fields in one table. A set of attributes is a bit for each
 * place. Only the attributes that changed are read, copied or encoded, so the others' values are never fetched from memory.
 */
public final class FieldChanges {
    private final Accessor accessor;
    private final Shape shape;
    private final RowLayout row;
    private final long watched;
    private final long id;

    private FieldChanges(Accessor accessor, Shape shape, RowLayout row, long watched, long id) {
        this.accessor = accessor;
        this.shape = shape;
        this.row = row;
        this.watched = watched;
        this.id = id;
    }

    /** Returns null unless all of a shape's attributes qualify. */
    static @Nullable FieldChanges of(Accessor accessor, Shape shape, RowLayout row, boolean[] watched, int[] id) {
        if (shape.size() > Long.SIZE) {
            return null;
        }
        long watchedBits = 0;
        for (int i = 0; i < shape.size(); i++) {
            if (!(shape.attribute(i).member() instanceof Field)
                    || shape.attribute(i) instanceof EmbeddedAttribute
                    || (shape.attribute(i) instanceof BasicAttribute basic
                            && basic.stamp() == BasicAttribute.Stamp.ON_INSERT_AND_UPDATE)) {
                return null;
            }
            watchedBits |= watched[i] ? 1L << i : 0;
        }
        long idBits = 0;
        for (int index : id) {
            idBits |= 1L << index;
        }
        return new FieldChanges(accessor, shape, row, watchedBits, idBits);
    }

    /** Returns the attributes that an update would write, and those of the id, that differ from a snapshot. */
    public long find(Object instance, @Nullable Object[] snapshot) {
        long changed = accessor.differences(instance, snapshot) & watched;
        for (long rest = changed; rest != 0; rest &= rest - 1) {
            int index = Long.numberOfTrailingZeros(rest);
            if (!shape.differs(index, accessor.get(instance, index), snapshot[index])) {
                changed ^= 1L << index;
            }
        }
        return changed;
    }

    /** Tells whether some attributes include a part of the id. */
    public boolean touchId(long changed) {
        return (changed & id) != 0;
    }

    /** Takes some attributes into the snapshot, and returns a row that has them. */
    public DBPersistable write(
            RowBuilder builder,
            DBPersistable before,
            Object key,
            Object instance,
            @Nullable Object[] snapshot,
            long changed,
            Referents referents) {
        for (long rest = changed; rest != 0; rest &= rest - 1) {
            int index = Long.numberOfTrailingZeros(rest);
            snapshot[index] = accessor.get(instance, index);
        }
        DBPersistable after = row.update(builder, before, key, snapshot, changed, referents);
        shape.freeze(snapshot, changed);
        return after;
    }
}
