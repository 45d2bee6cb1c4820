package org.pjo.internal.type;

import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/**
 * How a value is laid out in its column.
 *
 * @param element the type of an array's elements; null for any other encoding
 * @param zone the zone whose clocks a time without one is kept by; null for the default zone
 * @param shape changes whenever the application's classes change in a way that may leave stored values unreadable
 */
public record Form(
        Encoding encoding,
        @Nullable BasicType element,
        @Nullable ZoneId zone,
        String shape) {
    static final Form PLAIN = new Form(Encoding.PLAIN, null, "");

    /** The ways to lay a value out. */
    public enum Encoding {
        /** As one value of the column's type. */
        PLAIN,
        /** As {@link ArrayForm} packs it. */
        ARRAY,
        JSON,
        /** By Java serialisation. */
        SERIAL
    }

    Form(Encoding encoding, @Nullable BasicType element, String shape) {
        this(encoding, element, null, shape);
    }

    Form in(ZoneId storageZone) {
        return new Form(encoding, element, storageZone, shape);
    }

    Form with(String moreShape) {
        return new Form(encoding, element, zone, shape + moreShape);
    }
}
