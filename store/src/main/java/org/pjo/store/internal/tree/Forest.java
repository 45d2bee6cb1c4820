package org.pjo.store.internal.tree;

import java.util.List;
import org.pjo.heap.internal.collector.Tenant;
import org.pjo.heap.internal.page.Writer;
import org.pjo.heap.internal.space.Shape;
import org.pjo.heap.internal.space.Shapes;
import org.pjo.heap.internal.space.SlabAllocator;

/** Makes and changes the trees of one heap. Callers hold the heap's lock. */
public final class Forest {
    private static final Shape ANCHOR = new Shape(
            "org.pjo.store.TreeAnchor",
            List.of(
                    new Shape.Member("root", Shape.Kind.REFERENCE),
                    new Shape.Member("count", Shape.Kind.INT64),
                    new Shape.Member("chunkRoot", Shape.Kind.REFERENCE),
                    new Shape.Member("chunkCount", Shape.Kind.INT64)),
            Shape.Tail.NONE);
    private static final Shape NODE = new Shape(
            "org.pjo.store.TreeNode",
            List.of(
                    new Shape.Member("count", Shape.Kind.INT16),
                    new Shape.Member("firstCell", Shape.Kind.INT16),
                    new Shape.Member("garbage", Shape.Kind.INT16),
                    new Shape.Member("level", Shape.Kind.INT8),
                    new Shape.Member("lastInsertion", Shape.Kind.INT8),
                    new Shape.Member("owner", Shape.Kind.INT64),
                    new Shape.Member("prefixLength", Shape.Kind.INT16)),
            Shape.Tail.OWNED);

    private final Writer heap;
    private final int anchorShape;
    private final int nodeShape;
    private final NodeEditor editor;
    private final Balancer balancer;
    private final Packer packer;
    private final Gathering gathering = new Gathering();

    /** Defines the trees' shapes if the heap lacks them, which the caller must commit. */
    public Forest(Writer heap) {
        this.heap = heap;
        this.anchorShape = Shapes.define(heap, ANCHOR);
        this.nodeShape = Shapes.define(heap, NODE);
        this.editor = new NodeEditor(heap, nodeShape);
        this.balancer = new Balancer(heap, editor);
        this.packer = new Packer(heap, editor);
    }

    public Writer heap() {
        return heap;
    }

    public Tree create() {
        return Tree.create(heap, anchorShape);
    }

    public TreeWriter writer(Tree tree) {
        return tree.writer(this);
    }

    /**
     * Runs many changes, of which neighbours may be written together. Meanwhile a tree must be read through its writer alone.
     * If they throw, the caller rolls the heap back.
     */
    public void gather(Runnable changes) {
        gathering.run(changes);
    }

    /** Frees a tree's pages and its anchor. */
    public void destroy(Tree tree) {
        writer(tree).clear();
        SlabAllocator.free(heap, tree.anchor());
    }

    /** Returns what packs and moves the pages of these trees for the collector. */
    public Tenant tenant() {
        return new TreeTenant(heap, editor, packer, nodeShape);
    }

    Gathering gathering() {
        return gathering;
    }

    Balancer balancer() {
        return balancer;
    }

    Packer packer() {
        return packer;
    }

    NodeEditor editor() {
        return editor;
    }
}
