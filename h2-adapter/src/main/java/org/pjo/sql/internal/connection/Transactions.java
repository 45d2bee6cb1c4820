package org.pjo.sql.internal.connection;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.h2.api.ErrorCode;
import org.h2.message.DbException;
import org.jspecify.annotations.Nullable;
import org.pjo.store.internal.Store;
import org.pjo.store.internal.Transaction;

/** The store's transaction behind a connection: its own, or one that someone else ends. */
final class Transactions {
    private record Mark(String name, long position) {}

    private final Store store;
    private final @Nullable Supplier<@Nullable Transaction> joined;
    private final List<Mark> savepoints = new ArrayList<>();
    private @Nullable Transaction current;

    Transactions(Store store, @Nullable Supplier<@Nullable Transaction> joined) {
        this.store = store;
        this.joined = joined;
    }

    boolean isJoined() {
        return joined != null;
    }

    boolean isOpen() {
        return current != null;
    }

    /** Returns the transaction of the next statement, or null if that commits by itself. */
    @Nullable
    Transaction forStatement(boolean autoCommit, int lockTimeout) {
        if (joined != null) {
            Transaction given = joined.get();
            if (given != current) {
                savepoints.clear();
                current = given;
            }
        } else if (!autoCommit) {
            if (current == null) {
                current = store.begin();
            }
            current.setLockTimeout(lockTimeout);
        }
        return current;
    }

    /** Ends the connection's own transaction, if it has one. */
    void end(boolean commit) {
        Transaction ending = current;
        current = null;
        savepoints.clear();
        if (ending == null || joined != null) {
            return;
        }
        if (commit) {
            ending.commit();
        } else {
            ending.rollback();
        }
    }

    /** Has the owner of a joined transaction commit it, and tells whether it did. */
    boolean commitJoined() {
        return joined instanceof TransactionOwner owner && owner.commitSoFar();
    }

    /** Marks the transaction that {@link #forStatement} gave. In auto-commit mode there is nothing to go back to. */
    void savepoint(String name) {
        if (current != null) {
            savepoints.removeIf(mark -> mark.name().equalsIgnoreCase(name));
            savepoints.add(new Mark(name, current.savepoint()));
        }
    }

    void rollbackTo(String name) {
        for (int i = savepoints.size() - 1; i >= 0; i--) {
            if (savepoints.get(i).name().equalsIgnoreCase(name)) {
                requireNonNull(current).rollbackTo(savepoints.get(i).position());
                savepoints.subList(i + 1, savepoints.size()).clear();
                return;
            }
        }
        throw DbException.get(ErrorCode.SAVEPOINT_IS_INVALID_1, name);
    }
}
