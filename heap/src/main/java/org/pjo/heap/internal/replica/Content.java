package org.pjo.heap.internal.replica;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.pjo.heap.internal.record.Records;

/** The content of one record while it is being read. */
final class Content {
    private final byte[] content;
    private final ByteBuffer bytes;
    private int references;

    Content(byte[] content) {
        this.content = content;
        this.bytes = ByteBuffer.wrap(content).order(ByteOrder.LITTLE_ENDIAN).position(Records.payload(content));
    }

    /** Tells whether a salvage put this in place of a record that it could not read. */
    boolean isLost() {
        return content.length == Records.REFERENCES;
    }

    byte[] array() {
        return content;
    }

    ByteBuffer bytes() {
        return bytes;
    }

    boolean hasReference() {
        return references < Records.referenceCount(content);
    }

    long reference() {
        return Records.reference(content, references++);
    }

    int count() {
        int number = 0;
        for (int shift = 0; ; shift += 7) {
            byte next = bytes.get();
            number |= (next & 0x7F) << shift;
            if (next >= 0) {
                return number;
            }
        }
    }
}
