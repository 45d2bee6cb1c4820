package org.pjo.heap.internal.storage;

import java.io.Closeable;
import java.io.IOException;

/** A file of a {@link Storage}. One thread may flush it while another writes. */
public interface StorageFile extends Closeable {
    long size() throws IOException;

    /** Reads a range that lies within the file. */
    void read(long position, byte[] target, int offset, int length) throws IOException;

    /** Writes bytes, which then survive the end of the process. */
    void write(long position, byte[] source, int offset, int length) throws IOException;

    /** Grows the file to at least a size by writing zeros, so that a full disk shows here and not under a mapping. */
    void reserve(long size) throws IOException;

    /** Cuts the file down to at most a size. After a power loss, what was cut may be there again. */
    void truncate(long size) throws IOException;

    /** Makes the file's size and all earlier writes durable. After a failure, no later flush can be trusted. */
    void flush() throws IOException;

    /**
     * Maps the start of the file so that writes stay in this process. The mapping outlives the open file. A shorter file may be
     * made longer, with no space reserved.
     */
    Mapping mapPrivate(int length) throws IOException;

    /** Maps persistent memory, where any write may last and a flushed one does. The mapping outlives the open file. */
    Mapping mapPersistent(long position, int length) throws IOException;
}
