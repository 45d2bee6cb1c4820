package org.pjo.heap.internal.record;

import org.pjo.heap.internal.collector.Tenant;
import org.pjo.heap.internal.page.Writer;
import org.pjo.heap.internal.space.PageAllocator;

/** Moves records for the collector: out of pages with gaps, and the often-written ones to pages of their own. */
final class Mover {
    private static final int RECORDS_PER_STEP = 48;

    /** A move may touch three pages for the first time. */
    private static final int MOVES_PER_STEP = 8;

    /** A page is worth emptying once this much of it is dead. */
    private static final int WORTHWHILE_GAPS = RecordPages.CAPACITY / 8;

    private final Writer heap;
    private final RecordSpace space;

    /** The page whose records the last step looked at, and the heap's version after it, while its offset can be trusted. */
    private long lastPage;

    private long lastVersion;

    Mover(Writer heap, RecordSpace space) {
        this.heap = heap;
        this.space = space;
    }

    int pack(long page, int from, boolean separate) {
        if (hasGaps(page)) {
            return vacate(page, from, separate);
        }
        if (!separate || !(RecordPages.isHot(heap, page) || space.heat().hasHotObjects(space.objects()))) {
            return Tenant.DONE;
        }
        int next = move(page, from, false, true);
        // What the hot objects left may now be worth moving too, from the start.
        return PageAllocator.isInUse(heap, page) && hasGaps(page) ? 0 : next;
    }

    int vacate(long page, int from, boolean separate) {
        space.pages().stopFilling(page);
        return move(page, from, true, separate);
    }

    private boolean hasGaps(long page) {
        return RecordPages.end(heap, page) - RecordPages.FIRST - RecordPages.live(heap, page) > WORTHWHILE_GAPS;
    }

    private int move(long page, int from, boolean all, boolean separate) {
        boolean hotPage = RecordPages.isHot(heap, page);
        int end = RecordPages.end(heap, page);
        int at = recordAtOrAfter(page, from, end);
        for (int seen = 0, moves = 0; at < end && seen < RECORDS_PER_STEP && moves < MOVES_PER_STEP; seen++) {
            long header = heap.getLong(page + at);
            long key = Records.keyOf(header);
            Climate climate = climateOf(key, hotPage, separate);
            if ((all || (climate == Climate.HOT) != hotPage) && space.table().addressOf(key) == page + at) {
                space.relocate(key, page + at, space.table().contentAt(page + at, key), climate);
                moves++;
                if (!PageAllocator.isInUse(heap, page)) {
                    return Tenant.DONE;
                }
            }
            at += Records.size(Records.lengthOf(header));
        }
        lastPage = page;
        lastVersion = heap.nextVersion();
        return at < end ? at : Tenant.DONE;
    }

    /** Since the last quantum the page may have been freed and filled anew, so that an old offset is no record's. */
    private int recordAtOrAfter(long page, int from, int end) {
        if (from > 0 && page == lastPage && heap.nextVersion() == lastVersion) {
            return from;
        }
        int at = RecordPages.FIRST;
        while (at < Math.min(from, end)) {
            at += Records.size(Records.lengthOf(heap.getLong(page + at)));
        }
        return at;
    }

    private Climate climateOf(long key, boolean hotPage, boolean separate) {
        if (Records.levelOf(key) > 0) {
            return Climate.TABLE;
        }
        Heat heat = space.heat();
        return separate && (hotPage ? !heat.hasCooled(key, space.objects()) : heat.isHot(key, space.objects()))
                ? Climate.HOT
                : Climate.COLD;
    }
}
