package org.pjo.store.internal.tree;

import org.pjo.heap.internal.jit.NotInlined;
import org.pjo.heap.internal.page.Page;
import org.pjo.heap.internal.page.Writer;

/**
 * Changes the structure of trees when a page overflows or runs empty. Keys mostly arrive in runs: generated ids, those of
 * several threads, a batch, the children of one parent. A run leaves full pages behind it, where splitting in the middle would
 * leave half-empty ones.
 *
 * <p>A path has the pages from the root down, each with the index taken in it in its low bits.
 */
final class Balancer {
    /** A page that takes less room is merged with a neighbour if it can be. Packing fuller ones is left to the collector. */
    static final int SPARSE = Node.CAPACITY / 10;

    private static final byte[] NO_KEY = {};

    private final Writer heap;
    private final NodeEditor editor;
    private final Node node = new Node();
    private final Node parent = new Node();
    private final Node sibling = new Node();
    private final EntryList list = new EntryList();

    /** An entry that its page could not take, and the way to that page. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Insertion(
            long half, long[] path, int depth, boolean rightmost, int index, byte[] key, byte[] value, int form) {
        long page() {
            return Page.start(path[depth]);
        }
    }

    Balancer(Writer heap, NodeEditor editor) {
        this.heap = heap;
        this.editor = editor;
    }

    /** Gives an empty tree its first entry. */
    @NotInlined
    void plant(long half, byte[] key, byte[] value, int form) {
        list.start(0);
        list.add(key, value, form);
        heap.putLong(half + Tree.ROOT, editor.create(half, list, 0, 1));
    }

    /** Inserts an entry that the page at a depth cannot take as it is. That ends the path's use. */
    @NotInlined
    void grow(long half, long[] path, int depth, boolean rightmost, int index, byte[] key, byte[] value, int form) {
        Insertion insertion = new Insertion(half, path, depth, rightmost, index, key, value, form);
        heap.load(node, insertion.page());
        int count = node.count();
        list.start(node.level());
        if (count == 0 || !node.sharesPrefix(key, node.prefixLength())) {
            listWith(insertion);
            if (list.bytes(0, list.size()) <= Node.PACKED) {
                editor.fill(insertion.page(), list, 0, list.size());
                return;
            }
            list.start(node.level());
        }
        if (rightmost && index == count) {
            list.add(node, count - 1, count);
            list.add(key, value, form);
            addPage(insertion, 1);
            return;
        }
        boolean inRun = Math.abs(index - Node.lastInsertion(node.header())) <= 8 + count / 16;
        if (!inRun || depth == 0 || node.level() > 0 || !(fillLeft(insertion) || fillRight(insertion))) {
            split(insertion, inRun);
        }
    }

    /**
     * Frees or merges the page at a depth, from which entries have gone, and tells whether that ended the path's use.
     *
     * @param emptied whether all have gone, though the page still shows them
     */
    @NotInlined
    boolean shrink(long half, long[] path, int depth, boolean emptied) {
        heap.load(node, Page.start(path[depth]));
        int count = emptied ? 0 : node.count();
        if (depth == 0) {
            boolean needless = count <= Math.min(1, node.level());
            if (needless) {
                heap.putLong(half + Tree.ROOT, count == 0 ? 0 : node.child(0));
                editor.free(node.address());
            }
            return needless;
        }
        heap.load(parent, Page.start(path[depth - 1]));
        int own = Page.offset(path[depth - 1]);
        int gone = count == 0 ? own : node.used() >= SPARSE ? -1 : merge(own);
        if (gone >= 0) {
            editor.free(parent.child(gone));
            editor.remove(parent, gone, gone + 1);
            shrink(half, path, depth - 1, false);
        }
        return gone >= 0;
    }

    /** Merges the loaded page with a neighbour, and returns the index of the one that is left over, or -1. */
    @NotInlined
    private int merge(int own) {
        int used = node.used();
        for (int other = own - 1; other <= own + 1 && other < parent.count(); other += 2) {
            if (other < 0) {
                continue;
            }
            heap.load(sibling, parent.child(other));
            // The margin keeps the result from splitting at once.
            if (used + sibling.used() <= Node.CAPACITY * 2 / 3) {
                Node left = other < own ? sibling : node;
                int right = Math.max(own, other);
                list.start(node.level());
                list.addAll(left, NO_KEY);
                list.addAll(other < own ? node : sibling, parent.key(right));
                if (list.bytes(0, list.size()) <= Node.ROOMY) {
                    editor.fill(left.address(), list, 0, list.size());
                    return right;
                }
            }
        }
        return -1;
    }

    /** Fills up the leaf before the loaded one, which the run has passed. */
    private boolean fillLeft(Insertion insertion) {
        if (!loadRoomySibling(insertion, -1)) {
            return false;
        }
        list.add(sibling, 0, sibling.count());
        listWith(insertion);
        return share(insertion, -1, list.endOfPage(0, Node.PACKED));
    }

    /** Hands to the leaf after the loaded one what lies ahead of the run. */
    private boolean fillRight(Insertion insertion) {
        if (!loadRoomySibling(insertion, 1)) {
            return false;
        }
        listWith(insertion);
        list.add(sibling, 0, sibling.count());
        int wanted = Math.min(insertion.index() + 1, list.endOfPage(0, Node.PACKED));
        return share(insertion, 0, Math.max(wanted, list.startOfLastPage(Node.PACKED)));
    }

    private boolean loadRoomySibling(Insertion insertion, int side) {
        long step = insertion.path()[insertion.depth() - 1];
        int index = Page.offset(step) + side;
        heap.load(parent, Page.start(step));
        if (index < 0 || index >= parent.count()) {
            return false;
        }
        heap.load(sibling, parent.child(index));
        list.start(0);
        return sibling.used() < Node.ROOMY;
    }

    /** Parts the list between two neighbours at an index, if both fit. The first is the loaded leaf or the one before it. */
    private boolean share(Insertion insertion, int first, int boundary) {
        if (boundary == list.size()
                || list.bytes(0, boundary) > Node.PACKED
                || list.bytes(boundary, list.size()) > Node.PACKED) {
            return false;
        }
        int right = Page.offset(insertion.path()[insertion.depth() - 1]) + first + 1;
        long rightPage = parent.child(right);
        editor.fill(parent.child(right - 1), list, 0, boundary);
        editor.fill(rightPage, list, boundary, list.size());
        editor.remove(parent, right, right + 1);
        insertChild(insertion, right, list.separator(boundary), rightPage);
        return true;
    }

    /**
     * Splits the loaded page in the middle, or where a run has got to. Each half can fit, since an entry takes at most a third of
     * a page, and one without the page's prefix lies at an end.
     */
    @NotInlined
    private void split(Insertion insertion, boolean inRun) {
        list.start(node.level());
        listWith(insertion);
        int size = list.size();
        int boundary = Math.min(size - 1, Math.max(list.middle(), inRun ? insertion.index() + 1 : 1));
        if (list.bytes(0, boundary) > Node.PACKED) {
            boundary = list.endOfPage(0, Node.PACKED);
        }
        if (list.bytes(boundary, size) > Node.CAPACITY) {
            boundary = list.startOfLastPage(Node.CAPACITY);
        }
        editor.fill(insertion.page(), list, 0, boundary);
        addPage(insertion, boundary);
    }

    /** Makes a page of the list from an index on, and puts it after the one that overflowed. */
    @NotInlined
    private void addPage(Insertion insertion, int from) {
        byte[] separator = list.separator(from);
        long page = editor.create(insertion.half(), list, from, list.size());
        if (insertion.depth() > 0) {
            insertChild(insertion, Page.offset(insertion.path()[insertion.depth() - 1]) + 1, separator, page);
            return;
        }
        list.start(list.level() + 1);
        list.addChild(NO_KEY, insertion.page());
        list.addChild(separator, page);
        heap.putLong(insertion.half() + Tree.ROOT, editor.create(insertion.half(), list, 0, 2));
    }

    private void insertChild(Insertion below, int index, byte[] key, long child) {
        int depth = below.depth() - 1;
        byte[] address = EntryList.address(child);
        heap.load(parent, Page.start(below.path()[depth]));
        if (!editor.insert(parent, index, key, address, Long.BYTES, Node.CAPACITY)) {
            grow(below.half(), below.path(), depth, below.rightmost(), index, key, address, Long.BYTES);
        }
    }

    /** Lists the loaded page's entries with the new one in its place. */
    private void listWith(Insertion insertion) {
        list.add(node, 0, insertion.index());
        list.add(insertion.key(), insertion.value(), insertion.form());
        list.add(node, insertion.index(), node.count());
    }
}
