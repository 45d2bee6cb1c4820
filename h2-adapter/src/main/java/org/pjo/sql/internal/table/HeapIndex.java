package org.pjo.sql.internal.table;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.h2.command.query.AllColumnsForPlan;
import org.h2.engine.SessionLocal;
import org.h2.index.Cursor;
import org.h2.index.IndexType;
import org.h2.index.SingleRowCursor;
import org.h2.result.Row;
import org.h2.result.SearchRow;
import org.h2.result.SortOrder;
import org.h2.table.IndexColumn;
import org.h2.table.TableFilter;
import org.jspecify.annotations.Nullable;
import org.pjo.store.internal.KeyRange;
import org.pjo.store.internal.View;
import org.pjo.store.internal.catalog.Column;
import org.pjo.store.internal.catalog.Index;
import org.pjo.store.internal.row.DBPersistable;

/**
 * An index as H2 knows it, read through a stored index that starts with the same columns. Where there is none, as in
 * the middle of DDL, it reads the whole table and sorts.
 */
final class HeapIndex extends org.h2.index.Index {
    /** Dearer than any scan. */
    private static final double UNUSABLE = 1e15;

    private final HeapTable owner;
    private @Nullable Index stored;
    /** Where each of the table's columns is in an entry of the stored index, or -1. */
    private int[] positions = {};

    private int entryWidth;

    HeapIndex(HeapTable table, int id, String name, IndexColumn[] columns, int uniqueColumns, IndexType type) {
        super(table, id, name, columns, uniqueColumns, type);
        this.owner = table;
        if (!type.isScan()) {
            checkIndexColumnTypes(columns);
        }
    }

    /** Picks the stored index with the fewest further columns. */
    void bind(Layout layout) {
        stored = indexType.isScan()
                ? layout.stored().primary()
                : layout.stored().indexes().stream()
                        .filter(index -> startsWithOwnColumns(index, layout))
                        .min(Comparator.comparingInt(index ->
                                index.primary() ? 0 : 2 * index.columns().size() - (index.unique() ? 1 : 0)))
                        .orElse(null);
        List<Integer> slots = Stream.concat(
                        Stream.ofNullable(stored), Stream.of(layout.stored().primary()))
                .flatMap(index -> Stream.of(index.keyColumns()))
                .map(Column::slot)
                .toList();
        positions = IntStream.range(0, layout.width())
                .map(column -> slots.indexOf(layout.slot(column)))
                .toArray();
        entryWidth = slots.size();
    }

    private boolean startsWithOwnColumns(Index index, Layout layout) {
        List<Column> keys = index.columns();
        return keys.size() >= columnIds.length
                && IntStream.range(0, columnIds.length)
                        .allMatch(i -> keys.get(i).slot() == layout.slot(columnIds[i]));
    }

    /** Tells whether this is the unique index that the store enforces under a name. */
    boolean isEnforcedBy(String name) {
        return indexType.isUnique() && stored != null && stored.name().equals(name);
    }

    @Override
    public Cursor find(SessionLocal session, @Nullable SearchRow first, @Nullable SearchRow last, boolean reverse) {
        Access access = Access.current();
        View view = access.read(owner);
        if (view == null) {
            return new SingleRowCursor(null);
        }
        Layout layout = owner.layout();
        Index index = stored;
        if (indexType.isScan()) {
            return new HeapCursor(
                    layout, view.scan(layout.stored().primary(), KeyRange.ALL, reverse), null, access.hold());
        }
        Bounds bounds = new Bounds(session, columnIds, reverse ? last : first, reverse ? first : last);
        if (index == null) {
            return sorted(
                    new HeapCursor(layout, view.scan(layout.stored().primary(), KeyRange.ALL, false), bounds, () -> {}),
                    reverse);
        }
        KeyRange range = bounds.range(layout);
        if (index.primary() && range.equal().length == index.keyColumns().length) {
            DBPersistable found = view.first(index, range.equal());
            Row row = found == null ? null : new HeapRow(layout, found);
            return new SingleRowCursor(row != null && (bounds.isExact() || bounds.test(row)) ? row : null);
        }
        if (!index.primary() && bounds.isExact() && bounds.isOrdered(layout)) {
            return new CoveringCursor(
                    layout, view.entries(index, range, reverse), positions, entryWidth, access.hold());
        }
        HeapCursor cursor = new HeapCursor(
                layout, view.scan(index, range, reverse), bounds.isExact() ? null : bounds, access.hold());
        return bounds.isOrdered(layout) ? cursor : sorted(cursor, reverse);
    }

    private Cursor sorted(HeapCursor cursor, boolean reverse) {
        Comparator<Row> order = this::compareRows;
        return cursor.sorted(reverse ? order.reversed() : order);
    }

    @Override
    public boolean canGetFirstOrLast() {
        return stored != null
                && !indexType.isScan()
                && owner.layout().codec(columnIds[0]).keepsOrder();
    }

    /** Finds the row with the least or greatest value that is not null. */
    @Override
    public Cursor findFirstOrLast(SessionLocal session, boolean first) {
        View view = Access.current().read(owner);
        Index index = requireNonNull(stored);
        DBPersistable row =
                view == null ? null : view.scan(index, KeyRange.ALL, true).next();
        Object greatest = row == null ? null : row.get(index.keyColumns()[0].slot());
        if (view == null || row == null || greatest == null) {
            return new SingleRowCursor(null);
        }
        DBPersistable found = first
                ? view.scan(index, new KeyRange(new Object[0], null, false, greatest, true), false)
                        .next()
                : row;
        return new SingleRowCursor(new HeapRow(owner.layout(), requireNonNull(found)));
    }

    @Override
    public double getCost(
            SessionLocal session,
            int @Nullable [] masks,
            TableFilter[] filters,
            int filter,
            @Nullable SortOrder order,
            AllColumnsForPlan used,
            boolean select) {
        boolean holdsRows = indexType.isScan() || (stored != null && stored.primary());
        if (stored == null && !holdsRows) {
            return UNUSABLE;
        }

        return 10.0
                * getCostRangeIndex(
                        masks,
                        owner.getRowCountApproximation(session),
                        filters,
                        filter,
                        order,
                        holdsRows,
                        used,
                        select);
    }

    @Override
    public int getColumnIndex(org.h2.table.Column column) {
        return indexType.isScan() ? -1 : super.getColumnIndex(column);
    }

    @Override
    public boolean isFirstColumn(org.h2.table.Column column) {
        return !indexType.isScan() && super.isFirstColumn(column);
    }

    @Override
    public @Nullable String getCreateSQL() {
        return indexType.isScan() ? null : super.getCreateSQL();
    }

    @Override
    public String getPlanSQL() {
        return indexType.isScan() ? table.getTraceSQL() + ".tableScan" : super.getPlanSQL();
    }

    @Override
    public long getRowCount(SessionLocal session) {
        return owner.getRowCount(session);
    }

    @Override
    public long getRowCountApproximation(SessionLocal session) {
        return owner.getRowCountApproximation(session);
    }

    @Override
    public boolean needRebuild() {
        return false;
    }

    // The store keeps its indexes, so H2 has nothing to do to them.

    @Override
    public void add(SessionLocal session, Row row) {}

    @Override
    public void remove(SessionLocal session, Row row) {}

    @Override
    public void remove(SessionLocal session) {}

    @Override
    public void truncate(SessionLocal session) {}

    @Override
    public void close(SessionLocal session) {}
}
