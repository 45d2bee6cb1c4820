package org.pjo.store.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.pjo.heap.internal.jit.NotInlined;
import org.pjo.store.internal.catalog.ForeignKey;
import org.pjo.store.internal.catalog.Index;
import org.pjo.store.internal.row.DBPersistable;

/**
 * The writes of one statement, applied in order. A primary key is checked at its write. Unique indexes and foreign keys
 * are checked after the last write, so rows may come in any order and refer to each other in cycles. The store keeps no
 * reference to a batch, so it can be cleared and reused.
 */
public final class Changes {
    /** The version slot of a row that has none. */
    public static final int NO_VERSION = -1;

    /** The version slot that makes a row stale once any of its values has changed. */
    public static final int WHOLE_ROW = -2;

    /** One write. */
    public sealed interface Change {}

    /** Adds a row. */
    public record Insert(DBPersistable row) implements Change {}

    /** See {@link Changes#update}. */
    public record Update(DBPersistable before, DBPersistable after, int versionSlot) implements Change {}

    /** Deletes a row, which must exist if it is required. */
    public record Delete(DBPersistable before, int versionSlot, boolean required) implements Change {}

    /** Deletes every row in a range. */
    public record DeleteRange(Index index, KeyRange range) implements Change {}

    private List<Change> changes = new ArrayList<>();
    private boolean rulesApplied;
    private @Nullable Predicate<ForeignKey> ignored;

    public Changes insert(DBPersistable row) {
        return add(new Insert(row));
    }

    /**
     * Changes the row that has the key of {@code before}. It is stale if it is gone, or if its version slot differs from
     * that of {@code before}. Otherwise the columns in which the two rows differ are set, and the rest keep their
     * current values. With the same row twice, this only checks and locks it.
     */
    public Changes update(DBPersistable before, DBPersistable after, int versionSlot) {
        return add(new Update(before, after, versionSlot));
    }

    /** Deletes a row, which is stale if it is gone or its version slot differs. */
    public Changes delete(DBPersistable before, int versionSlot) {
        return add(new Delete(before, versionSlot, true));
    }

    public Changes deleteIfPresent(DBPersistable before) {
        return add(new Delete(before, NO_VERSION, false));
    }

    /** Deletes the rows that are in a range when this write is reached, such as all of one owner's. */
    public Changes deleteAll(Index index, KeyRange range) {
        return add(new DeleteRange(index, range));
    }

    @NotInlined
    private Changes add(Change change) {
        changes.add(change);
        return this;
    }

    /** Says that the writer has made this batch's rows obey the {@link RowRules}. Cascades still ask them. */
    public Changes withRulesApplied() {
        rulesApplied = true;
        return this;
    }

    public boolean rulesApplied() {
        return rulesApplied;
    }

    /** Neither checks some foreign keys nor cascades along them, so that references may be left dangling. */
    public Changes ignoring(@Nullable Predicate<ForeignKey> keys) {
        ignored = keys;
        return this;
    }

    public boolean ignores(ForeignKey key) {
        return ignored != null && ignored.test(key);
    }

    public int size() {
        return changes.size();
    }

    public boolean isEmpty() {
        return changes.isEmpty();
    }

    public Change get(int position) {
        return changes.get(position);
    }

    public void clear() {
        if (!changes.isEmpty()) {
            // A new list is cheaper to fill than an old one, every store into which the garbage collector tracks.
            changes = new ArrayList<>();
        }
    }
}
