package org.pjo.store.internal.tree;

import java.util.ArrayList;
import java.util.List;
import org.pjo.heap.CollectorSettings;
import org.pjo.heap.CorruptHeapException;
import org.pjo.heap.internal.collector.Tenant;
import org.pjo.heap.internal.page.Page;
import org.pjo.heap.internal.page.PageSource;
import org.pjo.heap.internal.page.Writer;
import org.pjo.heap.internal.space.PageAllocator;

/**
 * Packs and moves the pages of trees for the collector. A page names its tree, and any of its keys leads from the root to its
 * parent, so it is moved with no search. Rows stay in the order of their keys, however often each is written.
 */
final class TreeTenant implements Tenant {
    /** How many neighbours are packed at a time. */
    private static final int WINDOW = 16;

    /** How full packing makes a page, so that a row can grow a little without splitting it. */
    private static final int PACKED = Node.CAPACITY - 160;

    private final Writer heap;
    private final NodeEditor editor;
    private final int nodeShape;
    private final Node node = new Node();
    private final Node child = new Node();
    private final byte[] image = new byte[Page.SIZE];

    TreeTenant(Writer heap, NodeEditor editor, int nodeShape) {
        this.heap = heap;
        this.editor = editor;
        this.nodeShape = nodeShape;
    }

    @Override
    public int pageShape() {
        return nodeShape;
    }

    /** Packs a few of a branch's children, if they fit into fewer pages. */
    @Override
    public int pack(long page, int from, CollectorSettings settings) {
        heap.load(node, page);
        int to = Math.min(node.count(), from + WINDOW);
        if (node.level() == 0 || to - from < 2) {
            return DONE;
        }
        long used = 0;
        for (int i = from; i < to; i++) {
            heap.load(child, node.child(i));
            used += child.used();
        }
        int pages = used <= (to - from - 1L) * PACKED ? repack(page, from, to) : 0;
        // The last new page has room to spare, so it starts the next window.
        return pages == 0 ? from + WINDOW / 2 : from + pages - 1;
    }

    @Override
    public int vacate(long page, int from, CollectorSettings settings) {
        long reference = referenceTo(page);
        long moved = PageAllocator.allocate(heap, nodeShape);
        heap.load(node, page);
        node.copyTo(image);
        int cells = (char) (node.header() >>> 16);
        heap.put(moved + Node.HEADER, image, Node.HEADER, Node.SLOTS + node.count() * Node.SLOT - Node.HEADER);
        heap.put(moved + cells, image, cells, Page.SIZE - cells);
        heap.putLong(reference, moved);
        PageAllocator.free(heap, page);
        heap.newEpoch();
        return DONE;
    }

    @Override
    public double fill(PageSource source, long page) {
        return Math.min(1, Node.used(source.getLong(page + Node.HEADER)) / (0.94 * PACKED));
    }

    @Override
    public long bytesReleased() {
        return editor.released();
    }

    /** Replaces some children of the loaded branch, and returns how many take their place; or 0 if nothing is gained. */
    private int repack(long page, int from, int to) {
        List<List<byte[]>> groups = group(cellsOf(from, to));
        List<byte[]> branch = node.cells();
        List<byte[]> old = branch.subList(from, to);
        int used = node.used();
        for (byte[] cell : old.subList(1, old.size())) {
            used -= NodeEditor.sizeOf(cell) + Node.SLOT;
        }
        List<byte[]> keys = new ArrayList<>(List.of(node.key(from)));
        for (List<byte[]> group : groups.subList(1, groups.size())) {
            byte[] key = NodeEditor.keyOf(group.get(0));
            keys.add(key);
            used += Node.sizeOf(key.length, Long.BYTES) + Node.SLOT;
        }
        if (groups.size() >= old.size() || used > Node.CAPACITY) {
            return 0;
        }
        long owner = node.owner();
        int level = node.level();
        heap.newEpoch();
        for (int i = from; i < to; i++) {
            PageAllocator.free(heap, node.child(i));
        }
        old.clear();
        long last = 0;
        for (int i = 0; i < groups.size(); i++) {
            last = editor.create(owner, level - 1, groups.get(i));
            old.add(NodeEditor.branchCell(keys.get(i), last));
        }
        if (branch.size() == 1 && heap.getLong(owner + Tree.ROOT) == page) {
            heap.putLong(owner + Tree.ROOT, last);
            PageAllocator.free(heap, page);
        } else {
            editor.fill(page, level, branch);
        }
        return groups.size();
    }

    private List<byte[]> cellsOf(int from, int to) {
        List<byte[]> cells = new ArrayList<>();
        for (int i = from; i < to; i++) {
            heap.load(child, node.child(i));
            List<byte[]> own = child.cells();
            if (child.level() > 0 && i > from) {
                // A branch's first key is ignored, and counts once others come before it.
                own.set(0, NodeEditor.branchCell(node.key(i), child.child(0)));
            }
            cells.addAll(own);
        }
        return cells;
    }

    private static List<List<byte[]>> group(List<byte[]> cells) {
        List<List<byte[]>> groups = new ArrayList<>();
        int first = 0;
        int used = 0;
        for (int i = 0; i < cells.size(); i++) {
            int size = NodeEditor.sizeOf(cells.get(i)) + Node.SLOT;
            if (used + size > PACKED) {
                groups.add(cells.subList(first, i));
                first = i;
                used = 0;
            }
            used += size;
        }
        groups.add(cells.subList(first, cells.size()));
        return groups;
    }

    /** Returns the address of the one reference to a page. */
    private long referenceTo(long page) {
        heap.load(node, page);
        long reference = node.owner() + Tree.ROOT;
        for (int level = node.level(); level > 0; level--) {
            heap.load(node, node.child(0));
        }
        byte[] key = node.key(0);
        long prefix = Node.prefixOf(key, 0, key.length);
        for (int above = Integer.MAX_VALUE; heap.getLong(reference) != page; above = node.level()) {
            heap.load(node, heap.getLong(reference));
            if (node.level() == 0 || node.level() >= above) {
                throw new CorruptHeapException(heap.location(), "the index page at " + page + " is not in its tree");
            }
            reference = node.childReference(node.route(key, prefix));
        }
        return reference;
    }
}
