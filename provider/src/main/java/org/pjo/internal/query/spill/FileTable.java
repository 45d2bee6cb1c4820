package org.pjo.internal.query.spill;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.query.function.Values;

/** A hash table in a file: blocks of entries in the order of their hashes, of which only the first hash is in memory. */
public final class FileTable {
    /** About what the entries of a block take on the Java heap. A lookup reads half a block. */
    private static final int BLOCK_BYTES = 16 << 10;

    private final Workspace workspace;
    private final List<SpillFile.Run> blocks = new ArrayList<>();
    private int[] firstHashes = new int[16];

    /** Takes over some entries. */
    public FileTable(Workspace workspace, KeyedEntries entries) {
        this.workspace = workspace;
        for (Block block = new Block(entries.sorted()); block.start(); ) {
            if (blocks.size() == firstHashes.length) {
                firstHashes = Arrays.copyOf(firstHashes, 2 * firstHashes.length);
            }
            firstHashes[blocks.size()] = block.hash;
            blocks.add(workspace.file().write(block));
        }
    }

    /** Returns the values of a key, in the order in which they were added. */
    public Iterator<@Nullable Object> find(@Nullable Object key) {
        int hash = KeyedEntries.hashOf(key);
        int found = Arrays.binarySearch(firstHashes, 0, blocks.size(), hash);
        int block = found < 0 ? ~found - 1 : found;
        return block < 0
                ? Collections.emptyIterator()
                : new Matches(workspace.file().read(blocks.get(block)), hash, Values.key(key));
    }

    /** Cuts sorted entries into blocks, but never between two of one hash. */
    private static final class Block implements Iterator<@Nullable Object[]> {
        private final Iterator<@Nullable Object[]> all;
        private @Nullable Object @Nullable [] ahead;
        private long bytes;
        int hash;

        Block(Iterator<@Nullable Object[]> all) {
            this.all = all;
            this.ahead = all.hasNext() ? all.next() : null;
        }

        /** Starts the next block, and tells whether there is one. */
        boolean start() {
            bytes = 0;
            hash = ahead == null ? 0 : KeyedEntries.hashIn(ahead);
            return ahead != null;
        }

        @Override
        public boolean hasNext() {
            return ahead != null && (bytes < BLOCK_BYTES || KeyedEntries.hashIn(ahead) == hash);
        }

        @Override
        public @Nullable Object[] next() {
            @Nullable Object[] entry = Objects.requireNonNull(ahead);
            ahead = all.hasNext() ? all.next() : null;
            hash = KeyedEntries.hashIn(entry);
            bytes += Memory.sizeOf(entry);
            return entry;
        }
    }

    private final class Matches implements Iterator<@Nullable Object> {
        private final Iterator<@Nullable Object[]> block;
        private final int hash;
        private final @Nullable Object key;
        private @Nullable Object @Nullable [] match;
        private boolean passed;

        Matches(Iterator<@Nullable Object[]> block, int hash, @Nullable Object key) {
            this.block = block;
            this.hash = hash;
            this.key = key;
        }

        @Override
        public boolean hasNext() {
            while (match == null && !passed && block.hasNext()) {
                workspace.step();
                @Nullable Object[] entry = block.next();
                int own = KeyedEntries.hashIn(entry);
                passed = own > hash;
                match = own == hash && Objects.equals(key, Values.key(entry[KeyedEntries.KEY])) ? entry : null;
            }
            return match != null;
        }

        @Override
        public @Nullable Object next() {
            if (!hasNext()) {
                throw new NoSuchElementException();
            }
            Object value = Objects.requireNonNull(match)[KeyedEntries.VALUE];
            match = null;
            return value;
        }
    }
}
