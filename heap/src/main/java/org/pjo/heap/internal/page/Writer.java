package org.pjo.heap.internal.page;

import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.pjo.heap.internal.jit.NotInlined;

/**
 * The one way to change a heap: in place, with the old bytes in the undo log first. The first change starts a
 * transaction, and {@link #commit} or {@link #rollback} ends it. The caller holds the heap's lock. No change may cross a
 * page's end.
 */
public final class Writer extends PageSource {
    /** Set in a stamp whose entry covers the whole page, so that the same transaction need save no more of it. */
    private static final long WHOLE = 1;

    private static final byte[] ZEROS = new byte[Page.SIZE];

    private final UndoLog undo;
    private final Versions versions;
    private final @Nullable Redo redo;
    private final @Nullable WriteObserver observer;
    private final PageList touched = new PageList();
    private final PageList dirty = new PageList();
    private long start = UndoLog.START;
    private long dirtySince = UndoLog.START;
    private int epoch;
    private volatile long retiredAt;
    private final AtomicLong commits = new AtomicLong();

    public Writer(
            Memory memory, UndoLog undo, Versions versions, @Nullable Redo redo, @Nullable WriteObserver observer) {
        super(memory);
        this.undo = undo;
        this.versions = versions;
        this.redo = redo;
        this.observer = observer;
    }

    @Override
    @NotInlined
    public void load(Frame frame, long page) {
        frame.showLive(page, verified(page), memory.offset(page), Long.MAX_VALUE);
    }

    @Override
    public void checkOpen() {
        // The heap cannot close while its lock is held.
    }

    @Override
    @NotInlined
    public long getLong(long address) {
        return verified(address).buffer.getLong(memory.offset(address));
    }

    @Override
    public long version() {
        return Long.MAX_VALUE - 1;
    }

    /** Returns a version above all that lack the running transaction, and not above any that has it. */
    public long nextVersion() {
        return start + 1;
    }

    /** Returns a number that changes whenever something remembered about pages may have become wrong. */
    public int epoch() {
        return epoch;
    }

    /** Starts a new {@link #epoch}, as a rollback does. Whoever moves pages behind their users' backs calls this. */
    public void newEpoch() {
        epoch++;
    }

    /** Notes that the running transaction gives up the segment at an address. */
    public void retire(long address) {
        memory.segment(address).retired = true;
        retiredAt = nextVersion();
    }

    /** Tells whether no reader has, or can get, a state in which a retired segment was in use. */
    public boolean areRetiredUnread() {
        return versions.oldest() >= retiredAt;
    }

    /** Forgets the changes to segments that are about to go. */
    void forgetSegmentsFrom(int index) {
        dirty.removeFrom(Page.number((long) index << memory.segmentShift()));
    }

    /** Counts the commits that changed something. Any thread may ask. */
    public long commits() {
        return commits.get();
    }

    @NotInlined
    public void putLong(long address, long value) {
        prepare(address, 8).putLong(memory.offset(address), value);
        if (redo != null) {
            redo.put(address, value, 8);
        }
    }

    @NotInlined
    public void putInt(long address, int value) {
        prepare(address, 4).putInt(memory.offset(address), value);
        if (redo != null) {
            redo.put(address, value, 4);
        }
    }

    @NotInlined
    public void put(long address, byte[] source, int offset, int length) {
        prepare(address, length).put(memory.offset(address), source, offset, length);
        if (redo != null) {
            redo.put(address, source, offset, length);
        }
    }

    /** Copies bytes within one page. The ranges may overlap. */
    @NotInlined
    public void move(long from, long to, int length) {
        ByteBuffer buffer = prepare(to, length);
        buffer.put(memory.offset(to), buffer, memory.offset(from), length);
        if (redo != null) {
            redo.move(from, to, length);
        }
    }

    /**
     * Zeroes a page, which may be in the next segment to be made.
     *
     * @param everUsed false if no committed state has used the page, whose old bytes then mean nothing
     */
    @NotInlined
    public void format(long page, boolean everUsed) {
        if (!everUsed) {
            memory.reserveSparePages();
        }
        if (page >>> memory.segmentShift() == memory.segmentCount()) {
            memory.growTo(page);
        }
        Segment segment = everUsed ? verified(page) : memory.segment(page);
        int offset = memory.offset(page);
        long stamp = segment.stamps[offset >>> Page.SHIFT];
        if (stamp < start || (stamp & WHOLE) == 0) {
            save(segment, page, (everUsed || segment.retired) ? Page.SIZE : 0, WHOLE);
        }
        segment.buffer.put(offset, ZEROS);
        if (redo != null) {
            redo.format(page, everUsed);
        }
    }

    /** Ends the transaction, and returns its version. If this throws, roll back. */
    @NotInlined
    public long commit() {
        if (touched.size() == 0) {
            return start;
        }
        if (redo != null) {
            redo.commit();
        }
        if (observer != null) {
            for (int i = 0; i < touched.size(); i++) {
                long page = Page.address(touched.get(i));
                putInt(page, Page.checksum(memory.segment(page).buffer, memory.offset(page), touched.get(i)));
            }
            flushTouched(observer);
        }
        commits.lazySet(commits.get() + 1);
        return finish();
    }

    /** Undoes the running transaction, if there is one. */
    public void rollback() {
        if (touched.size() == 0) {
            return;
        }
        newEpoch();
        for (int i = 0; i < touched.size(); i++) {
            long page = Page.address(touched.get(i));
            Segment segment = memory.segment(page);
            int offset = memory.offset(page);
            undo.undo(segment.stamps[offset >>> Page.SHIFT], start, segment.buffer, offset);
        }
        if (redo != null) {
            redo.discard();
        }
        if (observer != null) {
            flushTouched(observer);
        }
        // The entries stay, for readers that caught the changes. The state after them equals the one before, so
        // readers can move past them unless a commit before them still waits for its flush.
        boolean caughtUp = versions.visible() == start;
        long version = finish();
        if (caughtUp) {
            versions.publish(version);
        }
    }

    /** Counts the pages changed since {@link #takeDirty}. */
    public int dirtyCount() {
        return dirty.size();
    }

    /** Returns the pages changed since the last call, in order. Only a heap with a redo log or in recovery asks. */
    public int[] takeDirty() {
        int[] pages = dirty.sorted();
        dirty.clear();
        dirtySince = start;
        return pages;
    }

    long dirtySince() {
        return dirtySince;
    }

    private long finish() {
        touched.clear();
        start = undo.end();
        versions.commit(start);
        return start;
    }

    private void flushTouched(WriteObserver target) {
        for (int i = 0; i < touched.size(); i++) {
            long page = Page.address(touched.get(i));
            memory.segment(page).mapping.flush(memory.offset(page), Page.SIZE);
        }
        target.afterFlush();
    }

    private Segment verified(long address) {
        Segment segment = memory.segment(address);
        if (segment.stamps[memory.offset(address) >>> Page.SHIFT] == Segment.UNVERIFIED) {
            memory.verify(segment, address);
        }
        return segment;
    }

    private ByteBuffer prepare(long address, int length) {
        if (Page.offset(address) + length > Page.SIZE) {
            throw new IllegalArgumentException(length + " bytes at " + address + " cross the end of a page");
        }
        Segment segment = verified(address);
        long stamp = segment.stamps[memory.offset(address) >>> Page.SHIFT];
        if (stamp < start || (stamp & WHOLE) == 0) {
            if (length < Page.SIZE / 4) {
                save(segment, address, length, 0);
            } else {
                save(segment, Page.start(address), Page.SIZE, WHOLE);
            }
        }
        return segment.buffer;
    }

    @NotInlined
    private void save(Segment segment, long address, int length, long flag) {
        int offset = memory.offset(address);
        int page = offset >>> Page.SHIFT;
        long previous = segment.stamps[page];
        if (observer != null && length > 0) {
            observer.beforeChange(address, segment.buffer, offset, length);
        }
        long position = undo.append(previous, segment.buffer, offset, length);
        if (previous < start) {
            touched.add(Page.number(address));
            if (previous < dirtySince && observer == null) {
                dirty.add(Page.number(address));
            }
        }
        Segment.STAMP.setRelease(segment.stamps, page, position | flag);
        // No reader may see a changed byte with the old stamp.
        VarHandle.storeStoreFence();
    }
}
