package org.pjo.heap.internal.file;

import org.pjo.heap.Durability;
import org.pjo.heap.internal.page.Pages;
import org.pjo.heap.internal.page.SegmentSource;
import org.pjo.heap.internal.space.PageAllocator;
import org.pjo.heap.internal.storage.AnonymousMemory;
import org.pjo.heap.internal.storage.Mapping;

/** A heap that lasts as long as it is open. */
public final class VolatileMedium implements Medium, SegmentSource {
    private static final int SHIFT = 20;

    private final String name;
    private final AnonymousMemory anonymous;
    private final Pages pages;

    public VolatileMedium(String name, AnonymousMemory anonymous) {
        this.name = name;
        this.anonymous = anonymous;
        this.pages = new Pages(this, 0, anonymous, null, null);
    }

    @Override
    public String location() {
        return name;
    }

    @Override
    public int segmentShift() {
        return SHIFT;
    }

    @Override
    public Mapping map(int segment) {
        throw new IllegalStateException("A volatile segment is mapped when it is made");
    }

    @Override
    public Mapping create(int segment) {
        return anonymous.allocate(1 << SHIFT);
    }

    @Override
    public void delete(int segment) {
        // Its memory went with its mapping.
    }

    @Override
    public String describe(int segment) {
        return "segment " + segment;
    }

    @Override
    public Pages pages() {
        return pages;
    }

    @Override
    public AnonymousMemory anonymousMemory() {
        return anonymous;
    }

    @Override
    public void checkWritable() {}

    @Override
    public void committed() {}

    @Override
    public void settle(Durability durability) {}

    @Override
    public void checkpoint() {}

    @Override
    public void shrink() {
        pages.shrink(() -> (int) PageAllocator.segmentCount(pages.writer()));
    }

    @Override
    public Activity activity() {
        return Activity.of(pages, 0, 0, 0, null);
    }

    @Override
    public void close() {
        pages.close();
    }
}
