package org.pjo.heap.internal.storage;

import java.io.IOException;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.MappedByteBuffer;
import java.nio.channels.FileChannel;
import org.jspecify.annotations.Nullable;

/** Maps and allocates memory that can be released at a known moment, by whichever way this JDK offers without a warning. */
final class NativeMapping implements Mapping {
    private static final boolean ARENAS = Runtime.version().feature() >= 22;
    private static final java.lang.ref.Cleaner CLEANER = java.lang.ref.Cleaner.create();

    private final ByteBuffer buffer;
    private final java.lang.ref.Cleaner.Cleanable cleanup;

    private NativeMapping(ByteBuffer buffer, @Nullable AutoCloseable arena, Runnable afterwards) {
        this.buffer = buffer.order(ByteOrder.LITTLE_ENDIAN);
        this.cleanup = CLEANER.register(buffer, () -> {
            closeArena(arena);
            afterwards.run();
        });
    }

    static Mapping map(FileChannel channel, FileChannel.MapMode mode, long position, int length) throws IOException {
        if (!ARENAS) {
            return new NativeMapping(channel.map(mode, position, length), null, () -> {});
        }
        AutoCloseable arena = newArena();
        try {
            Method map =
                    FileChannel.class.getMethod("map", FileChannel.MapMode.class, long.class, long.class, arenaClass());
            return new NativeMapping(
                    asBuffer(map.invoke(channel, mode, position, (long) length, arena)), arena, () -> {});
        } catch (ReflectiveOperationException e) {
            closeArena(arena);
            if (e.getCause() instanceof IOException cause) {
                throw cause;
            }
            throw unexpected(e);
        }
    }

    /** Allocates zeroed memory, and runs an action once it is released or collected. */
    static Mapping allocate(int length, Runnable afterwards) {
        if (!ARENAS) {
            return new NativeMapping(ByteBuffer.allocateDirect(length), null, afterwards);
        }
        AutoCloseable arena = newArena();
        try {
            Method allocate = arenaClass().getMethod("allocate", long.class, long.class);
            return new NativeMapping(asBuffer(allocate.invoke(arena, (long) length, 64L)), arena, afterwards);
        } catch (ReflectiveOperationException e) {
            throw unexpected(e);
        }
    }

    @Override
    public ByteBuffer buffer() {
        return buffer;
    }

    @Override
    public void flush(int offset, int length) {
        ((MappedByteBuffer) buffer).force(offset, length);
    }

    @Override
    public void release() {
        if (!ARENAS) {
            try {
                Class<?> unsafe = Class.forName("sun.misc.Unsafe");
                Field instance = unsafe.getDeclaredField("theUnsafe");
                instance.setAccessible(true);
                unsafe.getMethod("invokeCleaner", ByteBuffer.class).invoke(instance.get(null), buffer);
            } catch (ReflectiveOperationException e) {
                // A runtime without jdk.unsupported: the garbage collector releases the buffer later.
                return;
            }
        }
        cleanup.clean();
    }

    private static Class<?> arenaClass() throws ClassNotFoundException {
        return Class.forName("java.lang.foreign.Arena");
    }

    private static AutoCloseable newArena() {
        try {
            return (AutoCloseable) arenaClass().getMethod("ofShared").invoke(null);
        } catch (ReflectiveOperationException e) {
            throw unexpected(e);
        }
    }

    private static ByteBuffer asBuffer(Object segment) throws ReflectiveOperationException {
        return (ByteBuffer) Class.forName("java.lang.foreign.MemorySegment")
                .getMethod("asByteBuffer")
                .invoke(segment);
    }

    private static void closeArena(@Nullable AutoCloseable arena) {
        try {
            if (arena != null) {
                arena.close();
            }
        } catch (Exception e) {
            throw new IllegalStateException("Cannot release mapped memory", e);
        }
    }

    private static RuntimeException unexpected(ReflectiveOperationException e) {
        if (e.getCause() instanceof Error error) {
            throw error;
        }
        return e.getCause() instanceof RuntimeException cause
                ? cause
                : new IllegalStateException("Cannot use java.lang.foreign", e);
    }
}
