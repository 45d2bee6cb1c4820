package org.pjo.heap.internal.record;

/** What a page of records is for. Each kind is filled apart. The heap stores the code. */
enum Climate {
    /** Objects as they are first written. */
    NEW(0),
    /** Objects that the collector found seldom written. */
    COLD(1),
    /** Objects that it found often written. */
    HOT(2),
    /** The nodes of the table. */
    TABLE(3);

    final int code;

    Climate(int code) {
        this.code = code;
    }
}
