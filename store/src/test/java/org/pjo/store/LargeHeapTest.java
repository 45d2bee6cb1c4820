package org.pjo.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.pjo.store.Tables.column;
import static org.pjo.store.Tables.find;
import static org.pjo.store.Tables.keyed;
import static org.pjo.store.Tables.row;
import static org.pjo.store.Tables.table;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pjo.heap.Durability;
import org.pjo.store.internal.Changes;
import org.pjo.store.internal.Store;
import org.pjo.store.internal.Transaction;
import org.pjo.store.internal.definition.ColumnType;
import org.pjo.store.internal.engine.Stores;

/** The data, and one transaction, may be far larger than the Java heap. {@code -Dmegabytes} sets their size. */
class LargeHeapTest {
    private static final int ROW = 1000;

    @TempDir
    Path directory;

    @Test
    void aHeapOutgrowsItsJvm() throws IOException, InterruptedException {
        long rows = Integer.getInteger("megabytes", 80) * (1L << 20) / ROW;
        assertThat(Jvm.run(LargeHeapTest.class, "-Xmx24m", directory, rows).strip())
                .isEqualTo(new CheckReport(rows, 0, List.of()).toString());
        assertThat(HeapTools.info(directory).bytesInUse()).isGreaterThan(rows * ROW);
        try (Store store = Stores.open(directory, Durability.PROCESS)) {
            assertThat(find(store.view(), table(store, "t"), rows - 1).getString(1))
                    .isEqualTo(text(rows - 1));
        }
    }

    /** Writes half of the rows in one transaction and half in many, then checks the heap. */
    public static void main(String[] arguments) {
        long rows = Long.parseLong(arguments[1]);
        try (Store store = Stores.open(Path.of(arguments[0]), Durability.PROCESS)) {
            store.alter(schema -> schema.createTable(
                    keyed("t", column("id", ColumnType.BIGINT), column("text", ColumnType.VARCHAR))));
            Transaction transaction = store.begin();
            for (long id = 0; id < rows; id++) {
                transaction.apply(new Changes().insert(row(table(store, "t"), id, text(id))));
                if (id >= rows / 2 && id % 100 == 0) {
                    transaction.commit();
                    transaction = store.begin();
                }
            }
            transaction.commit();
        }
        System.out.println(HeapTools.check(Path.of(arguments[0]), done -> {}));
    }

    private static String text(long id) {
        return (id + "-".repeat(ROW)).substring(0, ROW);
    }
}
