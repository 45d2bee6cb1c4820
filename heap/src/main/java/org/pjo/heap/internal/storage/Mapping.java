package org.pjo.heap.internal.storage;

import java.nio.ByteBuffer;

/** Memory outside the Java heap. */
public interface Mapping {
    /** Returns the memory as a direct, little-endian buffer, for absolute access only. */
    ByteBuffer buffer();

    /** Makes a range of a shared or persistent mapping durable. */
    void flush(int offset, int length);

    /** Gives the memory back at once. Touching the buffer afterwards can kill the JVM; if in doubt, leave it to the collector. */
    void release();
}
