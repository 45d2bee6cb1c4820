package org.pjo.internal.query.spill;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/** Any number of values, to be read in their order as often as needed. All but the last ones may be in a file. */
public final class ValueList implements Iterable<@Nullable Object> {
    private static final long PART_BYTES = Memory.SHARE / 4;

    private final Workspace workspace;

    /** Each has one entry, made of many values. */
    private final List<SpillFile.Run> parts = new ArrayList<>(0);

    private final List<@Nullable Object> last = new ArrayList<>();
    private long bytes;

    /** Starts with no value. */
    public ValueList(Workspace workspace) {
        this.workspace = workspace;
    }

    /** Adds a value at the end. */
    public void add(@Nullable Object value) {
        last.add(value);
        bytes += Integer.BYTES + Memory.sizeOf(value);
        if (bytes > PART_BYTES) {
            parts.add(workspace
                    .file()
                    .write(Collections.<@Nullable Object[]>singleton(last.toArray())
                            .iterator()));
            last.clear();
            bytes = 0;
        }
    }

    /** Tells whether the values were too many for the Java heap. */
    public boolean isSpilled() {
        return !parts.isEmpty();
    }

    @Override
    public Iterator<@Nullable Object> iterator() {
        return parts.isEmpty() ? last.iterator() : new Reader();
    }

    private final class Reader implements Iterator<@Nullable Object> {
        private Iterator<@Nullable Object> current = Collections.emptyIterator();
        private int next;

        @Override
        public boolean hasNext() {
            while (!current.hasNext() && next <= parts.size()) {
                current = next == parts.size()
                        ? last.iterator()
                        : Arrays.<@Nullable Object>asList(
                                        workspace.file().read(parts.get(next)).next())
                                .iterator();
                next++;
            }
            return current.hasNext();
        }

        @Override
        public @Nullable Object next() {
            if (!hasNext()) {
                throw new NoSuchElementException();
            }
            workspace.step();
            return current.next();
        }
    }
}
