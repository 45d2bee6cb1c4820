package org.pjo.heap.internal.record;

import org.pjo.heap.CorruptHeapException;
import org.pjo.heap.internal.collector.Job;

/**
 * One search for garbage. It keeps what was reachable when it began, because a write first marks what the old content referred to
 * (the snapshot barrier), and all that was made since. The application may also hold objects that were not reachable then, and
 * store them again: {@link #retain} marks those while there is time, and afterwards calls them dead.
 */
final class Trace {
    private static final int IDS_PER_STEP = 8;

    private final RecordSpace space;
    private final TableWriter table;
    private final Frontier frontier = new Frontier();
    private final long lastId;
    private final long objects;
    private boolean marking = true;
    private long marked;

    Trace(RecordSpace space, TableWriter table, long lastId, long objects) {
        this.space = space;
        this.table = table;
        this.lastId = lastId;
        this.objects = objects;
    }

    boolean isMarking() {
        return marking;
    }

    /** Tells whether an object that is in the table will stay there. */
    boolean retain(long id) {
        if (id <= lastId && marking) {
            frontier.reach(id);
        }
        return id > lastId || frontier.hasReached(id);
    }

    /** Hears that an object's content is about to be overwritten. */
    void overwriting(byte[] content) {
        if (marking) {
            reachOld(content);
        }
    }

    /** Marks one object's references, and tells whether more are left. */
    boolean mark() {
        long id = frontier.next();
        marking = id != 0;
        if (marking) {
            marked++;
            byte[] content = table.readReferences(id);
            if (content != null) {
                reachOld(content);
            } else if (id > Records.ROOTS) {
                throw new CorruptHeapException(table.source.location(), "the object " + id + " is missing");
            }
        }
        return marking;
    }

    double markingProgress() {
        return marked / (objects + 1.0);
    }

    /** Returns the job that frees what is not marked. It can be done again, should it fail. */
    Job sweep() {
        return new Sweep();
    }

    private void reachOld(byte[] content) {
        for (int i = Records.referenceCount(content) - 1; i >= 0; i--) {
            long id = Records.reference(content, i);
            if (id <= lastId) {
                frontier.reach(id);
            }
        }
    }

    private final class Sweep implements Job {
        private long next = 1;

        @Override
        public String name() {
            return "sweep";
        }

        @Override
        public boolean step() {
            space.begin();
            if ((next & (Table.SLOTS - 1)) == 0) {
                long passed = next - 1;
                next = table.nextCandidate(next, lastId);
                packNodesOf(passed);
                if (next < 0) {
                    return false;
                }
            }
            int freed = 0;
            do {
                if (!frontier.hasReached(next) && space.free(next)) {
                    freed++;
                }
                next++;
            } while (next <= lastId && (next & (Table.SLOTS - 1)) != 0 && freed < IDS_PER_STEP);
            return next <= lastId;
        }

        /** Packs the nodes above an id that the sweep has now left behind, but for those in which a root may yet be made. */
        private void packNodesOf(long passed) {
            long reached = next < 0 ? lastId + 1 : next;
            for (int level = 1; level < Table.LEVELS; level++) {
                int shift = level * Table.SLOT_BITS;
                if (passed >>> shift != reached >>> shift && passed >>> shift != 0) {
                    table.pack(Records.key(level, passed >>> shift));
                }
            }
        }

        @Override
        public double progress() {
            return next / (lastId + 1.0);
        }
    }
}
