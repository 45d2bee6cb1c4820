package org.pjo.internal.context;

import jakarta.persistence.LockModeType;
import jakarta.persistence.LockTimeoutException;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.PessimisticLockException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.context.layout.TableLayout;
import org.pjo.internal.mapping.EntityMapping;
import org.pjo.internal.mapping.MappedColumn;
import org.pjo.store.internal.Changes;
import org.pjo.store.internal.RowCursor;
import org.pjo.store.internal.View;
import org.pjo.store.internal.error.LockException;
import org.pjo.store.internal.row.DBPersistable;

/** The locks of one transaction, and the versions that it has raised. */
final class Locks {
    private final Workspace workspace;
    private final Map<Id, Held> held = new HashMap<>();
    private final List<Increment> increments = new ArrayList<>();

    private record Id(EntityMapping root, Object key) {}

    /** A lock. An optimistic one is checked at commit, unless a write of the entity has checked it by then. */
    private record Held(Entry entry, LockModeType mode, boolean check) {}

    private record Increment(Entry entry, @Nullable Object previous) {}

    Locks(Workspace workspace) {
        this.workspace = workspace;
    }

    static boolean isPessimistic(LockModeType mode) {
        return strength(mode) >= strength(LockModeType.PESSIMISTIC_READ);
    }

    private static int strength(LockModeType mode) {
        return switch (mode) {
            case NONE -> 0;
            case READ, OPTIMISTIC -> 1;
            case WRITE, OPTIMISTIC_FORCE_INCREMENT -> 2;
            case PESSIMISTIC_READ -> 3;
            case PESSIMISTIC_WRITE -> 4;
            case PESSIMISTIC_FORCE_INCREMENT -> 5;
        };
    }

    private static Id idOf(Entry entry) {
        return new Id(entry.layout.mapping().root(), entry.key == null ? entry : entry.key);
    }

    LockModeType modeOf(Entry entry) {
        Held lock = held.get(idOf(entry));
        return lock == null || lock.entry != entry ? LockModeType.NONE : lock.mode;
    }

    /** Locks a loaded entity, and fails if a pessimistic lock finds it gone or at another version. */
    void lock(Entry entry, LockModeType mode, long timeoutMillis) {
        if (isPessimistic(mode) && entry.row != null) {
            TableLayout[] tables = entry.layout.tables();
            for (int i = 0; i < tables.length; i++) {
                DBPersistable row = entry.row(i);
                if (row == null) {
                    continue;
                }
                DBPersistable now = lock(row, mode, timeoutMillis, entry.instance);
                if (now == null && !tables[i].optional()) {
                    throw entry.layout.versionIndex() < 0
                            ? Failures.notFound(entry.layout.mapping(), entry.key)
                            : Failures.stale(entry, "deleted");
                }
                if (now != null
                        && tables[i].versionSlot() != Changes.NO_VERSION
                        && !now.sameValue(row, tables[i].versionSlot())) {
                    throw Failures.stale(entry, "changed");
                }
            }
        }
        record(entry, mode);
    }

    /** Takes a pessimistic lock on the rows of the collection tables and join tables that an entity owns. */
    void lockCollections(Entry entry, LockModeType mode, long timeoutMillis) {
        List<DBPersistable> found = new ArrayList<>();
        try (View view = workspace.view()) {
            for (CollectionState state : entry.collections) {
                Object key = state.storedOwnerKey();
                if (key != null && state.layout.owning() && !state.layout.inTargetRows()) {
                    RowCursor rows = state.layout.segments()[0].byOwner().all(view, key);
                    for (DBPersistable row = rows.next(); row != null; row = rows.next()) {
                        found.add(row);
                    }
                }
            }
        }
        for (DBPersistable row : found) {
            lock(row, mode, timeoutMillis, entry.instance);
        }
    }

    /** Locks one row, and returns it as it is now. */
    @Nullable
    DBPersistable lock(DBPersistable row, LockModeType mode, long timeoutMillis, @Nullable Object entity) {
        try {
            return workspace.requireTransaction("lock").lock(row, mode != LockModeType.PESSIMISTIC_READ, timeoutMillis);
        } catch (LockException e) {
            throw e.isDeadlock()
                    ? new PessimisticLockException(e.getMessage(), e, entity)
                    : new LockTimeoutException(e.getMessage(), e, entity);
        }
    }

    /** Notes a lock whose rows, if it is pessimistic, are locked. */
    void record(Entry entry, LockModeType asked) {
        if (asked == LockModeType.NONE) {
            return;
        }
        LockModeType mode = asked == LockModeType.READ
                ? LockModeType.OPTIMISTIC
                : asked == LockModeType.WRITE ? LockModeType.OPTIMISTIC_FORCE_INCREMENT : asked;
        boolean increments =
                mode == LockModeType.OPTIMISTIC_FORCE_INCREMENT || mode == LockModeType.PESSIMISTIC_FORCE_INCREMENT;
        if (entry.layout.versionIndex() < 0 && (increments || mode == LockModeType.OPTIMISTIC)) {
            throw new PersistenceException("Cannot lock " + entry + " with " + asked + ": it has no version. Add a"
                    + " @Version attribute, or use PESSIMISTIC_READ or PESSIMISTIC_WRITE.");
        }
        LockModeType before = modeOf(entry);
        entry.forceIncrement |= increments && before != mode;
        if (strength(mode) > strength(before)) {
            held.put(idOf(entry), new Held(entry, mode, !isPessimistic(mode) && entry.row != null));
        }
    }

    /** Notes that a flush writes an entity under its version. */
    void written(Entry entry) {
        if (!held.isEmpty()) {
            held.computeIfPresent(idOf(entry), (id, lock) -> new Held(lock.entry, lock.mode, false));
        }
    }

    void incremented(Entry entry, @Nullable Object previous) {
        increments.add(new Increment(entry, previous));
        written(entry);
    }

    /** Adds the checks of the optimistic locks to the last batch. */
    void verify(Changes changes) {
        if (held.isEmpty()) {
            return;
        }
        for (Held lock : held.values()) {
            if (lock.check) {
                MappedColumn version = Objects.requireNonNull(
                                lock.entry.layout.mapping().version())
                        .column();
                DBPersistable row = Objects.requireNonNull(lock.entry.row(lock.entry.layout.indexOf(version.table())));
                changes.update(row, row, version.slot());
            }
        }
    }

    /**
     * Gives entities the versions back that they had before this transaction. One that kept a version which was never
     * committed could later be merged over another transaction's change.
     */
    void restoreVersions() {
        for (int i = increments.size() - 1; i >= 0; i--) {
            Entry entry = increments.get(i).entry;
            entry.layout.set(entry.instance, entry.layout.versionIndex(), increments.get(i).previous);
        }
        increments.clear();
    }

    /** Lets go of the entities of a cleared context, which a long transaction must not pile up. */
    void forgetEntities() {
        increments.clear();
        if (!held.isEmpty()) {
            held.values().removeIf(lock -> !lock.check);
        }
    }

    void endTransaction() {
        increments.clear();
        held.clear();
    }
}
