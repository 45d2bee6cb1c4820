package org.pjo.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.pjo.store.Tables.column;
import static org.pjo.store.Tables.contents;
import static org.pjo.store.Tables.find;
import static org.pjo.store.Tables.insert;
import static org.pjo.store.Tables.keyed;
import static org.pjo.store.Tables.row;
import static org.pjo.store.Tables.table;
import static org.pjo.store.Tables.values;

import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.pjo.store.internal.Changes;
import org.pjo.store.internal.StaleRowException;
import org.pjo.store.internal.Store;
import org.pjo.store.internal.Transaction;
import org.pjo.store.internal.catalog.Table;
import org.pjo.store.internal.definition.ColumnType;
import org.pjo.store.internal.definition.ForeignKeyDefinition;
import org.pjo.store.internal.definition.IndexDefinition;
import org.pjo.store.internal.engine.Stores;
import org.pjo.store.internal.error.ConstraintException;
import org.pjo.store.internal.error.LockException;
import org.pjo.store.internal.row.DBPersistable;
import org.pjo.store.internal.row.RowBuilder;

/** Writers of one row take turns; readers never wait. */
@Timeout(60)
class LockTest {
    private final Store store = Stores.openVolatile(UUID.randomUUID().toString(), false);
    private final Transaction first = store.begin();
    private final Transaction second = store.begin();
    private Table parent;
    private Table child;

    @BeforeEach
    void create() {
        store.alter(schema -> {
            schema.createTable(keyed(
                    "parent",
                    column("id", ColumnType.INTEGER),
                    column("name", ColumnType.VARCHAR),
                    column("age", ColumnType.INTEGER)));
            schema.createTable(keyed("child", column("id", ColumnType.INTEGER), column("parent", ColumnType.INTEGER)));
            schema.createIndex("parent", new IndexDefinition("by_name", List.of("name"), true));
            schema.addForeignKey(
                    "child",
                    new ForeignKeyDefinition(
                            "of", List.of("parent"), "parent", List.of("id"), ForeignKeyDefinition.OnDelete.RESTRICT));
        });
        parent = table(store, "parent");
        child = table(store, "child");
        insert(store, parent, 1, "a", 0);
        insert(store, parent, 2, "b", 0);
        second.setLockTimeout(0);
    }

    @AfterEach
    void close() {
        store.close();
    }

    @Test
    void appliedWorkIsSeenOnlyByItsOwnTransaction() {
        first.apply(rename(1, "x"));
        assertThat(find(first.view(), parent, 1).getString(1)).isEqualTo("x");
        assertThat(find(second.view(), parent, 1).getString(1)).isEqualTo("a");
        second.commit(rename(2, "y"));
        assertThat(find(first.view(), parent, 2).getString(1)).isEqualTo("y");
        first.rollback();
        assertThat(find(store.view(), parent, 1).getString(1)).isEqualTo("a");
    }

    @Test
    void aTimeOutUndoesOnlyItsStatement() {
        first.apply(rename(1, "x"));
        second.apply(rename(2, "y"));
        assertThatThrownBy(() -> second.apply(rename(1, "z")))
                .isInstanceOf(LockException.class)
                .hasMessageContaining("the row of parent with id = 1");
        second.commit();
        first.commit();
        assertThat(contents(store.view(), parent)).containsExactly(List.of(1, "x", 0), List.of(2, "y", 0));
    }

    @Test
    void aWaitingWriterKeepsTheColumnsThatTheOtherChanged() {
        first.apply(rename(1, "x"));
        second.setLockTimeout(30_000);
        CompletableFuture<Void> waiting = CompletableFuture.runAsync(() -> second.commit(
                new Changes().update(row(parent, 1, "a", 0), row(parent, 1, "a", 7), Changes.NO_VERSION)));
        first.commit();
        waiting.join();
        assertThat(values(find(store.view(), parent, 1))).containsExactly(1, "x", 7);
    }

    @Test
    void oneOfTwoDeadlockedTransactionsIsToldAndTheOtherCommits() {
        second.setLockTimeout(30_000);
        first.setLockTimeout(30_000);
        first.apply(rename(1, "x"));
        second.apply(rename(2, "y"));
        CompletableFuture<Throwable> other =
                CompletableFuture.supplyAsync(() -> catchThrowable(() -> second.commit(rename(1, "v"))));
        List<Throwable> outcomes = Arrays.asList(catchThrowable(() -> first.commit(rename(2, "w"))), other.join());
        assertThat(outcomes)
                .containsOnlyOnce((Throwable) null)
                .anyMatch(outcome -> outcome instanceof LockException e && e.isDeadlock());
    }

    @Test
    void sharedLocksAdmitEachOtherAndNoWriter() {
        first.lock(row(parent, 1), false, 0);
        assertThat(second.lock(row(parent, 1), false, 0).getString(1)).isEqualTo("a");
        assertThatThrownBy(() -> second.lock(row(parent, 1), true, 0)).isInstanceOf(LockException.class);
        assertThatThrownBy(() -> second.apply(rename(1, "z"))).isInstanceOf(LockException.class);
    }

    @Test
    void uncommittedWorkKeepsOthersFromBreakingAConstraintWithIt() {
        first.apply(new Changes()
                .insert(row(parent, 3, "c", 0))
                .insert(row(child, 1, 1))
                .delete(row(parent, 2), Changes.NO_VERSION));
        assertThatThrownBy(() -> second.apply(new Changes().insert(row(parent, 4, "c", 0))))
                .isInstanceOf(LockException.class);
        assertThatThrownBy(() -> second.apply(new Changes().delete(row(parent, 1), Changes.NO_VERSION)))
                .isInstanceOf(LockException.class);
        assertThatThrownBy(() -> second.apply(new Changes().insert(row(child, 2, 2))))
                .isInstanceOf(LockException.class);
        assertThatThrownBy(() -> second.apply(new Changes().insert(row(child, 2, 3))))
                .isInstanceOf(ConstraintException.class);
    }

    @Test
    void aChangedVersionMakesAWriteStale() {
        first.commit(new Changes().update(row(parent, 1, "a", 0), row(parent, 1, "a", 1), 2));
        assertThatThrownBy(() -> second.commit(new Changes().update(row(parent, 1, "a", 0), row(parent, 1, "z", 1), 2)))
                .isInstanceOf(StaleRowException.class);
    }

    private Changes rename(int id, String name) {
        DBPersistable before = find(store.view(), parent, id);
        return new Changes()
                .update(
                        before,
                        new RowBuilder(parent).start(before).put(1, name).build(),
                        Changes.NO_VERSION);
    }
}
