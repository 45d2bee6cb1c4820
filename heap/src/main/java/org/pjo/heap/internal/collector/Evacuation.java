package org.pjo.heap.internal.collector;

import java.util.Map;
import org.pjo.heap.CollectorSettings;
import org.pjo.heap.internal.page.Writer;
import org.pjo.heap.internal.space.Layout;
import org.pjo.heap.internal.space.PageAllocator;

/**
 * Empties the last segment into the free pages before it and gives it up, for as long as there are any. It reads no other
 * segment but for the few pages that refer to those it moves.
 */
final class Evacuation implements Job {
    private final Writer heap;
    private final Map<Integer, Tenant> tenants;
    private final CollectorSettings settings;
    private long page;
    private int from;
    private long dropped;
    private final long expected;

    /** Takes how many segments it may hope to give up, which only serves its progress. */
    Evacuation(Writer heap, Map<Integer, Tenant> tenants, CollectorSettings settings, long expected) {
        this.heap = heap;
        this.tenants = tenants;
        this.settings = settings;
        this.expected = expected;
    }

    @Override
    public String name() {
        return "evacuate";
    }

    @Override
    public boolean step() {
        long last = PageAllocator.segmentCount(heap) - 1;
        if (last == 0) {
            return false;
        }
        long highest = PageAllocator.lastPageInUse(heap, last);
        if (highest == last << heap.segmentShift()) {
            PageAllocator.dropLastSegment(heap);
            dropped++;
            return true;
        }
        long open = PageAllocator.firstOpenSegment(heap);
        Tenant tenant = tenants.get(heap.getInt(highest + Layout.SHAPE));
        if (open < 0 || open == last || tenant == null) {
            return false;
        }
        from = Math.max(0, tenant.vacate(highest, highest == page ? from : 0, settings));
        page = highest;
        return true;
    }

    @Override
    public double progress() {
        return dropped / (Math.max(dropped, expected) + 1.0);
    }

    long bytesGivenUp() {
        return dropped << heap.segmentShift();
    }
}
