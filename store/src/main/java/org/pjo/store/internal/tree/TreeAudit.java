package org.pjo.store.internal.tree;

import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pjo.heap.internal.page.PageSource;
import org.pjo.heap.internal.space.Census;

/** Checks the structure of trees whose pages have passed their checksums, and claims those pages. */
public final class TreeAudit {
    private final PageSource source;
    private final Census census;
    private final Consumer<String> problems;
    private boolean sound;
    private long chunksNeeded;

    public TreeAudit(PageSource source, Census census, Consumer<String> problems) {
        this.source = source;
        this.census = census;
        this.problems = problems;
    }

    /** Tells whether a tree can be read. */
    public boolean check(Tree tree, String name) {
        census.claimObject(tree.anchor());
        sound = true;
        chunksNeeded = 0;
        checkHalf(tree.entries(), name);
        if (checkHalf(tree.chunks(), name) != chunksNeeded && sound) {
            report(name, "does not have the parts that its long values need");
        }
        return sound;
    }

    private long checkHalf(long half, String name) {
        long root = source.getLong(half + Tree.ROOT);
        long count = root == 0 ? 0 : walk(half, name, root, -1, null, null);
        if (sound && count != source.getLong(half + Tree.COUNT)) {
            report(name, "has " + count + " entries, and counts " + source.getLong(half + Tree.COUNT));
        }
        return count;
    }

    /** Checks the pages beneath one whose keys must be {@code from <= key < to}, and counts their entries. */
    private long walk(long half, String name, long page, int level, byte @Nullable [] from, byte @Nullable [] to) {
        if (!census.claimPage(page)) {
            sound = false;
            return 0;
        }
        Node node = Node.copyOf(source, page);
        if (node.owner() != half || (level >= 0 && node.level() != level) || !isWellFormed(node, from, to)) {
            report(name, "has a page at " + page + " that is out of place or out of order");
            return 0;
        }
        long count = 0;
        for (int i = 0; i < node.count(); i++) {
            if (node.level() > 0) {
                count += walk(
                        half,
                        name,
                        node.child(i),
                        node.level() - 1,
                        i == 0 ? from : node.key(i),
                        i == node.count() - 1 ? to : node.key(i + 1));
            } else {
                count++;
                chunksNeeded += node.isChunked(i) ? Chunks.countFor(node.key(i), Chunks.lengthOf(node.value(i))) : 0;
            }
        }
        return count;
    }

    private static boolean isWellFormed(Node node, byte @Nullable [] from, byte @Nullable [] to) {
        try {
            int used = node.prefixLength();
            byte[] last = null;
            for (int i = 0; i < node.count(); i++) {
                used += node.cellSize(i) + Node.SLOT;
                if (i == 0 && node.level() > 0) {
                    continue;
                }
                byte[] key = node.key(i);
                boolean ordered = last != null
                        ? Arrays.compareUnsigned(last, key) < 0
                        : from == null || Arrays.compareUnsigned(from, key) <= 0;
                if (!ordered || !node.isWellFormed(i)) {
                    return false;
                }
                last = key;
            }
            return node.count() > 0
                    && used == node.used()
                    && (last == null || to == null || Arrays.compareUnsigned(last, to) < 0);
        } catch (IndexOutOfBoundsException e) {
            return false;
        }
    }

    private void report(String name, String problem) {
        sound = false;
        problems.accept(name + " " + problem);
    }
}
