package org.pjo.internal.context.layout;

import java.util.Objects;
import java.util.TimeZone;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.pjo.heap.internal.jit.NotInlined;
import org.pjo.internal.access.Decoder;
import org.pjo.internal.type.BasicType;
import org.pjo.store.internal.row.DBPersistable;

/** Fills instances from their {@link FlatRow}s, all in one time zone. It serves one thread. */
public final class FlatReader extends Decoder.Source {
    private static final TimeZone UTC = TimeZone.getTimeZone("UTC");
    private static final long DAY = TimeUnit.DAYS.toMillis(1);

    private @Nullable TimeZone zone;

    /** Whether the zone is UTC, as on most servers, so that a day needs no offset. */
    private boolean universal;

    private @Nullable FlatRow flat;
    private @Nullable DBPersistable row;
    private @Nullable Object key;

    /** Returns the time zone, once a row that depends on it has been read. */
    public @Nullable TimeZone zone() {
        return zone;
    }

    /**
     * Sets an instance's basic attributes.
     *
     * @param rowKey the key if it has been made, so that the id can be the same object
     * @param wanted which of them must be set, as a {@link Decoder} takes it
     */
    public void fill(EntityLayout layout, Object instance, @Nullable Object rowKey, DBPersistable stored, int wanted) {
        FlatRow current = Objects.requireNonNull(layout.flat());
        if (zone == null && current.isZoned()) {
            takeZone();
        }
        if (current.asksSource()) {
            flat = current;
            row = stored;
            key = rowKey;
        }
        byte[] bytes = stored.bytes();
        int offset = 0;
        for (Decoder decoder : current.decoders()) {
            offset = decoder.decode(instance, bytes, offset, this, wanted);
        }
        if (offset >= bytes.length) {
            @Nullable Object[] values = layout.read(instance);
            current.read(stored, rowKey, zone, values);
            layout.accessor().write(instance, values);
        }
    }

    @NotInlined
    private void takeZone() {
        TimeZone current = TimeZone.getDefault();
        zone = current;
        universal = current.getClass() == UTC.getClass() && UTC.hasSameRules(current);
    }

    @Override
    public @Nullable Object value(int index, int offset) {
        return Objects.requireNonNull(flat).value(Objects.requireNonNull(row), key, zone, index, offset);
    }

    @Override
    public long startOf(long day) {
        return universal ? day * DAY : BasicType.startOfDay(day, Objects.requireNonNull(zone));
    }
}
