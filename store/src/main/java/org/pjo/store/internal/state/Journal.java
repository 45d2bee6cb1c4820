package org.pjo.store.internal.state;

import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.pjo.store.internal.row.KeyEncoder;
import org.pjo.store.internal.tree.Tree;
import org.pjo.store.internal.tree.TreeWriter;

/** What a write set's entries were before each change since its first savepoint, in a tree of the scratch heap. */
final class Journal {
    private final Scratch scratch;
    private final Tree entries;

    /** The overlays, numbered. One that a failed statement made is never named by an entry that lasted. */
    private final List<Tree> overlays = new ArrayList<>();

    Journal(Scratch scratch) {
        this.scratch = scratch;
        this.entries = scratch.forest().create();
    }

    Tree tree() {
        return entries;
    }

    long size() {
        return scratch.reader().count(entries);
    }

    void record(Tree overlay, byte[] key) {
        if (!overlays.contains(overlay)) {
            overlays.add(overlay);
        }
        byte[] before = scratch.forest().writer(overlay).get(key);
        ByteBuffer entry = ByteBuffer.allocate(8 + key.length + (before == null ? 0 : before.length));
        entry.putInt(overlays.indexOf(overlay))
                .putInt(before == null ? ~key.length : key.length)
                .put(key);
        if (before != null) {
            entry.put(before);
        }
        scratch.forest().writer(entries).put(KeyEncoder.of(size()), entry.array());
    }

    void rollBackTo(long size) {
        TreeWriter journal = scratch.forest().writer(entries);
        for (long number = size() - 1; number >= size; number--) {
            byte[] entry = requireNonNull(journal.get(KeyEncoder.of(number)));
            ByteBuffer head = ByteBuffer.wrap(entry);
            TreeWriter overlay = scratch.forest().writer(overlays.get(head.getInt()));
            int keyLength = head.getInt();
            boolean absent = keyLength < 0;
            int keyEnd = 8 + (absent ? ~keyLength : keyLength);
            byte[] key = Arrays.copyOfRange(entry, 8, keyEnd);
            if (absent) {
                overlay.remove(key);
            } else {
                overlay.put(key, Arrays.copyOfRange(entry, keyEnd, entry.length));
            }
            journal.remove(KeyEncoder.of(number));
        }
    }
}
