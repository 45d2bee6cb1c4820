package org.pjo.store.internal.tree;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Changes one tree, with values of any length. Callers hold the heap's lock, and do not change arrays they passed in. */
public final class TreeWriter {
    private final Forest forest;
    private final Tree tree;
    private final Position entries;
    private @Nullable Position chunks;

    TreeWriter(Forest forest, Tree tree) {
        this.forest = forest;
        this.tree = tree;
        this.entries = new Position(forest, tree.entries());
    }

    public byte @Nullable [] get(byte[] key) {
        if (!entries.seek(key)) {
            return null;
        }
        return entries.isChunked() ? new TreeReader(forest.heap()).get(tree, key) : entries.value();
    }

    public boolean contains(byte[] key) {
        return entries.seek(key);
    }

    /** Tells whether any key starts with some bytes. Near the last change, that takes no descent. */
    public boolean hasPrefix(byte[] prefix) {
        entries.seek(prefix);
        byte[] next = entries.keyInLeaf();
        if (next == null) {
            Entries rest = new TreeReader(forest.heap()).scan(tree, prefix, null, false);
            if (!rest.next()) {
                return false;
            }
            next = rest.key();
        }
        return next.length >= prefix.length && Arrays.equals(next, 0, prefix.length, prefix, 0, prefix.length);
    }

    /** Adds an entry, unless its key is there. */
    public boolean insert(byte[] key, byte[] value) {
        if (entries.seek(key)) {
            return false;
        }
        if (Chunks.areNeeded(key, value)) {
            entries.insert(key, Chunks.stub(value.length), true);
            writeChunks(key, value, 0);
        } else {
            entries.insert(key, value, false);
        }
        return true;
    }

    public void put(byte[] key, byte[] value) {
        if (!insert(key, value)) {
            overwrite(key, entries.value(), value);
        }
    }

    /** Replaces the value that the last call on this tree, a {@link #get} of the same key, returned. */
    public void replace(byte[] key, byte[] before, byte[] after) {
        overwrite(key, entries.isChunked() ? entries.value() : before, after);
    }

    public boolean remove(byte[] key) {
        if (!entries.seek(key)) {
            return false;
        }
        if (entries.isChunked()) {
            removeChunks(key, 0, Chunks.countFor(key, Chunks.lengthOf(entries.value())));
        }
        entries.remove();
        return true;
    }

    public void clear() {
        entries.clear();
        if (forest.heap().getLong(tree.chunks() + Tree.ROOT) != 0) {
            chunks().clear();
        }
    }

    private void overwrite(byte[] key, byte[] stored, byte[] value) {
        int oldChunks = entries.isChunked() ? Chunks.countFor(key, Chunks.lengthOf(stored)) : 0;
        if (Chunks.areNeeded(key, value)) {
            entries.replace(key, Chunks.stub(value.length), true);
            writeChunks(key, value, oldChunks);
        } else if (oldChunks == 0 && stored.length == value.length) {
            entries.patch(key, stored, value);
        } else {
            entries.replace(key, value, false);
            removeChunks(key, 0, oldChunks);
        }
    }

    private void writeChunks(byte[] key, byte[] value, int oldCount) {
        Position position = chunks();
        int size = Chunks.sizeFor(key);
        int count = Chunks.countFor(key, value.length);
        for (int number = 0; number < count; number++) {
            byte[] chunkKey = Chunks.key(key, number);
            byte[] chunk = Arrays.copyOfRange(
                    value, number * size, number * size + Math.min(size, value.length - number * size));
            if (!position.seek(chunkKey)) {
                position.insert(chunkKey, chunk, false);
                continue;
            }
            byte[] before = position.value();
            if (before.length == chunk.length) {
                position.patch(chunkKey, before, chunk);
            } else {
                position.replace(chunkKey, chunk, false);
            }
        }
        removeChunks(key, count, oldCount);
    }

    private void removeChunks(byte[] key, int from, int to) {
        for (int number = to - 1; number >= from; number--) {
            if (chunks().seek(Chunks.key(key, number))) {
                chunks().remove();
            }
        }
    }

    private Position chunks() {
        if (chunks == null) {
            chunks = new Position(forest, tree.chunks());
        }
        return chunks;
    }
}
