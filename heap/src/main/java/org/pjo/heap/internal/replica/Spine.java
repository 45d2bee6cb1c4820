package org.pjo.heap.internal.replica;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import org.pjo.heap.internal.record.RecordSpace;
import org.pjo.heap.internal.record.Records;

/**
 * Lays a run of elements out over records. The first record, the head, starts with the number of the object's type, its length
 * and its number of leaves. With no leaves, the elements follow. Otherwise each leaf has a fixed number of them, and the head's
 * references lead to the leaves, through as many levels as it takes.
 */
final class Spine {
    static final int FAN_OUT = 256;
    static final int VALUES_PER_LEAF = 32;

    /** Four such leaves fill a page, and each width of element divides it. */
    static final int BYTES_PER_LEAF = 2024;

    private final RecordSpace space;
    private final Draft draft = new Draft();

    /** Adds some elements of the run to a record. */
    interface Source {
        void write(Draft draft, int from, int to);
    }

    /** Takes some elements of the run from a record. */
    interface Sink {
        void read(Content content, int from, int to);
    }

    /** Gives the content of a record that must exist. */
    interface Reader {
        Content read(long id);
    }

    /** A head, with its content read as far as the elements. */
    record Head(int type, int length, int leaves, Content content) {
        static Head of(Content content) {
            return new Head(content.count(), content.count(), content.count(), content);
        }
    }

    Spine(RecordSpace space) {
        this.space = space;
    }

    /** Writes a run under an id, using the records that it had as far as they go. The rest become garbage. */
    void write(long id, boolean isNew, int type, int length, int perLeaf, Source source) {
        if (length <= perLeaf) {
            source.write(head(type, length, 0), 0, length);
            space.write(id, draft.finish());
            return;
        }
        byte[] stored = isNew ? null : space.read(id);
        Content old = stored == null ? null : new Content(stored);
        List<long[]> before = old == null || old.isLost() ? List.of() : levels(Head.of(old), this::read);
        long[] level = new long[(length - 1) / perLeaf + 1];
        int leaves = level.length;
        for (int i = 0; i < leaves; i++) {
            source.write(draft.start(), i * perLeaf, i * perLeaf + Math.min(perLeaf, length - i * perLeaf));
            level[i] = put(before, 0, i);
        }
        for (int height = 1; level.length > FAN_OUT; height++) {
            long[] above = new long[(level.length - 1) / FAN_OUT + 1];
            for (int i = 0; i < above.length; i++) {
                refer(draft.start(), level, i * FAN_OUT);
                above[i] = put(before, height, i);
            }
            level = above;
        }
        refer(head(type, length, leaves), level, 0);
        space.write(id, draft.finish());
    }

    /** Writes the leaves that hold some elements of a stored run, and tells whether it has any. */
    boolean writeLeaves(long id, int from, int to, int perLeaf, Source source) {
        Head head = Head.of(read(id));
        for (int leaf = from / perLeaf; leaf <= (to - 1) / perLeaf && leaf < head.leaves(); leaf++) {
            byte[] node = head.content().array();
            for (int shift = 8 * (height(head.leaves()) - 1); Records.referenceCount(node) > 0; shift -= 8) {
                long child = Records.reference(node, (leaf >>> shift) & (FAN_OUT - 1));
                if (shift == 0) {
                    source.write(
                            draft.start(),
                            leaf * perLeaf,
                            leaf * perLeaf + Math.min(perLeaf, head.length() - leaf * perLeaf));
                    space.write(child, draft.finish());
                    break;
                }
                node = read(child).array();
            }
            if (Records.referenceCount(node) == 0) {
                return false;
            }
        }
        return head.leaves() > 0;
    }

    /** Hands a run's elements over. Those that a salvage lost are left out. */
    static void read(Head head, int perLeaf, Reader reader, Sink sink) {
        if (head.leaves() == 0) {
            sink.read(head.content(), 0, head.length());
            return;
        }
        long[] leaves = levels(head, reader).get(0);
        for (int i = 0; i < leaves.length; i++) {
            Content leaf = leaves[i] == 0 ? null : reader.read(leaves[i]);
            if (leaf != null && !leaf.isLost()) {
                sink.read(leaf, i * perLeaf, i * perLeaf + Math.min(perLeaf, head.length() - i * perLeaf));
            }
        }
    }

    /** Returns the ids of each level, from the leaves up, with 0 for those beneath a lost record. */
    private static List<long[]> levels(Head head, Reader reader) {
        List<long[]> levels = new ArrayList<>();
        for (int height = height(head.leaves()); height > 0 && head.leaves() > 0; height--) {
            long[] level = new long[((head.leaves() - 1) >>> (8 * (height - 1))) + 1];
            long[] above = levels.isEmpty() ? null : levels.get(0);
            for (int i = 0; i < level.length; i += FAN_OUT) {
                Content node = above == null
                        ? head.content()
                        : above[i / FAN_OUT] == 0 ? null : reader.read(above[i / FAN_OUT]);
                for (int at = i; node != null && node.hasReference(); at++) {
                    level[at] = node.reference();
                }
            }
            levels.add(0, level);
        }
        return levels;
    }

    private static int height(int leaves) {
        int height = 1;
        for (long reach = FAN_OUT; reach < leaves; reach *= FAN_OUT) {
            height++;
        }
        return height;
    }

    private Content read(long id) {
        return new Content(requireNonNull(space.read(id)));
    }

    private Draft head(int type, int length, int leaves) {
        draft.start().count(type);
        draft.count(length);
        draft.count(leaves);
        return draft;
    }

    private static void refer(Draft node, long[] level, int from) {
        for (int i = from; i < Math.min(level.length, from + FAN_OUT); i++) {
            node.reference(level[i]);
        }
    }

    private long put(List<long[]> before, int height, int index) {
        long old = height < before.size() && index < before.get(height).length ? before.get(height)[index] : 0;
        long id = old != 0 ? old : space.newId();
        space.write(id, draft.finish());
        return id;
    }
}
