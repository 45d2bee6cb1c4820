package org.pjo.store.internal.tree;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.pjo.heap.internal.jit.NotInlined;

/** Changes one tree, with values of any length. Callers hold the heap's lock, and do not change arrays they passed in. */
public final class TreeWriter {
    private final Forest forest;
    private final Tree tree;
    private final Position entries;
    private @Nullable Position chunks;

    @NotInlined
    TreeWriter(Forest forest, Tree tree) {
        this.forest = forest;
        this.tree = tree;
        this.entries = new Position(forest, tree.entries(), forest.gathering());
    }

    public byte @Nullable [] get(byte[] key) {
        return entries.seek(key) ? found(key) : null;
    }

    /** Like {@link #get(byte[])}, but may return a value that the caller expects in place of a copy. */
    public byte @Nullable [] get(byte[] key, byte[] expected) {
        if (!entries.seek(key)) {
            return null;
        }
        return entries.holds(key, expected) ? expected : found(key);
    }

    private byte[] found(byte[] key) {
        return entries.isChunked()
                ? new TreeReader(forest.heap()).assemble(tree, key, entries.value())
                : entries.value();
    }

    public boolean contains(byte[] key) {
        return entries.seek(key);
    }

    /** Tells whether any key starts with some bytes. Near the last change, that takes no descent. */
    public boolean hasPrefix(byte[] prefix) {
        entries.seek(prefix);
        byte[] next = entries.keyInLeaf();
        if (next == null && startsWith(entries.keyAfterLeaf(), prefix)) {
            Entries rest = reader().scan(tree, prefix, null, false);
            next = rest.next() ? rest.key() : null;
        }
        return startsWith(next, prefix);
    }

    /** Returns the entries with {@code from <= key < to}, which can be read until the next call on this writer. */
    @NotInlined
    public Entries nearby(byte[] from, byte[] to) {
        Entries inLeaf = entries.range(tree, from, to);
        return inLeaf != null ? inLeaf : reader().scan(tree, from, to, false);
    }

    /** Returns a reader that sees all changes to this tree so far. */
    public TreeReader reader() {
        entries.settle();
        return new TreeReader(forest.heap());
    }

    /** Adds an entry, unless its key is there. */
    @NotInlined
    public boolean insert(byte[] key, byte[] value) {
        boolean chunked = Chunks.areNeeded(key, value);
        if (!chunked && entries.append(key, value)) {
            return true;
        }
        if (entries.seek(key)) {
            return false;
        }
        if (chunked) {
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

    /** Replaces the value that the last call on this tree, a {@code get} of the same key, returned. */
    public void replace(byte[] key, byte[] before, byte[] after) {
        overwrite(key, entries.isChunked() ? entries.value() : before, after);
    }

    /** Removes the entries with {@code from <= key < to} if they lie in one leaf with no chunks, and tells whether it did. */
    public boolean tryRemoveAll(byte[] from, byte[] to) {
        return entries.tryRemoveAll(from, to);
    }

    public boolean remove(byte[] key) {
        if (!entries.seek(key)) {
            return false;
        }
        removeFound(key);
        return true;
    }

    /** Removes an entry, and returns its value if it was there. */
    @NotInlined
    public byte @Nullable [] take(byte[] key) {
        byte[] value = get(key);
        if (value != null) {
            removeFound(key);
        }
        return value;
    }

    public void clear() {
        entries.clear();
        if (forest.heap().getLong(tree.chunks() + Tree.ROOT) != 0) {
            chunks().clear();
        }
    }

    @NotInlined
    private void removeFound(byte[] key) {
        if (entries.isChunked()) {
            removeChunks(key, 0, Chunks.countFor(key, Chunks.lengthOf(entries.value())));
        }
        entries.remove(key);
    }

    private static boolean startsWith(byte @Nullable [] key, byte[] prefix) {
        return key != null
                && key.length >= prefix.length
                && Arrays.equals(key, 0, prefix.length, prefix, 0, prefix.length);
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
            byte[] chunkKey = Chunks.key(key, number);
            if (chunks().seek(chunkKey)) {
                chunks().remove(chunkKey);
            }
        }
    }

    private Position chunks() {
        if (chunks == null) {
            // A gathering that never opens, since readers go to the chunks behind this position's back.
            chunks = new Position(forest, tree.chunks(), new Gathering());
        }
        return chunks;
    }
}
