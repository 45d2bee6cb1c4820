package org.pjo.heap.internal.collector;

import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import org.pjo.heap.internal.page.Page;
import org.pjo.heap.internal.page.Snapshot;
import org.pjo.heap.internal.space.Layout;
import org.pjo.heap.internal.space.PageAllocator;

/** Estimates from a sample of the pages how much smaller the heap could be. It takes no lock. */
final class Slack {
    private static final int SAMPLE = 256;

    private Slack() {}

    /** Returns how many segments the heap would need when packed. */
    static double segmentsNeeded(Snapshot state, Map<Integer, Tenant> tenants) {
        long segments = PageAllocator.segmentCount(state);
        double stride = (double) segments * PageAllocator.pagesPerSegment(state) / SAMPLE;
        double filled = 0;
        for (int i = 0; i < SAMPLE; i++) {
            long page = Page.address((int) ((i + ThreadLocalRandom.current().nextDouble()) * stride));
            if (PageAllocator.isInUse(state, page)) {
                Tenant tenant = tenants.get(state.getInt(page + Layout.SHAPE));
                filled += tenant == null ? 1 : tenant.fill(state, page);
            }
        }
        return filled / SAMPLE * segments;
    }
}
