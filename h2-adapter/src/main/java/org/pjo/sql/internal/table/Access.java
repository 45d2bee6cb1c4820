package org.pjo.sql.internal.table;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pjo.sql.internal.value.Errors;
import org.pjo.store.internal.Changes;
import org.pjo.store.internal.View;
import org.pjo.store.internal.row.DBPersistable;

/** How the statement that this thread runs reaches the store. H2 has no place in which to pass it to a table. */
public abstract class Access {
    /** The holder is a JDK class, so that an idle thread keeps no class loader alive. */
    private static final ThreadLocal<@Nullable Object[]> CURRENT = ThreadLocal.withInitial(() -> new Object[1]);

    private @Nullable Object @Nullable [] holder;
    private @Nullable Object outer;
    private @Nullable Map<Long, DBPersistable> numbered;

    static Access current() {
        Access access = currentOrNull();
        if (access == null) {
            throw Errors.unsupported(
                    "statements on H2's own connection",
                    "Use the connection that PJO gave you, without unwrapping it.");
        }
        return access;
    }

    static @Nullable Access currentOrNull() {
        return (Access) CURRENT.get()[0];
    }

    /** Makes this the thread's access until {@link #leave}. */
    public final void enter() {
        @Nullable Object[] own = CURRENT.get();
        holder = own;
        outer = own[0];
        own[0] = this;
    }

    public final void leave() {
        requireNonNull(holder)[0] = outer;
    }

    /** Returns a view in which to read a table, or null if the table must seem empty. */
    protected abstract @Nullable View read(HeapTable table);

    /** Keeps the view that {@link #read} last gave open for a cursor, until the result is run. */
    protected Runnable hold() {
        return () -> {};
    }

    /** Returns the batch that takes a table's writes. */
    protected abstract Changes write(HeapTable table);

    /** Hears that H2 would now expect the writes so far to have failed, if they are to fail. */
    protected abstract void expectOutcome(HeapTable table);

    /** Returns a row as it is once it is this statement's to change, or null if it is gone. */
    protected @Nullable DBPersistable lock(DBPersistable row, int timeoutMillis) {
        return row;
    }

    /** Returns a number that rises whenever a table may read differently. H2 keeps subqueries' results by it. */
    protected long modificationId(HeapTable table) {
        return table.getDatabase().getNextModificationDataId();
    }

    /** Hears that H2 is about to change a table's definition, or to empty it. */
    protected abstract void altering(HeapTable table);

    /** Hears of a new table. */
    protected abstract void created(HeapTable table);

    /** Returns a number for a row, the wanted one unless another row has that in this statement. */
    final long number(DBPersistable row, long wanted, boolean distinct) {
        if (numbered == null) {
            numbered = new HashMap<>();
        }
        long number = wanted;
        while (!distinct
                && numbered.containsKey(number)
                && !Layout.sameKey(row, requireNonNull(numbered.get(number)))) {
            number++;
        }
        numbered.put(number, row);
        return number;
    }

    /** Returns the stored row that H2 has copied, since a copy keeps only its values and its number. */
    final DBPersistable numbered(long number) {
        return requireNonNull(requireNonNull(numbered).get(number));
    }
}
