package org.pjo.internal.query.run;

import java.util.ArrayList;
import java.util.List;
import org.pjo.store.internal.Changes;
import org.pjo.store.internal.Transaction;
import org.pjo.store.internal.row.DBPersistable;

/** Some of a bulk statement's writes, with the rows that they were computed from. */
final class Batch {
    private static final int MOST_ROWS = 4096;
    private static final long MOST_BYTES = Runtime.getRuntime().maxMemory() / 64;

    final Changes changes = new Changes();

    /** The rows that must still be as they were read. */
    final List<DBPersistable> read = new ArrayList<>();

    /** The rows with a new primary key. They are added last, when every old key has been given up. */
    final List<DBPersistable> moved = new ArrayList<>();

    private int counted;
    private long bytes;

    /** Tells whether it holds as much as is wise to keep in the Java heap. */
    boolean isFull() {
        for (; counted < read.size(); counted++) {
            bytes += read.get(counted).bytes().length;
        }
        return Math.max(read.size(), changes.size()) >= MOST_ROWS || bytes >= MOST_BYTES;
    }

    void applyTo(Transaction transaction) {
        moved.forEach(changes::insert);
        transaction.apply(changes);
    }
}
