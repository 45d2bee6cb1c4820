package org.pjo.sql.internal.table;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.function.Predicate;
import org.h2.index.Cursor;
import org.h2.message.DbException;
import org.h2.result.Row;
import org.h2.result.SearchRow;
import org.jspecify.annotations.Nullable;
import org.pjo.store.internal.RowCursor;
import org.pjo.store.internal.row.DBPersistable;

/** H2's cursor over a supplier of rows. */
final class HeapCursor implements Cursor {
    private final Layout layout;
    private final RowCursor rows;
    private final @Nullable Predicate<Row> filter;
    private @Nullable Runnable release;
    private @Nullable Row current;

    /**
     * Creates the cursor.
     *
     * @param release run once, after the last row
     */
    HeapCursor(Layout layout, RowCursor rows, @Nullable Predicate<Row> filter, Runnable release) {
        this.layout = layout;
        this.rows = rows;
        this.filter = filter;
        this.release = release;
    }

    /** Reads the remaining rows, and returns a cursor over them in another order. */
    Cursor sorted(Comparator<Row> order) {
        List<Row> all = new ArrayList<>();
        while (next()) {
            all.add(requireNonNull(current));
        }
        all.sort(order);
        Iterator<Row> inOrder = all.iterator();
        return new HeapCursor(
                layout, () -> inOrder.hasNext() ? ((HeapRow) inOrder.next()).stored() : null, null, () -> {});
    }

    @Override
    public boolean next() {
        Runnable done = release;
        if (done == null) {
            return false;
        }
        for (DBPersistable row = rows.next(); row != null; row = rows.next()) {
            Row found = new HeapRow(layout, row);
            if (filter == null || filter.test(found)) {
                current = found;
                return true;
            }
        }
        current = null;
        release = null;
        done.run();
        return false;
    }

    @Override
    public @Nullable Row get() {
        return current;
    }

    @Override
    public @Nullable SearchRow getSearchRow() {
        return current;
    }

    @Override
    public boolean previous() {
        throw DbException.getUnsupportedException("previous");
    }
}
