package org.pjo.store.internal.tree;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.pjo.heap.internal.jit.NotInlined;
import org.pjo.heap.internal.page.Page;
import org.pjo.heap.internal.page.Writer;

/**
 * The writer's place in one B+tree, and the changes that can be made there.
 *
 * <p>In a {@link Gathering} it holds back one run of neighbouring insertions or removals in its leaf, until anything else
 * needs that leaf. A run costs the writes of one change, and a leaf that loses all of its entries is freed unwritten.
 */
final class Position {
    private final Writer heap;
    private final NodeEditor editor;
    private final Balancer balancer;
    private final Packer packer;
    private final Gathering gathering;
    private final long half;
    private final Path path;
    private final Node node;
    private int index;

    /** Whether a page has overflowed in the middle since the last was appended. */
    private boolean disturbed;

    /** The leaf and the index after the last insertion. One more there starts a run. */
    private long afterInsertion;

    private boolean joined;
    private @Nullable InsertionRun borrowed;

    // What is held back: insertions, or the removal of a range of the leaf's entries, or nothing.
    private @Nullable InsertionRun inserted;
    private int removedFrom;
    private int removedTo;

    Position(Forest forest, long half, Gathering gathering) {
        this.heap = forest.heap();
        this.editor = forest.editor();
        this.balancer = forest.balancer();
        this.packer = forest.packer();
        this.gathering = gathering;
        this.half = half;
        this.path = new Path(heap, half);
        this.node = path.leaf;
    }

    /** Moves to a key or to where it belongs, and tells whether it is there. One change may follow. */
    @NotInlined
    boolean seek(byte[] key) {
        if (removedFrom != removedTo) {
            // A flush deletes backwards, so the key is mostly the one before the last.
            int found = removedFrom > 0 && node.hasKey(removedFrom - 1, key) ? removedFrom - 1 : path.search(key);
            if (found >= removedTo || (found >= 0 && found < removedFrom)) {
                index = found;
                return true;
            }
        }
        settle();
        int found = path.search(key);
        return arrive(found != Path.ELSEWHERE ? found : path.descend(key));
    }

    /** Returns the entries with {@code from <= key < to} if they all belong to one leaf, and otherwise null. */
    @Nullable
    Entries range(Tree tree, byte[] from, byte[] to) {
        int end = seekRange(from, to);
        return end < 0 ? null : new LeafEntries(heap, tree, node, index, end);
    }

    /** Moves to the start of a range, and returns the index of its end, or -1 if that may be in another leaf. */
    @NotInlined
    private int seekRange(byte[] from, byte[] to) {
        int found = removedFrom == removedTo ? Path.ELSEWHERE : path.search(from);
        int end = found == Path.ELSEWHERE ? 0 : node.lowerBound(to);
        arrive(found);
        if (found == Path.ELSEWHERE || (index < removedTo && end > removedFrom)) {
            settle();
            seek(from);
            if (path.depth() < 0) {
                return -1;
            }
            end = node.lowerBound(to);
        }
        byte[] fence = end < node.count() ? null : path.highFence();
        return fence == null || Arrays.compareUnsigned(to, fence) <= 0 ? end : -1;
    }

    /** Returns the first key from the place of the last seek on, or null if its leaf has none. */
    byte @Nullable [] keyInLeaf() {
        return path.depth() >= 0 && index < node.count() ? node.key(index) : null;
    }

    /** Returns the least key that belongs after the leaf of the last seek, or null if that is the last. */
    byte @Nullable [] keyAfterLeaf() {
        return path.highFence();
    }

    byte[] value() {
        return node.value(index);
    }

    boolean holds(byte[] key, byte[] value) {
        return node.holds(index, key, value);
    }

    boolean isChunked() {
        return node.isChunked(index);
    }

    /** Adds an entry with no seek, if it continues the run that is held back. */
    boolean append(byte[] key, byte[] value) {
        InsertionRun run = inserted;
        return run != null && run.isContinuedBy(key) && run.add(key, value, Cell.valueForm(key, value, false));
    }

    @NotInlined
    void insert(byte[] key, byte[] value, boolean chunked) {
        int form = Cell.valueForm(key, value, chunked);
        if (path.depth() < 0) {
            balancer.plant(half, key, value, form);
        } else {
            int room = path.isRightmost() && index == node.count() ? Node.PACKED : Node.CAPACITY;
            if (afterInsertion == (node.address() | index) && gathering.isOpen() && startRun(key, value, form, room)) {
                return;
            }
            afterInsertion = node.address() | (index + 1);
            insert(key, value, form, room);
        }
        count(1);
    }

    void replace(byte[] key, byte[] value, boolean chunked) {
        settleAt(key);
        int form = Cell.valueForm(key, value, chunked);
        if (!editor.overwrite(node, index, key, value, form)) {
            editor.remove(node, index, index + 1);
            insert(key, value, form, Node.CAPACITY);
        }
    }

    /** Replaces a value with one of the same length. */
    void patch(byte[] key, byte[] before, byte[] after) {
        settleAt(key);
        if (!editor.patch(node, index, before, after)) {
            replace(key, after, false);
        }
    }

    void remove(byte[] key) {
        if (!extendRemoval(index + 1)) {
            settleAt(key);
            startRemoval(index + 1);
        }
    }

    /** Removes the entries with {@code from <= key < to} if they lie in one leaf with no chunks, and tells whether it did. */
    @NotInlined
    boolean tryRemoveAll(byte[] from, byte[] to) {
        int end = seekRange(from, to);
        for (int i = index; i < end; i++) {
            if (node.isChunked(i)) {
                return false;
            }
        }
        if (end <= index || extendRemoval(end)) {
            return end >= 0;
        }
        if (removedFrom != removedTo) {
            writeRemovals();
            return tryRemoveAll(from, to);
        }
        startRemoval(end);
        return true;
    }

    /** Adds the entries from here up to an index to the removal that is held back, if they are next to it. */
    private boolean extendRemoval(int end) {
        if (removedFrom == removedTo || (end != removedFrom && index != removedTo)) {
            return false;
        }
        removedFrom = Math.min(removedFrom, index);
        removedTo = Math.max(removedTo, end);
        return true;
    }

    private void startRemoval(int end) {
        removedFrom = index;
        removedTo = end;
        if (gathering.isOpen()) {
            join();
        } else {
            settle();
        }
    }

    void clear() {
        settle();
        long root = heap.getLong(half + Tree.ROOT);
        if (root != 0) {
            path.forget();
            freeAll(root);
            heap.putLong(half + Tree.ROOT, 0);
            heap.putLong(half + Tree.COUNT, 0);
        }
    }

    /** Writes what is held back. That ends the place of the last seek. */
    void settle() {
        InsertionRun run = inserted;
        if (run != null) {
            writeInsertions(run);
        } else if (removedFrom != removedTo) {
            writeRemovals();
        }
    }

    /** Ends the part in a gathering, and drops what a failure has left unwritten. */
    void leave() {
        joined = false;
        borrowed = null;
        inserted = null;
        removedFrom = removedTo;
    }

    @NotInlined
    private boolean startRun(byte[] key, byte[] value, int form, int room) {
        if (!node.sharesPrefix(key, node.prefixLength())) {
            return false;
        }
        join();
        if (borrowed == null) {
            borrowed = gathering.lend();
        }
        borrowed.start(node, index, room, index < node.count() ? node.key(index) : path.highFence());
        inserted = borrowed.add(key, value, form) ? borrowed : null;
        return inserted != null;
    }

    private void join() {
        if (!joined) {
            gathering.join(this);
            joined = true;
        }
    }

    /** Settles the removals beside a key that has just been found, and finds it again. */
    private void settleAt(byte[] key) {
        if (removedFrom != removedTo) {
            writeRemovals();
            seek(key);
        }
    }

    @NotInlined
    private void writeInsertions(InsertionRun run) {
        inserted = null;
        run.write(heap, node);
        afterInsertion = node.address() | run.end();
        count(run.count());
    }

    @NotInlined
    private void writeRemovals() {
        int from = removedFrom;
        int to = removedTo;
        removedFrom = to;
        boolean emptied = to - from == node.count();
        if ((emptied || editor.remove(node, from, to) < Balancer.SPARSE)
                && balancer.shrink(half, path.steps, path.depth(), emptied)) {
            path.forget();
        }
        count(from - to);
    }

    @NotInlined
    private void count(int change) {
        heap.putLong(half + Tree.COUNT, heap.getLong(half + Tree.COUNT) + change);
    }

    private void insert(byte[] key, byte[] value, int form, int room) {
        if (!editor.insert(node, index, key, value, form, room)) {
            grow(key, value, form);
        }
    }

    @NotInlined
    private void grow(byte[] key, byte[] value, int form) {
        boolean appends = path.isRightmost() && index == node.count();
        int depth = path.depth();
        path.forget();
        balancer.grow(half, path.steps, depth, path.isRightmost(), index, key, value, form);
        if (appends && disturbed && path.descend(key) >= 0 && path.depth() > 0) {
            // A thread that commits its ids late splits a page near the end, and no key comes to fill the halves.
            packer.packTail(Page.start(path.steps[path.depth() - 1]));
        }
        disturbed = !appends;
    }

    private boolean arrive(int found) {
        index = found < 0 ? ~found : found;
        return found >= 0;
    }

    private void freeAll(long page) {
        Node branch = new Node();
        heap.load(branch, page);
        for (int child = branch.level() == 0 ? -1 : branch.count() - 1; child >= 0; child--) {
            if (branch.level() == 1) {
                editor.free(branch.child(child));
            } else {
                freeAll(branch.child(child));
            }
        }
        editor.free(page);
    }
}
