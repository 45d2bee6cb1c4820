package org.pjo.store.internal.write;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pjo.heap.internal.jit.NotInlined;
import org.pjo.store.internal.Changes;
import org.pjo.store.internal.KeyRange;
import org.pjo.store.internal.RowRules;
import org.pjo.store.internal.StaleRowException;
import org.pjo.store.internal.catalog.Catalog;
import org.pjo.store.internal.catalog.Column;
import org.pjo.store.internal.catalog.ForeignKey;
import org.pjo.store.internal.catalog.Index;
import org.pjo.store.internal.catalog.Table;
import org.pjo.store.internal.definition.ForeignKeyDefinition;
import org.pjo.store.internal.error.SchemaException;
import org.pjo.store.internal.row.DBPersistable;
import org.pjo.store.internal.row.KeyEncoder;
import org.pjo.store.internal.row.RowBuilder;
import org.pjo.store.internal.state.MutableState;
import org.pjo.store.internal.state.Rows;
import org.pjo.store.internal.tree.Entries;

/** Applies one batch of changes to a state, under the store's lock. If it throws, the caller undoes its work. */
public final class Statement {
    private final Catalog catalog;
    private final MutableState state;
    private final Rivals rivals;
    private final KeyEncoder keys;
    private final Deque<Check> checks = new ArrayDeque<>(0);
    private final KnownKeys known = new KnownKeys();
    private final RowWriter rows;
    private final @Nullable RowRules rules;
    private boolean rulesApplied;
    private boolean hasDeletes;

    public Statement(Catalog catalog, MutableState state, Rivals rivals, KeyEncoder keys, @Nullable RowRules rules) {
        this.rules = rules;
        this.catalog = catalog;
        this.state = state;
        this.rivals = rivals;
        this.keys = keys;
        this.rows = new RowWriter(state, rivals, keys, checks, known);
    }

    public void run(Changes changes) {
        state.gather(() -> {
            write(changes);
            check(changes);
        });
    }

    @NotInlined
    private void write(Changes changes) {
        rulesApplied = changes.rulesApplied();
        // A loop that runs seldom is interpreted for its first 60,000 turns, so each turn is one call.
        for (int i = 0, size = changes.size(); i < size; i++) {
            write(changes, i);
        }
        rulesApplied = false;
    }

    @NotInlined
    private void write(Changes changes, int position) {
        Changes.Change change = changes.get(position);
        if (change instanceof Changes.Insert insert) {
            insert(insert.row());
        } else if (change instanceof Changes.Update update) {
            update(update);
        } else if (change instanceof Changes.Delete delete) {
            delete(delete);
        } else {
            deleteRange((Changes.DeleteRange) change);
        }
    }

    @NotInlined
    private void check(Changes changes) {
        if (hasDeletes && checks.size() > 1) {
            known.survey(checks, state);
        }
        for (Check check = checks.poll(); check != null; check = checks.poll()) {
            checkUnlessIgnored(check, changes);
        }
    }

    @NotInlined
    private void checkUnlessIgnored(Check check, Changes changes) {
        if (check instanceof Check.Parent parent) {
            if (!changes.ignores(parent.key())) {
                check(parent);
            }
        } else if (check instanceof Check.Children children) {
            if (!changes.ignores(children.key())) {
                check(children);
            }
        } else {
            check((Check.Unique) check);
        }
    }

    private void insert(DBPersistable row) {
        Table table = catalog.table(row.table().id());
        rows.insert(table, obey(table, null, table.hasSameColumns(row.table()) ? row : rebuild(table, row)));
    }

    @NotInlined
    private void update(Changes.Update update) {
        DBPersistable before = update.before();
        Table table = catalog.table(before.table().id());
        byte[] key = rows.claim(table, before);
        DBPersistable current = fresh(rows.current(table, key, before), before, update.versionSlot());
        DBPersistable after = update.after();
        boolean asRead = table.hasSameColumns(after.table()) && current.sameValues(before);
        rows.update(table, key, current, obey(table, current, asRead ? after : merge(current, before, after)));
    }

    private DBPersistable obey(Table table, @Nullable DBPersistable before, DBPersistable after) {
        // A writer that knew an earlier version of the table did not know all of its rules.
        if (!table.hasRules()
                || rules == null
                || (rulesApplied && after.table().properties().equals(table.properties()))) {
            return after;
        }
        return rules.apply(before, new DBPersistable(table, after.bytes()));
    }

    @NotInlined
    private void delete(Changes.Delete delete) {
        hasDeletes = true;
        Table table = catalog.table(delete.before().table().id());
        byte[] key = rows.claim(table, delete.before());
        // With no version to compare and no other index to leave, the stored values do not matter.
        boolean blind =
                delete.versionSlot() == Changes.NO_VERSION && table.indexes().size() == 1;
        DBPersistable current;
        if (blind) {
            current = state.removeIfPresent(table.primary().tree(), key)
                    ? new DBPersistable(table, delete.before().bytes())
                    : null;
        } else {
            current = rows.take(table, key);
        }
        if (current != null || delete.required()) {
            rows.deleted(table, key, fresh(current, delete.before(), delete.versionSlot()));
        }
    }

    @NotInlined
    private void deleteRange(Changes.DeleteRange range) {
        Index index = range.index();
        Table table = catalog.table(index.tableId());
        if (!index.tree().existsAt(Long.MAX_VALUE - 1)) {
            throw new SchemaException("The index " + index + " was dropped while it was in use. Open a new factory.");
        }
        KeyRange bounds = range.range();
        byte[] prefix = bounds.equal().length > 0 && bounds.lower() == null && bounds.upper() == null
                ? keys.of(index, bounds.equal())
                : null;
        if (prefix != null && index.primary() && rows.tryDeleteAll(table, prefix)) {
            return;
        }
        Supplier<Entries> entries = prefix != null
                ? () -> state.startingWith(index.tree(), prefix)
                : () -> Rows.entries(state, keys, index, bounds, false);
        drain(index, entries, row -> {
            rows.delete(table, rows.claim(table, row), new DBPersistable(table, row.bytes()));
        });
    }

    private void check(Check.Unique check) {
        Index index = check.index();
        rivals.claim(index, check.values(), false);
        if (state.startingWith(index.tree(), check.values()).hasSeveral()) {
            throw Violations.duplicate(index, check.row());
        }
    }

    private void check(Check.Parent check) {
        ForeignKey key = check.key();
        rivals.claim(key.parentIndex(), check.values(), true);
        if (!known.hasParent(key, check.values()) && !hasParent(key, check.values()) && hasChild(key, check.values())) {
            throw Violations.missingParent(key, check.child());
        }
    }

    private void check(Check.Children check) {
        ForeignKey key = check.key();
        byte[] values = check.values();
        Index children = key.childIndex();
        rivals.claim(children, values, false);
        if (known.isChildless(key) || !hasChild(key, values) || hasParent(key, values)) {
            return;
        }
        if (check.action() == ForeignKeyDefinition.OnDelete.RESTRICT) {
            // A cascade that is still to come may take these children too.
            if (deferBehindCascades(check)) {
                return;
            }
            throw Violations.remainingChild(key, check.parent());
        }
        known.forgetSurvey();
        Table table = children.table();
        drain(children, () -> state.startingWith(children.tree(), values), child -> {
            byte[] childKey = rows.claim(table, child);
            if (check.action() == ForeignKeyDefinition.OnDelete.CASCADE && check.changed() == null) {
                rows.delete(table, childKey, child);
                return;
            }
            DBPersistable after = obey(table, child, followed(child, check));
            if (Arrays.equals(keys.of(after, key.keyColumns()), values)) {
                // Its default is the very parent that is gone.
                throw Violations.missingParent(key, after);
            }
            rows.update(table, childKey, requireNonNull(rows.current(table, childKey, child)), after);
        });
    }

    private boolean deferBehindCascades(Check.Children restricted) {
        for (Check waiting : checks) {
            if (waiting instanceof Check.Children other && other.action() != ForeignKeyDefinition.OnDelete.RESTRICT) {
                checks.add(restricted);
                return true;
            }
        }
        return false;
    }

    /** Hands each row of a range to an action that takes it out of that range, a few at a time, as changes end cursors. */
    private void drain(Index index, Supplier<Entries> range, Consumer<DBPersistable> action) {
        int batch = 1024;
        List<DBPersistable> found = new ArrayList<>();
        do {
            found.clear();
            Rows cursor = new Rows(state, index, range.get());
            for (DBPersistable row = cursor.next(); row != null; row = found.size() < batch ? cursor.next() : null) {
                found.add(row);
            }
            // Backwards, since a row is cheapest to take from the end of its leaf.
            for (int i = found.size() - 1; i >= 0; i--) {
                action.accept(found.get(i));
            }
        } while (found.size() == batch);
    }

    private boolean hasParent(ForeignKey key, byte[] values) {
        Index parent = key.parentIndex();
        return parent.primary()
                ? state.contains(parent.tree(), values)
                : state.startingWith(parent.tree(), values).next();
    }

    private boolean hasChild(ForeignKey key, byte[] values) {
        return state.hasPrefix(key.childIndex().tree(), values);
    }

    private static DBPersistable fresh(@Nullable DBPersistable current, DBPersistable before, int versionSlot) {
        if (current == null
                || (versionSlot == Changes.WHOLE_ROW && !current.sameValues(before))
                || (versionSlot >= 0 && !current.sameValue(before, versionSlot))) {
            throw new StaleRowException(before, current == null);
        }
        return current;
    }

    /** Sets, in the current row, the columns that the writer changed. */
    private static DBPersistable merge(DBPersistable current, DBPersistable before, DBPersistable after) {
        RowBuilder merged = new RowBuilder(current.table()).start(current);
        for (Column column : after.table().columns()) {
            int slot = column.slot();
            if (!before.sameValue(after, slot) && current.table().column(slot).visible()) {
                merged.put(slot, after.get(slot));
            }
        }
        return merged.build();
    }

    /** Makes a new row, built for an earlier version of its table, obey the present one. */
    private static DBPersistable rebuild(Table table, DBPersistable row) {
        RowBuilder rebuilt = new RowBuilder(table);
        for (int slot = 0; slot < row.table().slotCount(); slot++) {
            rebuilt.put(slot, row.get(slot));
        }
        return rebuilt.build();
    }

    /** Returns a child as its foreign key's action leaves it. */
    private static DBPersistable followed(DBPersistable child, Check.Children check) {
        RowBuilder changed = new RowBuilder(child.table()).start(child);
        List<Column> columns = check.key().columns();
        for (Column column :
                columns.stream().sorted(Comparator.comparingInt(Column::slot)).toList()) {
            Column source = check.key().parentIndex().columns().get(columns.indexOf(column));
            switch (check.action()) {
                case CASCADE ->
                    changed.put(column.slot(), requireNonNull(check.changed()).get(source.slot()));
                case SET_DEFAULT -> changed.putDefault(column.slot());
                default -> changed.putNull(column.slot());
            }
        }
        return changed.build();
    }
}
