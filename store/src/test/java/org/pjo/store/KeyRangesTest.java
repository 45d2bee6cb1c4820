package org.pjo.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.pjo.store.Tables.column;
import static org.pjo.store.Tables.contents;
import static org.pjo.store.Tables.keyed;
import static org.pjo.store.Tables.row;
import static org.pjo.store.Tables.table;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pjo.heap.Durability;
import org.pjo.store.internal.Changes;
import org.pjo.store.internal.KeyRange;
import org.pjo.store.internal.Store;
import org.pjo.store.internal.Transaction;
import org.pjo.store.internal.catalog.Table;
import org.pjo.store.internal.definition.ColumnType;
import org.pjo.store.internal.definition.ForeignKeyDefinition;
import org.pjo.store.internal.definition.ForeignKeyDefinition.OnDelete;
import org.pjo.store.internal.definition.TableDefinition;
import org.pjo.store.internal.engine.Stores;
import org.pjo.store.internal.error.ConstraintException;
import org.pjo.store.internal.error.LockException;

/** The store answers for a whole range of keys at once, which must let no single row in it slip through. */
class KeyRangesTest {
    private Store store;
    private Table owners;
    private Table parts;

    @BeforeEach
    void open(@TempDir Path directory) {
        store = Stores.open(directory, Durability.PROCESS);
        store.alter(schema -> {
            schema.createTable(keyed("owner", column("id", ColumnType.INTEGER)));
            schema.createTable(TableDefinition.clusteredBy(
                    "part", List.of(column("owner", ColumnType.INTEGER)), List.of("owner")));
            schema.addForeignKey(
                    "part",
                    new ForeignKeyDefinition("owned", List.of("owner"), "owner", List.of("id"), OnDelete.RESTRICT));
        });
        owners = table(store, "owner");
        parts = table(store, "part");
    }

    @AfterEach
    void close() {
        store.close();
    }

    private Changes inserting(int... ids) {
        Changes changes = new Changes();
        for (int id : ids) {
            changes.insert(row(owners, id));
        }
        return changes;
    }

    private Changes deleting(int... ids) {
        Changes changes = new Changes();
        for (int id : ids) {
            changes.delete(row(owners, id), Changes.NO_VERSION);
        }
        return changes;
    }

    private void assertRefused(Changes changes) {
        assertThatThrownBy(() -> store.begin().commit(changes)).isInstanceOf(ConstraintException.class);
    }

    @ParameterizedTest
    @ValueSource(ints = {-2, 2, 6})
    void aChildBesideNewParentsHasNone(int missing) {
        assertRefused(inserting(-1, 0, 1, 3, 4, 5).insert(row(parts, missing)));
    }

    @Test
    void aNewParentThatLosesItsKeyAgainIsNone() {
        assertRefused(inserting(1, 2, 3).insert(row(parts, 2)).delete(row(owners, 2), Changes.NO_VERSION));
        assertRefused(
                inserting(1, 2, 3).insert(row(parts, 2)).update(row(owners, 2), row(owners, 4), Changes.NO_VERSION));
    }

    @ParameterizedTest
    @ValueSource(ints = {-1, 3, 300})
    void oneChildKeepsAllOfAStatementsParents(int parent) {
        store.begin().commit(inserting(-1, 1, 3, 5, 300).insert(row(parts, parent)));
        assertRefused(deleting(3, 300, 1, -1, 5));
        assertThat(contents(store.view(), owners)).hasSize(5);
    }

    @Test
    void aChildOfAParentInBetweenKeepsNoOther() {
        store.begin().commit(inserting(1, 2, 3).insert(row(parts, 2)));
        store.begin().commit(deleting(1, 3));
        assertThat(contents(store.view(), owners)).containsExactly(List.of(2));
    }

    @Test
    void deletingAnOwnersRowsWaitsForALockOnOne() {
        store.begin().commit(inserting(1).insert(row(parts, 1)).insert(row(parts, 1)));
        Transaction holder = store.begin();
        holder.lock(holder.view().scan(parts.primary(), KeyRange.ALL, false).next(), true, 0);
        Transaction deleter = store.begin();
        deleter.setLockTimeout(0);
        Changes all = new Changes().deleteAll(parts.primary(), KeyRange.equalTo(1));
        assertThatThrownBy(() -> deleter.commit(all)).isInstanceOf(LockException.class);
        holder.rollback();
        store.begin().commit(all);
        assertThat(contents(store.view(), parts)).isEmpty();
    }
}
