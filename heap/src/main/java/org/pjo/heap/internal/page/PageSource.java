package org.pjo.heap.internal.page;

/** One state of the heap, to read from. */
public abstract sealed class PageSource permits Snapshot, Writer {
    final Memory memory;

    PageSource(Memory memory) {
        this.memory = memory;
    }

    /** Points a frame at the page that starts at an address. */
    public abstract void load(Frame frame, long page);

    /** Throws if frames loaded from this source may no longer be touched. */
    public abstract void checkOpen();

    public abstract long getLong(long address);

    /** Returns the version that this shows; for the writer, a number above all versions. */
    public abstract long version();

    public final int getInt(long address) {
        return (int) (getLong(address & ~7L) >>> ((address & 4) * 8));
    }

    /** Reads bytes that lie within one page. */
    public final byte[] getBytes(long address, int length) {
        byte[] bytes = new byte[length];
        Frame frame = new Frame();
        do {
            load(frame, Page.start(address));
            frame.buffer.get(frame.base + Page.offset(address), bytes);
        } while (!frame.isValid());
        return bytes;
    }

    public final String location() {
        return memory.location();
    }

    /** Counts the segments that exist, of which this state may not use the last. */
    public final int segmentCount() {
        return memory.segmentCount();
    }

    public final int segmentShift() {
        return memory.segmentShift();
    }
}
