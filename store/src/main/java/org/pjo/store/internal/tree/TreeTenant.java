package org.pjo.store.internal.tree;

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

    private final Writer heap;
    private final NodeEditor editor;
    private final Packer packer;
    private final int nodeShape;
    private final Node node = new Node();
    private final byte[] image = new byte[Page.SIZE];

    TreeTenant(Writer heap, NodeEditor editor, Packer packer, int nodeShape) {
        this.heap = heap;
        this.editor = editor;
        this.packer = packer;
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
        int pages = packer.pack(page, from, to);
        // The last new page has room to spare, so it starts the next window.
        return pages == 0 ? from + WINDOW / 2 : from + pages - 1;
    }

    @Override
    public int vacate(long page, int from, CollectorSettings settings) {
        long reference = referenceTo(page);
        long moved = PageAllocator.allocate(heap, nodeShape);
        heap.load(node, page);
        node.copyTo(image);
        int cells = Node.top(node.header());
        heap.put(moved + Node.HEADER, image, Node.HEADER, node.slotOffset(node.count()) - Node.HEADER);
        heap.put(moved + cells, image, cells, Page.SIZE - cells);
        heap.putLong(reference, moved);
        PageAllocator.free(heap, page);
        heap.newEpoch();
        return DONE;
    }

    @Override
    public double fill(PageSource source, long page) {
        return Math.min(1, Node.usedByEntries(source.getLong(page + Node.HEADER)) / (0.94 * Node.PACKED));
    }

    @Override
    public long bytesReleased() {
        return editor.released();
    }

    /** Returns the address of the one reference to a page. */
    private long referenceTo(long page) {
        heap.load(node, page);
        long reference = node.owner() + Tree.ROOT;
        for (int level = node.level(); level > 0; level--) {
            heap.load(node, node.child(0));
        }
        byte[] key = node.key(0);
        for (int above = Integer.MAX_VALUE; heap.getLong(reference) != page; above = node.level()) {
            heap.load(node, heap.getLong(reference));
            if (node.level() == 0 || node.level() >= above) {
                throw new CorruptHeapException(heap.location(), "the index page at " + page + " is not in its tree");
            }
            reference = node.childReference(node.route(key));
        }
        return reference;
    }
}
