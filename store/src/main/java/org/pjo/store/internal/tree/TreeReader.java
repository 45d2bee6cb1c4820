package org.pjo.store.internal.tree;

import org.jspecify.annotations.Nullable;
import org.pjo.heap.CorruptHeapException;
import org.pjo.heap.internal.jit.NotInlined;
import org.pjo.heap.internal.page.PageSource;
import org.pjo.heap.internal.page.Snapshot;

/**
 * Reads trees in one state of a heap, for one thread. A page may change under the reader, so each step on a page ends by
 * asking whether it counted, and is otherwise made again on a copy.
 */
public final class TreeReader {
    private final PageSource source;
    private final Node node = new Node();
    private boolean chunked;
    private int searches;
    private @Nullable LastLeaves lastLeaves;

    public TreeReader(PageSource source) {
        this.source = source;
    }

    public PageSource source() {
        return source;
    }

    public long count(Tree tree) {
        return source.getLong(tree.entries() + Tree.COUNT);
    }

    public byte @Nullable [] get(Tree tree, byte[] key) {
        byte[] stored = find(tree.entries(), key);
        return stored != null && chunked ? assemble(tree, key, stored) : stored;
    }

    /** Returns the entries with {@code from <= key < to}, where null is no bound. */
    public Entries scan(Tree tree, byte @Nullable [] from, byte @Nullable [] to, boolean descending) {
        return new TreeCursor(this, tree, from, to, descending);
    }

    byte[] assemble(Tree tree, byte[] key, byte[] stub) {
        int length = Chunks.lengthOf(stub);
        // Asked first, so that a damaged length cannot exhaust the Java heap.
        if (length <= 0
                || key.length > Tree.MAX_KEY
                || find(tree.chunks(), Chunks.key(key, Chunks.countFor(key, length) - 1)) == null) {
            throw new CorruptHeapException(source.location(), "a long value is longer than all its parts");
        }
        byte[] value = new byte[length];
        for (int number = 0, filled = 0; filled < value.length; number++) {
            byte[] chunk = find(tree.chunks(), Chunks.key(key, number));
            if (chunk == null) {
                throw new CorruptHeapException(source.location(), "a part of a long value is missing");
            }
            System.arraycopy(chunk, 0, value, filled, chunk.length);
            filled += chunk.length;
        }
        return value;
    }

    /** Returns a page's level if it is below its parent's, which keeps a damaged tree from leading in a circle. */
    int checkLevel(int level, int above) {
        if (level >= above) {
            throw new CorruptHeapException(source.location(), "an index leads back to one of its own pages");
        }
        return level;
    }

    /** Lets the caller try again if a failed read was one of a page in flux. */
    void failed(Node page, IndexOutOfBoundsException e) {
        if (page.isValid()) {
            CorruptHeapException damage = new CorruptHeapException(
                    source.location(), "the index page at " + page.address() + " makes no sense");
            damage.addSuppressed(e);
            throw damage;
        }
    }

    @NotInlined
    private byte @Nullable [] find(long half, byte[] key) {
        LastLeaves last = lastLeaves;
        if (last == null && ++searches == LastLeaves.WORTH_AFTER && source instanceof Snapshot) {
            lastLeaves = new LastLeaves();
        }
        long known = last == null ? 0 : last.leafOf(half, Node.leadOf(key));
        int above = Integer.MAX_VALUE;
        for (long page = known != 0 ? known : source.getLong(half + Tree.ROOT); page != 0; ) {
            source.load(node, page);
            try {
                int level = node.level();
                if (level > 0) {
                    long child = node.child(node.route(key));
                    if (node.isValid()) {
                        above = checkLevel(level, above);
                        page = child;
                    }
                    continue;
                }
                int index = node.search(key);
                byte[] value = index < 0 ? null : node.value(index);
                chunked = index >= 0 && node.gaveStub();
                boolean moved = last != null && known == 0 && index >= 0;
                // A leaf's ends are two more reads from memory, so they wait until it is found twice in a row.
                boolean again = last != null && moved && last.lastLeafOf(half) == page;
                long low = again ? node.lead(0) : 0;
                long high = again ? node.lead(node.count() - 1) : 0;
                if (node.isValid()) {
                    if (last != null && moved) {
                        last.note(half, page, low, high);
                    }
                    return value;
                }
            } catch (IndexOutOfBoundsException e) {
                failed(node, e);
            }
        }
        return null;
    }
}
