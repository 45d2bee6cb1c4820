package org.pjo.heap.internal.record;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pjo.heap.CorruptHeapException;
import org.pjo.heap.Durability;
import org.pjo.heap.internal.Heap;
import org.pjo.heap.internal.page.PageSource;

/** Copies the objects that the roots of a damaged heap still reach into a new heap, under the same ids. */
public final class RecordSalvage {
    private static final int OBJECTS_PER_COMMIT = 10_000;

    /** What stands for a lost object: no references and no bytes. It is loaded as null. */
    private static final byte[] LOST = new byte[Records.REFERENCES];

    private RecordSalvage() {}

    /** Returns how many objects it saved. */
    public static long run(PageSource wreck, Heap target, RecordSpace space, Consumer<String> losses) {
        Table table = new Table(wreck);
        Frontier frontier = new Frontier();
        long saved = 0;
        long lost = 0;
        for (long id = frontier.next(); id != 0; ) {
            target.lock();
            try {
                space.begin();
                for (int batch = 0; id != 0 && batch < OBJECTS_PER_COMMIT; batch++, id = frontier.next()) {
                    byte[] content = readable(table, id);
                    if (content != null) {
                        frontier.reachAll(content);
                        space.write(id, content);
                        saved++;
                    } else if (id > Records.ROOTS) {
                        space.write(id, LOST);
                        lost++;
                    }
                }
                space.settle();
                target.publish(target.commit(), Durability.PROCESS);
            } finally {
                target.unlock();
            }
        }
        if (lost > 0) {
            losses.accept(
                    lost
                            + " stored objects, or parts of large ones, are lost with all that only they reached. They load as null or zero.");
        }
        if (saved == 0 && mayHaveHadObjects(wreck)) {
            losses.accept("The roots of its objects, if it had any, are lost.");
        }
        return saved;
    }

    private static boolean mayHaveHadObjects(PageSource wreck) {
        try {
            return RecordSpace.isUsed(wreck);
        } catch (CorruptHeapException e) {
            return true;
        }
    }

    private static byte @Nullable [] readable(Table table, long id) {
        try {
            return table.read(id);
        } catch (CorruptHeapException e) {
            return null;
        }
    }
}
