package org.pjo.sql.internal.table;

import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.h2.api.ErrorCode;
import org.h2.api.Trigger;
import org.h2.command.Prepared;
import org.h2.command.ddl.CreateTableData;
import org.h2.constraint.Constraint;
import org.h2.constraint.ConstraintReferential;
import org.h2.engine.NullsDistinct;
import org.h2.engine.SessionLocal;
import org.h2.index.Index;
import org.h2.index.IndexType;
import org.h2.message.DbException;
import org.h2.result.LocalResult;
import org.h2.result.Row;
import org.h2.result.SearchRow;
import org.h2.result.SortOrder;
import org.h2.table.Column;
import org.h2.table.IndexColumn;
import org.h2.table.TableBase;
import org.h2.table.TableType;
import org.h2.value.TypeInfo;
import org.jspecify.annotations.Nullable;
import org.pjo.sql.internal.value.Errors;
import org.pjo.store.internal.Changes;
import org.pjo.store.internal.KeyRange;
import org.pjo.store.internal.View;
import org.pjo.store.internal.catalog.ForeignKey;
import org.pjo.store.internal.row.DBPersistable;

/**
 * A stored table as H2 knows it. H2 checks types, not null and CHECK before it hands over a row. The store checks keys
 * and foreign keys, and cascades, so H2's foreign keys are only there to be described.
 */
public final class HeapTable extends TableBase {
    private final List<Index> indexes = new ArrayList<>();
    private final Column rowId;
    private @Nullable Layout layout;
    private volatile boolean foreignKeysOn = true;

    HeapTable(CreateTableData data) {
        super(data);
        rowId = new Column(Column.ROWID, TypeInfo.TYPE_BIGINT, this, SearchRow.ROWID_INDEX);
        rowId.setRowId(true);
        rowId.setNullable(false);
        indexes.add(new HeapIndex(
                this, data.id, getName() + "_DATA", IndexColumn.wrap(columns), 0, IndexType.createScan(false)));
    }

    /** Says where the rows are. No other statement runs meanwhile. */
    public void bind(Layout value) {
        layout = value;
        indexes.forEach(index -> ((HeapIndex) index).bind(value));
    }

    /** Tells a table that has its place in the store from one that DDL is still making. */
    public boolean isBound() {
        return layout != null;
    }

    public Layout layout() {
        return requireNonNull(layout);
    }

    /** Returns a stored row as H2's. */
    public Row decode(DBPersistable row) {
        return new HeapRow(layout(), row);
    }

    @Override
    public void addRow(SessionLocal session, Row row) {
        Access access = Access.current();
        access.write(this).insert(layout().encode(row));
        access.expectOutcome(this);
    }

    @Override
    public void removeRow(SessionLocal session, Row row) {
        Access access = Access.current();
        access.write(this).delete(storedForm(access, row), Changes.WHOLE_ROW);
    }

    @Override
    public void updateRow(SessionLocal session, Row old, Row row) {
        Access access = Access.current();
        DBPersistable before = storedForm(access, old);
        access.write(this).update(before, layout().encode(before, old, row), Changes.WHOLE_ROW);
    }

    /** The store checks a primary key at each write, so a row whose key another takes is first moved out of the way. */
    @Override
    public void updateRows(SessionLocal session, LocalResult rows, Runnable cancellationCheck) {
        Access access = Access.current();
        List<Changes.Update> updates = new ArrayList<>();
        Set<ByteBuffer> taken = new HashSet<>();
        boolean several = rows.getRowCount() > 2;
        while (rows.next()) {
            cancellationCheck.run();
            Row old = rows.currentRowForTable();
            rows.next();
            DBPersistable before = storedForm(access, old);
            DBPersistable after = layout().encode(before, old, rows.currentRowForTable());
            updates.add(new Changes.Update(before, after, Changes.WHOLE_ROW));
            if (several && !Layout.sameKey(before, after)) {
                taken.add(ByteBuffer.wrap(Layout.keyOf(after)));
            }
        }
        if (updates.isEmpty()) {
            return;
        }
        if (several) {
            KeyHandover.check(access, this, updates);
        }
        Map<Boolean, List<Changes.Update>> inTheWay = updates.stream()
                .collect(Collectors.partitioningBy(
                        update -> !taken.isEmpty() && taken.contains(ByteBuffer.wrap(Layout.keyOf(update.before())))));
        Changes changes = access.write(this);
        requireNonNull(inTheWay.get(true)).forEach(update -> changes.delete(update.before(), Changes.WHOLE_ROW));
        requireNonNull(inTheWay.get(false))
                .forEach(update -> changes.update(update.before(), update.after(), Changes.WHOLE_ROW));
        requireNonNull(inTheWay.get(true)).forEach(update -> changes.insert(update.after()));
    }

    /** The same, as H2 2.4 calls it. */
    @SuppressWarnings("MissingOverride")
    public void updateRows(Prepared statement, SessionLocal session, LocalResult rows) {
        updateRows(session, rows, statement::checkCanceled);
    }

    private static DBPersistable storedForm(Access access, Row row) {
        return row instanceof HeapRow own ? own.stored() : access.numbered(row.getKey());
    }

    @Override
    public long truncate(SessionLocal session) {
        long count = getRowCount(session);
        Access.current().write(this).deleteAll(layout().stored().primary(), KeyRange.ALL);
        return count;
    }

    /** H2 calls this before and after each statement that writes, also one inside a routine. */
    @Override
    public void fire(SessionLocal session, int type, boolean before) {
        if (!before && type != Trigger.SELECT) {
            Access.current().expectOutcome(this);
        }
    }

    @Override
    public void fireAfterRow(SessionLocal session, @Nullable Row old, @Nullable Row row, boolean rollback) {}

    @Override
    public boolean isRowLockable() {
        return true;
    }

    @Override
    public @Nullable Row lockRow(SessionLocal session, Row row, int timeoutMillis) {
        DBPersistable read = ((HeapRow) row).stored();
        DBPersistable current = Access.current().lock(read, timeoutMillis);
        return current == null ? null : current.sameValues(read) ? row : decode(current);
    }

    @Override
    public boolean lock(SessionLocal session, int type) {
        if (type == EXCLUSIVE_LOCK) {
            Access.current().altering(this);
        }
        return false;
    }

    /** Tells whether SET REFERENTIAL_INTEGRITY has left this table's foreign keys, and those to it, in force. */
    public boolean enforcesForeignKeys() {
        return foreignKeysOn && database.getReferentialIntegrity();
    }

    @Override
    public void setCheckForeignKeyConstraints(SessionLocal session, boolean enabled, boolean checkExisting) {
        super.setCheckForeignKeyConstraints(session, enabled, checkExisting);
        foreignKeysOn = enabled;
    }

    /** Tells whether the store should leave alone one of the foreign keys that this table has or is the parent of. */
    boolean ignores(ForeignKey key) {
        if (!enforcesForeignKeys()) {
            return true;
        }
        for (Constraint constraint : getConstraints()) {
            for (org.h2.table.Table side : List.of(constraint.getTable(), constraint.getRefTable())) {
                if (side instanceof HeapTable other && !other.foreignKeysOn) {
                    int id = other.layout().stored().id();
                    if (id == key.childIndex().tableId()
                            || id == key.parentIndex().tableId()) {
                        return true;
                    }
                }
            }
        }
        return false;
    }

    @Override
    public boolean canTruncate() {
        for (Constraint constraint : getConstraints()) {
            if (constraint instanceof ConstraintReferential
                    && equals(constraint.getRefTable())
                    && enforcesForeignKeys()) {
                return false;
            }
        }
        return true;
    }

    /** Returns the unique index that the store enforces under a name. */
    @Nullable
    Index enforcedBy(String name) {
        return indexes.stream()
                .filter(index -> ((HeapIndex) index).isEnforcedBy(name))
                .findFirst()
                .orElse(null);
    }

    @Override
    public Index addIndex(
            SessionLocal session,
            String name,
            int id,
            IndexColumn[] declared,
            int uniqueColumns,
            IndexType type,
            boolean create,
            @Nullable String comment) {
        if (type.isSpatial()) {
            throw Errors.unsupported("spatial indexes", "Leave the index out.");
        }
        if (type.isUnique() && !type.isPrimaryKey() && !treatsNullsAsDistinct(type, declared, uniqueColumns)) {
            throw Errors.unsupported(
                    "unique indexes in which nulls are not distinct",
                    "Add NULLS DISTINCT, or make the columns NOT NULL.");
        }
        // A stored index is ascending, nulls first, and is read backwards for the opposite order.
        IndexColumn[] keys = new IndexColumn[uniqueColumns > 0 ? uniqueColumns : declared.length];
        for (int i = 0; i < keys.length; i++) {
            Column column = declared[i].column;
            if (type.isPrimaryKey() && column.isNullable()) {
                throw DbException.get(ErrorCode.COLUMN_MUST_NOT_BE_NULLABLE_1, column.getName());
            }
            keys[i] = new IndexColumn(column);
            keys[i].sortType = type.isPrimaryKey() ? SortOrder.ASCENDING : SortOrder.NULLS_FIRST;
        }
        HeapIndex index = new HeapIndex(this, id, name, keys, uniqueColumns, type);
        if (type.isPrimaryKey()) {
            Arrays.stream(keys).forEach(key -> key.column.setPrimaryKey(true));
        }
        index.setComment(comment);
        database.addSchemaObject(session, index);
        indexes.add(index);
        if (layout != null) {
            index.bind(layout);
        }
        setModified();
        return index;
    }

    private static boolean treatsNullsAsDistinct(IndexType type, IndexColumn[] columns, int count) {
        NullsDistinct nulls = type.getEffectiveNullsDistinct();
        return nulls == NullsDistinct.DISTINCT
                || (nulls == NullsDistinct.ALL_DISTINCT && count == 1)
                || Arrays.stream(columns, 0, count).noneMatch(key -> key.column.isNullable());
    }

    @Override
    public void removeChildrenAndResources(SessionLocal session) {
        super.removeChildrenAndResources(session);
        while (indexes.size() > 1) {
            Index index = indexes.get(1);
            if (index.getName() != null) {
                database.removeSchemaObject(session, index);
            }
            indexes.remove(index);
        }
        invalidate();
    }

    @Override
    public List<Index> getIndexes() {
        return indexes;
    }

    @Override
    public Index getScanIndex(SessionLocal session) {
        return indexes.get(0);
    }

    @Override
    public Column getRowIdColumn() {
        return rowId;
    }

    @Override
    public long getRowCount(SessionLocal session) {
        View view = Access.current().read(this);
        return view == null ? 0 : view.count(layout().stored());
    }

    @Override
    public long getRowCountApproximation(SessionLocal session) {
        Access access = Access.currentOrNull();
        View view = access == null ? null : access.read(this);
        return view == null ? 0 : view.estimate(layout().stored());
    }

    @Override
    public long getMaxDataModificationId() {
        Access access = Access.currentOrNull();
        // A view remembers this number for all sessions, so for it the number may never fall.
        return access == null || !getDependentViews().isEmpty()
                ? database.getModificationDataId()
                : access.modificationId(this);
    }

    @Override
    public boolean canGetRowCount(SessionLocal session) {
        return true;
    }

    @Override
    public boolean isDeterministic() {
        return true;
    }

    @Override
    public boolean canDrop() {
        return true;
    }

    @Override
    public TableType getTableType() {
        return TableType.TABLE;
    }

    @Override
    public void checkSupportAlter() {}

    @Override
    public void close(SessionLocal session) {}
}
