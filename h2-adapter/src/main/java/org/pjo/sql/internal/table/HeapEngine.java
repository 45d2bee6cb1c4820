package org.pjo.sql.internal.table;

import org.h2.api.TableEngine;
import org.h2.command.ddl.CreateTableData;
import org.pjo.sql.internal.value.Errors;

/** Makes every lasting table of an H2 database a {@link HeapTable}. H2 creates it by name. */
public final class HeapEngine implements TableEngine {
    public HeapEngine() {}

    @Override
    public org.h2.table.Table createTable(CreateTableData data) {
        if (data.globalTemporary
                && !data.schema.equals(data.session.getDatabase().getMainSchema())) {
            throw Errors.unsupported("global temporary tables outside the schema PUBLIC", "Create it there.");
        }
        // H2's own list of objects has the id 0.
        if (data.id == 0 || data.temporary) {
            return data.session.getDatabase().getStore().createTable(data);
        }
        HeapTable table = new HeapTable(data);
        Access.current().created(table);
        return table;
    }
}
