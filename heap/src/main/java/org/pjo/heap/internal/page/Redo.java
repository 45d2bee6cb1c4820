package org.pjo.heap.internal.page;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * The changes of the running transaction as operations that can be replayed. Each starts with eight bytes: a kind (2
 * bits), a length (14) and an address (48).
 */
public final class Redo {
    /** The room before the operations, in which the log puts its frame's header. */
    public static final int PREFIX = 16;

    /** The most bytes that are handed over at once, with the prefix. */
    public static final int CAPACITY = 1 << 18;

    private static final long PUT = 0;
    private static final long MOVE = 1;
    private static final long FORMAT = 2;
    private static final VarHandle LONG = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    /** Takes a transaction's operations, in one part or several. */
    public interface Sink {
        /** Takes the bytes from {@link #PREFIX} to {@code end}. A transaction counts once its last part is taken. */
        void append(byte[] bytes, int end, boolean first, boolean last);
    }

    private final Sink sink;
    private final byte[] bytes = new byte[CAPACITY];
    private int end = PREFIX;
    private boolean first = true;

    public Redo(Sink sink) {
        this.sink = sink;
    }

    void put(long address, byte[] source, int offset, int length) {
        start(PUT, address, length, length);
        System.arraycopy(source, offset, bytes, end, length);
        end += length;
    }

    /** Records the low bytes of a number. */
    void put(long address, long value, int length) {
        start(PUT, address, length, 8);
        LONG.set(bytes, end, value);
        end += length;
    }

    void move(long from, long to, int length) {
        start(MOVE, to, length, 8);
        LONG.set(bytes, end, (long) Page.offset(from));
        end += 2;
    }

    void format(long page, boolean everUsed) {
        start(FORMAT, page, everUsed ? 1 : 0, 0);
    }

    void commit() {
        sink.append(bytes, end, first, true);
        discard();
    }

    void discard() {
        end = PREFIX;
        first = true;
    }

    private void start(long kind, long address, int length, int room) {
        if (end + 8 + room > CAPACITY) {
            sink.append(bytes, end, first, false);
            end = PREFIX;
            first = false;
        }
        LONG.set(bytes, end, kind << 62 | (long) length << 48 | address);
        end += 8;
    }

    /** Makes the changes of one part again, but for those below an address. */
    public static void replay(byte[] part, int end, long lowest, Writer writer) {
        for (int at = PREFIX; at < end; ) {
            long head = (long) LONG.get(part, at);
            long address = head & ((1L << 48) - 1);
            int length = (int) (head >>> 48) & 0x3FFF;
            at += 8;
            if (address < lowest) {
                at += head >>> 62 == PUT ? length : head >>> 62 == MOVE ? 2 : 0;
            } else if (head >>> 62 == PUT) {
                writer.put(address, part, at, length);
                at += length;
            } else if (head >>> 62 == MOVE) {
                writer.move(Page.start(address) + ((part[at] & 0xFF) | (part[at + 1] & 0xFF) << 8), address, length);
                at += 2;
            } else {
                writer.format(address, length != 0);
            }
        }
    }
}
