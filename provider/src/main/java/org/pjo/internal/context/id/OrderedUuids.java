package org.pjo.internal.context.id;

import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;

/** UUIDs of version 7, which rise with each call. Thread-safe. */
final class OrderedUuids implements Supplier<UUID> {
    /** The millisecond, then twelve bits that count within it. */
    private final AtomicLong tick = new AtomicLong();

    @Override
    public UUID get() {
        long now = tick.accumulateAndGet(System.currentTimeMillis() << 12, (last, clock) -> Math.max(last + 1, clock));
        return new UUID(
                (now >>> 12 << 16) | 0x7000 | (now & 0xFFF), UUID.randomUUID().getLeastSignificantBits());
    }
}
