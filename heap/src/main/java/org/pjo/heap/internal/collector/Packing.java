package org.pjo.heap.internal.collector;

import java.util.Map;
import org.pjo.heap.CollectorSettings;
import org.pjo.heap.internal.page.Page;
import org.pjo.heap.internal.page.Writer;
import org.pjo.heap.internal.space.Layout;
import org.pjo.heap.internal.space.PageAllocator;

/** Visits each page in use, and has its tenant pack it. */
final class Packing implements Job {
    private final Writer heap;
    private final Map<Integer, Tenant> tenants;
    private final CollectorSettings settings;
    private long page;
    private int from;
    private double progress;

    Packing(Writer heap, Map<Integer, Tenant> tenants, CollectorSettings settings) {
        this.heap = heap;
        this.tenants = tenants;
        this.settings = settings;
    }

    @Override
    public String name() {
        return "pack";
    }

    @Override
    public boolean step() {
        long end = PageAllocator.segmentCount(heap) << heap.segmentShift();
        if (page >= end) {
            return false;
        }
        Tenant tenant = PageAllocator.isInUse(heap, page) ? tenants.get(heap.getInt(page + Layout.SHAPE)) : null;
        from = tenant == null ? Tenant.DONE : tenant.pack(page, from, settings);
        if (from == Tenant.DONE) {
            from = 0;
            page += Page.SIZE;
            progress = (double) page / end;
        }
        return true;
    }

    @Override
    public double progress() {
        return progress;
    }
}
