package org.pjo.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.pjo.store.Tables.column;
import static org.pjo.store.Tables.contents;
import static org.pjo.store.Tables.find;
import static org.pjo.store.Tables.insert;
import static org.pjo.store.Tables.row;
import static org.pjo.store.Tables.table;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pjo.heap.Durability;
import org.pjo.store.internal.Changes;
import org.pjo.store.internal.Store;
import org.pjo.store.internal.View;
import org.pjo.store.internal.catalog.Catalog;
import org.pjo.store.internal.catalog.Table;
import org.pjo.store.internal.definition.ColumnType;
import org.pjo.store.internal.definition.ForeignKeyDefinition;
import org.pjo.store.internal.definition.IndexDefinition;
import org.pjo.store.internal.engine.Stores;
import org.pjo.store.internal.error.ConstraintException;
import org.pjo.store.internal.error.SchemaException;

/** Changes to the catalog are whole or absent, last, and keep the rows. */
class SchemaTest {
    @TempDir
    Path directory;

    private Store store;

    @BeforeEach
    void create() {
        Library.create(directory);
        store = Stores.open(directory, Durability.PROCESS);
    }

    @AfterEach
    void check() {
        store.close();
        assertThat(HeapTools.check(directory, done -> {}).problems()).isEmpty();
    }

    @Test
    void columnsAreAddedRenamedWidenedAndDroppedWithNoRewrite() {
        long before = store.statistics().bytesInUse();
        store.alter(schema -> {
            schema.addColumn(
                    "author",
                    column("born", ColumnType.SMALLINT).withDefault(1900).withNullable(false));
            schema.alterColumn(
                    "author", "born", column("year", ColumnType.BIGINT).withDefault(2000));
            schema.dropColumn("author", "name");
            schema.renameTable("author", "writer");
        });
        assertThat(store.statistics().bytesInUse()).isEqualTo(before);
        reopen();
        insert(store, table(store, "writer"), 400);
        assertThat(contents(store.view(), table(store, "writer")))
                .hasSize(401)
                .contains(List.of(0, 1900L), List.of(400, 2000L));
    }

    @Test
    void aRefusedStepUndoesTheOnesBeforeIt() {
        Catalog before = store.catalog();
        assertThatThrownBy(() -> store.alter(schema -> {
                    schema.dropTable("tag");
                    schema.createIndex("book", new IndexDefinition("one_each", List.of("author"), true));
                }))
                .isInstanceOf(ConstraintException.class)
                .hasMessageContaining("one_each");
        assertThat(store.catalog()).isSameAs(before);
        assertThat(contents(store.view(), table(store, "tag"))).hasSize(Library.BOOKS + 300);
    }

    @Test
    void aViewFromBeforeADropStillReadsTheTable() {
        Table tag = table(store, "tag");
        View before = store.view();
        store.alter(schema -> schema.dropTable("tag"));
        insert(store, table(store, "book"), 9000, 1, "Long", "x".repeat(200_000));
        assertThat(contents(before, tag)).hasSize(Library.BOOKS + 300);
        assertThatThrownBy(() -> contents(store.view(), tag)).isInstanceOf(SchemaException.class);
    }

    @Test
    void aParentWithChildrenStaysUnlessItsKeyCascades() {
        Changes delete = new Changes().delete(row(table(store, "author"), 7), Changes.NO_VERSION);
        assertThatThrownBy(() -> store.begin().commit(delete))
                .isInstanceOf(ConstraintException.class)
                .hasMessageContaining("written_by");
        store.alter(schema -> {
            schema.dropForeignKey("book", "written_by");
            schema.addForeignKey(
                    "book",
                    new ForeignKeyDefinition(
                            "by", List.of("author"), "author", List.of("id"), ForeignKeyDefinition.OnDelete.CASCADE));
        });
        store.begin().commit(delete);
        assertThat(contents(store.view(), table(store, "book")))
                .hasSize(Library.BOOKS - 4)
                .noneMatch(book -> book.get(1).equals(7));
    }

    @Test
    void aSequenceNeverGivesAValueTwice() {
        long taken = store.catalog().sequence("book_ids").next();
        reopen();
        assertThat(store.catalog().sequence("book_ids").next())
                .isEqualTo(taken + 1)
                .isGreaterThan(Library.BOOKS + 300);
    }

    @Test
    void aKeyPastTheLimitIsRefusedWithTheLimit() {
        assertThatThrownBy(() -> insert(store, table(store, "book"), 9000, 1, "t".repeat(3000), ""))
                .isInstanceOf(ConstraintException.class)
                .hasMessageContainingAll("by_title", "the limit is 2400");
        assertThat(find(store.view(), table(store, "book"), 9000)).isNull();
    }

    private void reopen() {
        store.close();
        store = Stores.open(directory, Durability.PROCESS);
    }
}
