package org.pjo.internal.mapping;

import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.type.BasicType;
import org.pjo.internal.type.Stamps;

/** An attribute held in one column. */
public final class BasicAttribute extends Attribute {
    private final BasicType type;
    private final MappedColumn column;
    private final boolean insertable;
    private final boolean updatable;
    private final Stamp stamp;

    /** When the provider gives the attribute a value: {@link Stamps#now}, unless the name says otherwise. */
    public enum Stamp {
        NEVER,
        ON_INSERT,
        ON_INSERT_AND_UPDATE,
        ON_INSERT_IF_NULL,
        UUID_ON_INSERT
    }

    /** Makes the attribute. */
    public BasicAttribute(
            Site site, BasicType type, MappedColumn column, boolean insertable, boolean updatable, Stamp stamp) {
        super(site);
        this.type = type;
        this.column = column;
        this.insertable = insertable;
        this.updatable = updatable;
        this.stamp = stamp;
    }

    /** Returns the codec. It is settled only once the mapping is bound, because it follows the stored column's type. */
    public BasicType type() {
        return type;
    }

    /** Returns the column. */
    public MappedColumn column() {
        return column;
    }

    /** Tells whether an insert writes the column from this attribute. */
    public boolean insertable() {
        return insertable;
    }

    /** Tells whether an update writes the column from this attribute. */
    public boolean updatable() {
        return updatable;
    }

    /** Tells when the provider gives the attribute a value. */
    public Stamp stamp() {
        return stamp;
    }

    /** Returns the value with which an attribute that has a stamp is inserted. */
    public Object stamped(@Nullable Object current) {
        if (stamp == Stamp.UUID_ON_INSERT) {
            UUID random = UUID.randomUUID();
            return type.javaType() == String.class ? random.toString() : random;
        }
        return stamp == Stamp.ON_INSERT_IF_NULL && current != null ? current : Stamps.now(type);
    }

    @Override
    public List<MappedColumn> columns() {
        return List.of(column);
    }
}
