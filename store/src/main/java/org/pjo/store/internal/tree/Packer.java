package org.pjo.store.internal.tree;

import java.util.Arrays;
import org.pjo.heap.internal.page.Writer;
import org.pjo.heap.internal.space.PageAllocator;

/** Puts the entries of neighbouring pages into fewer. That ends the use of every path. */
final class Packer {
    /** Bounds the work that one appended page can cause. */
    private static final int TAIL_ENTRIES = 2048;

    private final Writer heap;
    private final NodeEditor editor;
    private final Node node = new Node();
    private final Node child = new Node();
    private final EntryList children = new EntryList();
    private final EntryList branch = new EntryList();

    Packer(Writer heap, NodeEditor editor) {
        this.heap = heap;
        this.editor = editor;
    }

    /** Replaces some children of a branch, and returns how many take their place; or 0 if nothing is gained. */
    int pack(long page, int from, int to) {
        heap.load(node, page);
        long used = 0;
        for (int i = from; i < to; i++) {
            heap.load(child, node.child(i));
            used += child.used();
        }
        return used <= (to - from - 1L) * Node.PACKED ? repack(page, from, to) : 0;
    }

    /** Packs a branch's last few children, from the first that has room. */
    void packTail(long page) {
        heap.load(node, page);
        int from = node.count() - 1;
        for (int i = from - 1, entries = 0; i >= 0; i--) {
            heap.load(child, node.child(i));
            entries += child.count();
            if (entries > TAIL_ENTRIES) {
                break;
            }
            from = child.used() < Node.ROOMY ? i : from;
        }
        pack(page, from, node.count());
    }

    private int repack(long page, int from, int to) {
        long owner = node.owner();
        int level = node.level();
        children.start(level - 1);
        for (int i = from; i < to; i++) {
            heap.load(child, node.child(i));
            children.addAll(child, node.key(i));
        }
        int[] bounds = new int[to - from];
        int pages = 0;
        for (; bounds[pages] < children.size(); pages++) {
            if (pages + 1 == bounds.length) {
                return 0;
            }
            bounds[pages + 1] = children.endOfPage(bounds[pages], Node.PACKED);
        }
        // Tried first with no addresses, since the new keys may be longer than the old.
        if (!listBranch(from, to, bounds, new long[pages])) {
            return 0;
        }
        heap.newEpoch();
        for (int i = from; i < to; i++) {
            PageAllocator.free(heap, node.child(i));
        }
        long[] packed = new long[pages];
        Arrays.setAll(packed, i -> editor.create(owner, children, bounds[i], bounds[i + 1]));
        listBranch(from, to, bounds, packed);
        if (branch.size() == 1 && heap.getLong(owner + Tree.ROOT) == page) {
            heap.putLong(owner + Tree.ROOT, packed[0]);
            PageAllocator.free(heap, page);
        } else {
            editor.fill(page, branch, 0, branch.size());
        }
        return pages;
    }

    /** Lists the loaded branch with new children in the place of some, and tells whether that fits a page. */
    private boolean listBranch(int from, int to, int[] bounds, long[] packed) {
        branch.start(node.level());
        branch.add(node, 0, from);
        for (int i = 0; i < packed.length; i++) {
            branch.addChild(i == 0 ? node.key(from) : children.separator(bounds[i]), packed[i]);
        }
        branch.add(node, to, node.count());
        return branch.bytes(0, branch.size()) <= Node.CAPACITY;
    }
}
