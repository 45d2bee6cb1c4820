package org.pjo.heap.internal.record;

import java.util.Arrays;
import java.util.function.Consumer;
import org.pjo.heap.internal.page.Page;
import org.pjo.heap.internal.page.PageSource;
import org.pjo.heap.internal.space.Census;
import org.pjo.heap.internal.space.Layout;
import org.pjo.heap.internal.space.PageAllocator;

/** Checks the space of records in a state whose pages have passed their checksums, and claims its pages. */
public final class RecordAudit {
    private final PageSource state;
    private final Census census;
    private final Consumer<String> problems;
    private final Table table;
    private long records;
    private long bytes;

    private RecordAudit(PageSource state, Census census, Consumer<String> problems) {
        this.state = state;
        this.census = census;
        this.problems = problems;
        this.table = new Table(state);
    }

    /** Reports each problem, and returns how many objects the roots reach. */
    public static long run(PageSource state, Census census, Consumer<String> problems) {
        return RecordSpace.isUsed(state) ? new RecordAudit(state, census, problems).check() : 0;
    }

    private long check() {
        for (long page = 0; page < PageAllocator.segmentCount(state) << state.segmentShift(); page += Page.SIZE) {
            if (PageAllocator.isInUse(state, page)
                    && state.getInt(page + Layout.SHAPE) == Layout.RECORDS_SHAPE
                    && census.claimPage(page)) {
                checkPage(page);
            }
        }
        long[] entries = new long[Table.LEVELS + 1];
        count(Records.key(Table.LEVELS, 0), entries);
        if (Arrays.stream(entries).sum() != records
                || entries[0] != RecordSpace.objectCount(state)
                || bytes != state.getLong(Fields.BYTES)) {
            problems.accept("its table of objects, their pages and their count do not agree");
        }
        return reachable();
    }

    private void checkPage(long page) {
        int live = 0;
        int end = Math.min(RecordPages.end(state, page), Page.SIZE);
        for (int at = RecordPages.FIRST; at + Records.HEADER <= end; ) {
            long header = state.getLong(page + at);
            int size = Records.size(Records.lengthOf(header));
            if (table.addressOf(Records.keyOf(header)) == page + at) {
                records++;
                live += size;
            }
            at += size;
        }
        bytes += live;
        if (live == 0 || live != RecordPages.live(state, page)) {
            problems.accept("the page at " + page + " does not have the objects that it counts");
        }
    }

    private void count(long key, long[] entries) {
        if (table.addressOf(key) != 0) {
            entries[Records.levelOf(key)]++;
            for (int slot = 0; Records.levelOf(key) > 0 && slot < Table.SLOTS; slot++) {
                count(Table.childOf(key, slot), entries);
            }
        }
    }

    /** Garbage is left out: a sweep that was cut short has freed some of what the rest refers to. */
    private long reachable() {
        long count = 0;
        Frontier frontier = new Frontier();
        for (long id = frontier.next(); id != 0; id = frontier.next()) {
            byte[] content = table.readReferences(id);
            if (content != null) {
                frontier.reachAll(content);
                count++;
            } else if (id > Records.ROOTS) {
                problems.accept("a reference leads to the object " + id + ", which is missing");
            }
        }
        return count;
    }
}
