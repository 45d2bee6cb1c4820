package org.pjo.internal.query.run;

import java.util.ArrayList;
import java.util.List;
import org.pjo.store.internal.Changes;
import org.pjo.store.internal.Transaction;
import org.pjo.store.internal.row.DBPersistable;

/** Some of a bulk statement's writes, with the rows that they were computed from. */
final class Batch {
    final Changes changes = new Changes();

    /** The rows that must still be as they were read. */
    final List<DBPersistable> read = new ArrayList<>();

    /** The rows with a new primary key. They are added last, when every old key has been given up. */
    final List<DBPersistable> moved = new ArrayList<>();

    void applyTo(Transaction transaction) {
        moved.forEach(changes::insert);
        transaction.apply(changes);
    }
}
