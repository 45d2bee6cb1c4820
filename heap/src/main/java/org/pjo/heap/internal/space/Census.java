package org.pjo.heap.internal.space;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.pjo.heap.CorruptHeapException;
import org.pjo.heap.internal.page.Page;
import org.pjo.heap.internal.page.Snapshot;

/** Checks a state's pages against their checksums, and its record of free space against what its owners claim. */
public final class Census {
    private final Snapshot state;
    private final Consumer<String> problems;
    private final BitSet pages = new BitSet();
    private final Set<Long> objects = new HashSet<>();

    public Census(Snapshot state, Consumer<String> problems) {
        this.state = state;
        this.problems = problems;
    }

    /** Reads every page that has a checksum, and tells whether all are whole. */
    public boolean verifyPages(DoubleConsumer progress) {
        ByteBuffer copy = ByteBuffer.allocate(Page.SIZE).order(ByteOrder.LITTLE_ENDIAN);
        boolean whole = true;
        long count = PageAllocator.segmentCount(state);
        if (count < 1 || count > state.segmentCount()) {
            problems.accept("it counts " + count + " segments, and has " + state.segmentCount());
            return false;
        }
        for (long segment = 0; segment < count; segment++) {
            for (int page = 0, end = 1; page < end; page++) {
                try {
                    state.copyPage((segment << state.segmentShift()) + Page.address(page), copy, 0);
                    end = PageAllocator.everUsed(state, segment);
                } catch (CorruptHeapException e) {
                    problems.accept(e.damage());
                    whole = false;
                }
            }
            progress.accept((segment + 1.0) / count);
        }
        return whole;
    }

    /** Notes a page's owner, and tells whether the page may be read as its own. */
    public boolean claimPage(long page) {
        if (page <= 0
                || Page.offset(page) != 0
                || page >>> state.segmentShift() >= PageAllocator.segmentCount(state)
                || !PageAllocator.isInUse(state, page)) {
            problems.accept("a reference leads to " + page + ", which is not a page in use");
            return false;
        }
        if (pages.get(Page.number(page))) {
            problems.accept("the page at " + page + " has two owners");
            return false;
        }
        pages.set(Page.number(page));
        return true;
    }

    /** Notes the owner of an object in a slab. */
    public void claimObject(long object) {
        if (!objects.add(object)) {
            problems.accept("the object at " + object + " has two owners");
        }
    }

    /** Reports what is allocated and was not claimed, and the reverse. */
    public void finish() {
        for (long segment = 0; segment < PageAllocator.segmentCount(state); segment++) {
            if (!PageAllocator.addsUp(state, segment)) {
                problems.accept("the record of free space in segment " + segment + " does not add up");
            }
            for (int number = 1; number < PageAllocator.everUsed(state, segment); number++) {
                long page = (segment << state.segmentShift()) + Page.address(number);
                if (page != Layout.ROOT_PAGE && PageAllocator.isInUse(state, page) && !pages.get(Page.number(page))) {
                    checkUnclaimed(page);
                }
            }
        }
        objects.forEach(object -> problems.accept("a reference leads to " + object + ", which is not an object"));
    }

    private void checkUnclaimed(long page) {
        List<Long> found =
                state.getInt(page + Layout.SHAPE) == Layout.SLAB_SHAPE ? SlabAllocator.objectsIn(state, page) : null;
        if (found == null) {
            problems.accept("the page at " + page + " is in use, and is neither owned nor a sound slab");
            return;
        }
        for (long object : found) {
            if (!objects.remove(object) && state.getInt(object + Layout.SHAPE) >= Layout.FIRST_DEFINED_SHAPE) {
                problems.accept("the object at " + object + " has no owner");
            }
        }
    }
}
