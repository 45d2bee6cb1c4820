package org.pjo.sql.internal.transfer;

import java.io.IOException;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.function.Consumer;
import org.h2.command.Parser;
import org.h2.result.Row;
import org.h2.table.Column;
import org.h2.value.Value;
import org.pjo.sql.internal.dictionary.Dictionary;
import org.pjo.sql.internal.dictionary.H2Session;
import org.pjo.sql.internal.table.HeapTable;
import org.pjo.store.internal.KeyRange;
import org.pjo.store.internal.RowCursor;
import org.pjo.store.internal.Store;
import org.pjo.store.internal.View;
import org.pjo.store.internal.catalog.Table;
import org.pjo.store.internal.row.DBPersistable;

/** Reads a heap's table past H2, whose queries would each see a state of their own and hold all their rows. */
final class StoredRows {
    private final Blueprint.Rows table;
    private final HeapTable decoder;
    private final int[] columns;

    private StoredRows(Blueprint.Rows table, HeapTable decoder) {
        this.table = table;
        this.decoder = decoder;
        columns = Arrays.stream(decoder.getColumns())
                .filter(column -> !column.isGenerated())
                .mapToInt(Column::getColumnId)
                .toArray();
    }

    static StoredRows of(Store store, Blueprint.Rows table) {
        Dictionary dictionary = Dictionary.of(store);
        H2Session h2 = dictionary.borrow(dictionary.latestOptions());
        dictionary.share(false);
        try {
            return new StoredRows(table, (HeapTable) new Parser(h2.session()).parseTableName(table.source()));
        } finally {
            dictionary.unshare();
            dictionary.giveBack(h2);
        }
    }

    Blueprint.Rows table() {
        return table;
    }

    long scan(View view, Consumer<String> progress, TableScan.Sink sink) throws IOException, SQLException {
        Table stored = decoder.layout().stored();
        RowCursor cursor = view.scan(stored.primary(), KeyRange.ALL, false);
        TableScan.Source rows = () -> {
            DBPersistable next = cursor.next();
            return next == null ? null : values(decoder.decode(next));
        };
        return TableScan.run(rows, view.count(stored), table, progress, sink);
    }

    private Value[] values(Row row) {
        Value[] values = new Value[columns.length];
        Arrays.setAll(values, i -> row.getValue(columns[i]));
        return values;
    }
}
