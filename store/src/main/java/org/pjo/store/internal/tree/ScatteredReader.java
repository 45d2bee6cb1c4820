package org.pjo.store.internal.tree;

import org.jspecify.annotations.Nullable;
import org.pjo.heap.internal.page.PageSource;

/**
 * Finds several keys of a large tree together. A lone search waits for memory at its leaf and again at its cell. Here each
 * of those is first touched for all keys in one short loop, so that the waits overlap.
 */
public final class ScatteredReader {
    /** The most keys of one call. */
    public static final int KEYS = 32;

    private final PageSource source;
    private final Node[] leaves = new Node[KEYS];
    private final int[] indexes = new int[KEYS];
    private final int[] offsets = new int[KEYS];

    @SuppressWarnings("UnusedVariable") // Written so that the compiler keeps the reads.
    private int touched;

    private int made;

    public ScatteredReader(PageSource source) {
        this.source = source;
    }

    /** Sets the values that are plain to read. One that is missing, long, in flux or damaged is left to {@link TreeReader}. */
    public void read(Tree tree, byte[][] keys, int count, byte[] @Nullable [] values) {
        source.checkOpen();
        while (made < count) {
            leaves[made++] = new Node();
        }
        long root = source.getLong(tree.entries() + Tree.ROOT);
        try {
            for (int i = 0; i < count; i++) {
                if (root == 0 || !loadLeaf(leaves[i], root, keys[i])) {
                    return;
                }
                offsets[i] = 0;
            }
            touch(count);
            for (int i = 0; i < count; i++) {
                indexes[i] = leaves[i].level() == 0 ? leaves[i].search(keys[i]) : -1;
                offsets[i] = indexes[i] < 0 ? 0 : Cell.offset(leaves[i].slot(indexes[i]));
            }
            touch(count);
            for (int i = 0; i < count; i++) {
                byte[] value = indexes[i] < 0 ? null : leaves[i].value(indexes[i]);
                values[i] = leaves[i].isValid() && !leaves[i].gaveStub() ? value : null;
            }
        } catch (IndexOutOfBoundsException inFluxOrDamaged) {
            // A lone search tells which, and reports damage.
        }
    }

    /** Points a node at the leaf of a key without reading it, and tells whether the way there was sound. */
    private boolean loadLeaf(Node node, long root, byte[] key) {
        source.load(node, root);
        for (int level = node.level(); level > 0; level--) {
            long child = node.level() == level ? node.child(node.route(key)) : 0;
            if (child == 0 || !node.isValid()) {
                return false;
            }
            source.load(node, child);
        }
        return true;
    }

    private void touch(int count) {
        int sum = 0;
        for (int i = 0; i < count; i++) {
            sum += leaves[i].touch(offsets[i]);
        }
        touched = sum;
    }
}
