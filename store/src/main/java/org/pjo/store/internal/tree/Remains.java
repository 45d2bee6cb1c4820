package org.pjo.store.internal.tree;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.pjo.heap.CorruptHeapException;
import org.pjo.heap.internal.page.Page;
import org.pjo.heap.internal.page.PageList;
import org.pjo.heap.internal.page.PageSource;
import org.pjo.heap.internal.space.Layout;
import org.pjo.heap.internal.space.PageAllocator;

/**
 * Finds the leaves of a damaged heap. A page names its tree, so a leaf is found even when the branch above it is lost. It
 * counts only if the allocator says that it is in use, or a page that counts leads to it: a freed leaf holds old rows.
 */
public final class Remains {
    private final PageSource source;
    private final BitSet seen = new BitSet();
    private final Map<Long, PageList> leaves = new HashMap<>();

    /** Looks at all pages in use of some segments. */
    public Remains(PageSource source, int segmentCount, Consumer<String> damage) {
        this.source = source;
        for (long segment = 0; segment < segmentCount; segment++) {
            for (int number = 0, end = 1; number < end; number++) {
                long page = (segment << source.segmentShift()) + Page.address(number);
                try {
                    end = PageAllocator.everUsed(source, segment);
                    if (PageAllocator.isInUse(source, page)) {
                        source.getLong(page);
                        visit(page);
                    }
                } catch (CorruptHeapException e) {
                    damage.accept(e.damage());
                }
            }
        }
    }

    /** Returns the tree that has a leaf whose first key passes a test, or null. */
    public @Nullable Tree treeWith(Predicate<byte[]> firstKey) {
        return leaves.entrySet().stream()
                .filter(owned -> firstKey.test(
                        Node.copyOf(source, Page.address(owned.getValue().get(0)))
                                .key(0)))
                .map(owned -> new Tree(owned.getKey() - Layout.FIELDS, 0))
                .findFirst()
                .orElse(null);
    }

    /** Hands over each entry of a tree that is still whole, in key order. */
    public void forEachEntry(Tree tree, BiConsumer<byte[], byte[]> action) {
        NavigableMap<byte[], Long> chunkLeaves = leavesOf(tree.chunks());
        for (long page : leavesOf(tree.entries()).values()) {
            Node leaf = Node.copyOf(source, page);
            for (int i = 0; i < leaf.count(); i++) {
                byte[] value = leaf.isChunked(i) ? assemble(chunkLeaves, leaf.key(i), leaf.value(i)) : leaf.value(i);
                if (value != null) {
                    action.accept(leaf.key(i), value);
                }
            }
        }
    }

    private NavigableMap<byte[], Long> leavesOf(long half) {
        try {
            visit(source.getLong(half + Tree.ROOT));
        } catch (CorruptHeapException e) {
            // The anchor is lost, which leaves the pages that the allocator vouches for.
        }
        NavigableMap<byte[], Long> byFirstKey = new TreeMap<>(Arrays::compareUnsigned);
        PageList found = leaves.getOrDefault(half, new PageList());
        for (int i = 0; i < found.size(); i++) {
            byFirstKey.put(Node.copyOf(source, Page.address(found.get(i))).key(0), Page.address(found.get(i)));
        }
        return byFirstKey;
    }

    private byte @Nullable [] assemble(NavigableMap<byte[], Long> chunkLeaves, byte[] key, byte[] stub) {
        ByteBuffer value = ByteBuffer.allocate(Chunks.lengthOf(stub));
        for (int number = 0; value.hasRemaining(); number++) {
            byte[] chunkKey = Chunks.key(key, number);
            Map.Entry<byte[], Long> place = chunkLeaves.floorEntry(chunkKey);
            if (place == null) {
                return null;
            }
            Node leaf = Node.copyOf(source, place.getValue());
            int index = leaf.search(chunkKey);
            if (index < 0) {
                return null;
            }
            value.put(leaf.value(index));
        }
        return value.array();
    }

    private void visit(long page) {
        if (page == 0 || seen.get(Page.number(page))) {
            return;
        }
        seen.set(Page.number(page));
        Node node;
        try {
            node = Node.copyOf(source, page);
        } catch (CorruptHeapException e) {
            // Its entries show as missing from their tree's count.
            return;
        }
        if (node.shape() < Layout.FIRST_DEFINED_SHAPE) {
            return;
        }
        if (node.level() == 0) {
            leaves.computeIfAbsent(node.owner(), owner -> new PageList()).add(Page.number(page));
        }
        for (int i = 0; node.level() > 0 && i < node.count(); i++) {
            visit(node.child(i));
        }
    }
}
