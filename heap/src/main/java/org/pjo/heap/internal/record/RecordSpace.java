package org.pjo.heap.internal.record;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.pjo.heap.HeapException;
import org.pjo.heap.internal.page.Page;
import org.pjo.heap.internal.page.PageSource;
import org.pjo.heap.internal.page.Writer;

/**
 * The heap's space of objects: records that are named by ids, refer to each other by them, and live for as long as a root reaches
 * them. The caller holds the heap's lock, calls {@link #begin} after taking it, and {@link #settle} before it commits.
 */
public final class RecordSpace {
    private final Writer heap;
    private final RecordPages pages;
    private final TableWriter table;
    private final Heat heat = new Heat();

    // The fields in the root page, kept here during a transaction so that each is written once.
    private long lastId;
    private long objects;
    private long drops;
    private long bytesBase;

    /** The last id that a committed transaction gave out. */
    private long lastSettledId;

    private int epoch = -1;
    private @Nullable Trace trace;
    private long rewrites;
    private long freed;

    public RecordSpace(Writer heap) {
        this.heap = heap;
        this.pages = new RecordPages(heap);
        this.table = new TableWriter(heap, pages);
    }

    /** Tells whether a heap has ever had an object. */
    public static boolean isUsed(PageSource source) {
        return source.getLong(Fields.TABLE) != 0;
    }

    /** Counts a heap's objects, with the garbage, and with each leaf of a large one. */
    public static long objectCount(PageSource source) {
        return source.getLong(Fields.OBJECTS);
    }

    /** Catches up with a rollback. */
    public void begin() {
        if (epoch != heap.epoch()) {
            epoch = heap.epoch();
            table.forget();
            lastId = Math.max(Records.ROOTS, heap.getLong(Fields.LAST_ID));
            lastSettledId = lastId;
            objects = heap.getLong(Fields.OBJECTS);
            drops = heap.getLong(Fields.DROPS);
            bytesBase = heap.getLong(Fields.BYTES) - (pages.allocated() - pages.released());
        }
    }

    /** Writes the space's own fields. */
    public void settle() {
        if (epoch == heap.epoch() && isUsed(heap)) {
            update(Fields.LAST_ID, lastId);
            update(Fields.OBJECTS, objects);
            update(Fields.DROPS, drops);
            update(Fields.BYTES, bytes());
            lastSettledId = lastId;
        }
    }

    /** Returns an id that was never used. The transaction must write its object. */
    public long newId() {
        if (lastId == Records.NUMBER) {
            throw new HeapException(
                    "The heap at " + heap.location() + " has used all its ids. Store its roots in a new heap.");
        }
        return ++lastId;
    }

    /** Tells whether an object may be read, written and referred to. If so, the running cycle keeps it. */
    public boolean retain(long id) {
        return id > lastSettledId || (table.addressOf(id) != 0 && (trace == null || trace.retain(id)));
    }

    /** Tells whether an object is there and not known to be garbage. */
    public boolean isAlive(long id) {
        return table.addressOf(id) != 0 && (trace == null || trace.isMarking() || trace.retain(id));
    }

    /** Returns an object's content, or null if it has none yet. */
    public byte @Nullable [] read(long id) {
        return table.read(id);
    }

    /** Sets the content of a new or a retained object, writing only what differs. */
    public void write(long id, byte[] content) {
        long address = table.addressOf(id);
        if (address == 0) {
            table.set(id, pages.add(Climate.NEW, id, content));
            objects++;
            lastId = Math.max(lastId, id);
            return;
        }
        byte[] old = table.contentAt(address, id);
        int from = Arrays.mismatch(old, content);
        if (from < 0) {
            return;
        }
        int end = Records.payload(old);
        if (end > Records.payload(content)
                || !Arrays.equals(old, Records.REFERENCES, end, content, Records.REFERENCES, end)) {
            drops++;
            if (trace != null) {
                trace.overwriting(old);
            }
        }
        heat.written(id, objects);
        rewrites++;
        if (Records.size(old.length) != Records.size(content.length)) {
            relocate(id, address, content, RecordPages.isHot(heap, Page.start(address)) ? Climate.HOT : Climate.NEW);
            return;
        }
        int to = content.length;
        if (old.length != to) {
            heap.putLong(address, Records.header(id, to));
        } else {
            while (to - from >= 8 && Records.getLong(old, to - 8) == Records.getLong(content, to - 8)) {
                to -= 8;
            }
        }
        heap.put(address + Records.HEADER + from, content, from, to - from);
    }

    /** Counts the objects that cycles have freed. */
    public long objectsFreed() {
        return freed;
    }

    /** Writes a record anew in another place. */
    void relocate(long key, long address, byte[] content, Climate climate) {
        table.set(key, pages.add(climate, key, content));
        pages.remove(address);
    }

    /** Frees an object, and tells whether there was one. */
    boolean free(long id) {
        long address = table.addressOf(id);
        if (address != 0) {
            table.set(id, 0);
            pages.remove(address);
            objects--;
            freed++;
        }
        return address != 0;
    }

    /** Starts a search for garbage, in place of one that did not finish its marking. */
    Trace startTrace() {
        trace = new Trace(this, table, lastId, objects);
        return trace;
    }

    @Nullable
    Trace trace() {
        return trace;
    }

    /** Ends the search, which has seen some of the dropped references. */
    void endTrace(long dropsSeen) {
        trace = null;
        drops -= dropsSeen;
    }

    Table table() {
        return table;
    }

    RecordPages pages() {
        return pages;
    }

    Heat heat() {
        return heat;
    }

    long objects() {
        return objects;
    }

    long bytes() {
        return bytesBase + pages.allocated() - pages.released();
    }

    long drops() {
        return drops;
    }

    long rewrites() {
        return rewrites;
    }

    private void update(long field, long value) {
        if (heap.getLong(field) != value) {
            heap.putLong(field, value);
        }
    }
}
