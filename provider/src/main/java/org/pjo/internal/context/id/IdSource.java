package org.pjo.internal.context.id;

import java.util.UUID;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.mapping.BasicAttribute;
import org.pjo.internal.type.BasicType;

/** Makes the values of one generated id attribute. Thread-safe. */
public final class IdSource {
    private final int index;
    private final BasicType type;
    private final boolean primitive;
    private final @Nullable Counter counter;
    private final Supplier<UUID> uuids;

    IdSource(BasicAttribute attribute, @Nullable Counter counter, Supplier<UUID> uuids) {
        this.uuids = uuids;
        this.index = attribute.index();
        this.type = attribute.type();
        this.primitive = attribute.javaType().isPrimitive();
        this.counter = counter;
    }

    /** Returns the attribute's position in its entity. */
    public int index() {
        return index;
    }

    /** Tells whether a value of the attribute is an id. Zero in a primitive is not. */
    public boolean isAssigned(@Nullable Object value) {
        return value != null && !(primitive && ((Number) value).longValue() == 0);
    }

    /** Returns a new id. */
    public Object next() {
        if (counter != null) {
            return type.fromLong(counter.next());
        }
        UUID id = uuids.get();
        return type.javaType() == String.class ? id.toString() : id;
    }

    /** Keeps an id that the application gave from being generated later. */
    public void reserve(@Nullable Object value) {
        if (counter != null && value instanceof Number number) {
            counter.advancePast(number.longValue());
        }
    }
}
