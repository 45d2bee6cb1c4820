package org.pjo.heap.internal.page;

import java.nio.ByteBuffer;

/** What persistent memory needs to hear from the writer, whose changes there may last at any moment. */
public interface WriteObserver {
    /** Makes old bytes durable before they are overwritten. */
    void beforeChange(long address, ByteBuffer buffer, int offset, int length);

    /** Hears that all changes of the transaction, or their undoing, are durable. */
    void afterFlush();
}
