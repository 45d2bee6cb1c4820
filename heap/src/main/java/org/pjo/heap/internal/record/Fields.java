package org.pjo.heap.internal.record;

import org.pjo.heap.internal.space.Layout;

/** The addresses of the space's fields in the root page. */
final class Fields {
    /** The address of the table's top node. */
    static final long TABLE = Layout.RECORD_SPACE;

    static final long LAST_ID = TABLE + 8;
    static final long OBJECTS = TABLE + 16;

    /** The room that all records take. */
    static final long BYTES = TABLE + 24;

    /** How many writes have dropped a reference that no finished cycle has looked at. Without one there is no garbage. */
    static final long DROPS = TABLE + 32;

    /** For each {@link Climate}, the page that is being filled. */
    static final long FILLING = TABLE + 40;

    private Fields() {}
}
