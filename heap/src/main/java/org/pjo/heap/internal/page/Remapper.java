package org.pjo.heap.internal.page;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Deque;
import org.pjo.heap.internal.storage.Mapping;

/**
 * Gives back the memory of private copies. A page of a private mapping stays in the process once it is written, even
 * after a checkpoint has put it in the file, until its segment is mapped anew. Callers hold the heap's lock.
 */
public final class Remapper {
    private final Memory memory;
    private final Versions versions;
    private final Writer writer;
    private final Deque<Retired> retired = new ArrayDeque<>();

    private record Retired(Mapping mapping, long version) {}

    public Remapper(Memory memory, Versions versions, Writer writer) {
        this.memory = memory;
        this.versions = versions;
        this.writer = writer;
    }

    /** Counts the pages of a segment that a new mapping would give back. */
    public int reclaimable(int index) {
        Segment segment = memory.ifMapped(index);
        int count = 0;
        if (segment != null) {
            for (long stamp : segment.stamps) {
                count += stamp >= segment.mappedAt && stamp < writer.dirtySince() ? 1 : 0;
            }
        }
        return count;
    }

    /** Maps a segment anew, carrying over the pages that changed since the last checkpoint, which must be complete. */
    public void remap(int index) {
        Segment segment = requireNonNull(memory.ifMapped(index));
        Mapping fresh = memory.mapAgain(index);
        for (int page = 0; page < segment.stamps.length; page++) {
            if (segment.stamps[page] >= writer.dirtySince()) {
                fresh.buffer().put(page << Page.SHIFT, segment.buffer, page << Page.SHIFT, Page.SIZE);
            }
        }
        retired.add(new Retired(segment.mapping, versions.committed()));
        segment.mapping = fresh;
        segment.buffer = fresh.buffer();
        segment.mappedAt = writer.dirtySince();
    }

    /** Unmaps the old mappings that no reader can still be using. */
    public void releaseRetired() {
        long oldest = versions.oldestPin();
        while (!retired.isEmpty() && retired.peek().version() < oldest) {
            versions.release(retired.remove().mapping());
        }
    }
}
