package org.pjo.store.internal.write;

import java.util.Collection;
import org.jspecify.annotations.Nullable;
import org.pjo.store.internal.catalog.Index;
import org.pjo.store.internal.catalog.Table;
import org.pjo.store.internal.row.DBPersistable;
import org.pjo.store.internal.state.WriteSet;
import org.pjo.store.internal.tree.Tree;

/** The other transactions that have uncommitted work, each of which a statement must not contradict. */
public final class Rivals {
    public static final Rivals NONE = new Rivals(new WriteSet[0]);

    private final WriteSet[] others;

    private Rivals(WriteSet[] others) {
        this.others = others;
    }

    public static Rivals of(Collection<WriteSet> all, @Nullable WriteSet own) {
        if (all.size() == (own == null ? 0 : 1)) {
            return NONE;
        }
        return new Rivals(all.stream().filter(writes -> writes != own).toArray(WriteSet[]::new));
    }

    boolean isEmpty() {
        return others.length == 0;
    }

    /** Yields to whoever has changed or locked a row. */
    public void claim(Table table, byte[] key, DBPersistable row, boolean exclusive) {
        for (WriteSet other : others) {
            if (other.blocks(table.primary().tree(), key, exclusive)) {
                throw new Conflict(
                        other,
                        "the row of " + table + " with "
                                + row.describe(table.primary().columns()));
            }
        }
    }

    /** Yields to whoever has changed anything in a table. */
    public void claim(String table, Tree rows) {
        for (WriteSet other : others) {
            if (other.touches(rows)) {
                throw new Conflict(other, "the table " + table);
            }
        }
    }

    /** Yields to whoever has changed, or with {@code removalsOnly} removed, index entries with some values. */
    void claim(Index index, byte[] values, boolean removalsOnly) {
        for (WriteSet other : others) {
            if (other.touches(index.tree(), values, removalsOnly)) {
                throw new Conflict(other, "a key of " + index.table() + "." + index);
            }
        }
    }
}
