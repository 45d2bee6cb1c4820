package org.pjo.sql.internal.dictionary;

import java.util.ArrayList;
import java.util.List;
import org.h2.engine.Database;
import org.h2.engine.SessionLocal;
import org.h2.schema.Schema;
import org.h2.schema.SchemaObject;
import org.h2.table.Table;
import org.pjo.sql.internal.notes.Names;

/** Takes the global temporary tables out of H2 while a catalog is loaded, since no catalog has them. */
final class TemporaryTables {
    private final Schema schema;
    private final SessionLocal session;
    private final List<SchemaObject> objects = new ArrayList<>();

    TemporaryTables(Database database) {
        schema = database.getMainSchema();
        session = database.getSystemSession();
        for (Table table : List.copyOf(schema.getAllTablesAndViews(null))) {
            if (table.isGlobalTemporary()) {
                objects.add(table);
                table.getIndexes().stream()
                        .filter(index -> index.equals(schema.findIndex(session, index.getName())))
                        .forEach(objects::add);
                table.getConstraints().forEach(constraint -> {
                    if (constraint.getRefTable().isTemporary() && !objects.contains(constraint)) {
                        objects.add(constraint);
                    }
                });
            }
        }
        objects.forEach(schema::remove);
    }

    /** Puts them back. One whose name the catalog has taken meanwhile gets a number. */
    void restore() {
        for (SchemaObject object : objects) {
            String name = Names.free(
                    object.getName(),
                    taken -> schema.findTableOrView(session, taken) != null
                            || schema.findIndex(session, taken) != null
                            || schema.findConstraint(session, taken) != null);
            object.rename(name);
            schema.add(object);
        }
    }
}
