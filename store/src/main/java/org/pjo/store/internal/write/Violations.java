package org.pjo.store.internal.write;

import org.pjo.store.internal.catalog.ForeignKey;
import org.pjo.store.internal.catalog.Index;
import org.pjo.store.internal.catalog.Table;
import org.pjo.store.internal.error.ConstraintException;
import org.pjo.store.internal.row.DBPersistable;
import org.pjo.store.internal.tree.Tree;

/** Words for broken constraints. */
public final class Violations {
    private Violations() {}

    public static ConstraintException duplicate(Index index, DBPersistable row) {
        Table table = index.table();
        String rule = index.primary() ? "its primary key" : "its unique index " + index.name();
        return new ConstraintException(
                index.primary() ? ConstraintException.Kind.PRIMARY_KEY : ConstraintException.Kind.UNIQUE,
                table.name(),
                index.name(),
                table + " already has a row with " + row.describe(index.columns()) + ", and " + rule
                        + " allows only one. Change the value, or update that row.");
    }

    public static ConstraintException missingParent(ForeignKey key, DBPersistable child) {
        return foreignKey(
                key,
                true,
                "A row of " + key.childIndex().table() + " has " + child.describe(key.columns()) + ", and "
                        + key.parentIndex().table() + " has no such row (foreign key " + key.name()
                        + "). Store that row too, or change the reference.");
    }

    public static ConstraintException remainingChild(ForeignKey key, DBPersistable parent) {
        return foreignKey(
                key,
                false,
                "The row of " + key.parentIndex().table() + " with "
                        + parent.describe(key.parentIndex().columns()) + " is still referred to by "
                        + key.childIndex().table() + " (foreign key " + key.name()
                        + "). Remove or change the rows that refer to it first.");
    }

    /** Refuses a key that is too long for a tree. */
    public static byte[] checkLength(Index index, byte[] key) {
        if (key.length > Tree.MAX_KEY) {
            throw new ConstraintException(
                    ConstraintException.Kind.LENGTH,
                    index.table().name(),
                    index.name(),
                    "A key of " + index.table() + "." + index + " would take " + key.length
                            + " bytes, and the limit is " + Tree.MAX_KEY
                            + ". Shorten the value, or index a hash of it.");
        }
        return key;
    }

    private static ConstraintException foreignKey(ForeignKey key, boolean missingParent, String message) {
        return new ConstraintException(
                ConstraintException.Kind.FOREIGN_KEY,
                key.childIndex().table().name(),
                key.name(),
                message,
                missingParent);
    }
}
