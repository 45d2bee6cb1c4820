package org.pjo.internal.manager;

import jakarta.persistence.PersistenceException;
import jakarta.persistence.SchemaManager;
import jakarta.persistence.SchemaValidationException;
import java.util.List;
import org.pjo.heap.HeapException;
import org.pjo.store.internal.Store;
import org.pjo.store.internal.error.StoreException;

/** Changes the unit's tables while its factory is open. A schema's name is only part of a table's, so none is made. */
record PjoSchemaManager(PjoEntityManagerFactory factory, UnitRuntime unit) implements SchemaManager {
    @Override
    public void create(boolean createSchemas) {
        change(unit.schema()::update);
    }

    @Override
    public void drop(boolean dropSchemas) {
        change(unit.schema()::drop);
    }

    @Override
    public void truncate() {
        change(() -> unit.generation().loads().reload(unit.schema(), unit.sql()));
    }

    @Override
    public void validate() throws SchemaValidationException {
        factory.checkOpen();
        List<String> differences = unit.schema().differences();
        if (!differences.isEmpty()) {
            throw new SchemaValidationException(
                    describe(unit.store(), differences),
                    differences.stream().map(PersistenceException::new).toArray(Exception[]::new));
        }
    }

    static String describe(Store store, List<String> differences) {
        return "The heap " + store.location() + " does not match the mapping:\n  " + String.join("\n  ", differences);
    }

    private void change(Runnable edit) {
        factory.checkOpen();
        synchronized (unit.schema()) {
            try {
                edit.run();
            } catch (StoreException | HeapException e) {
                throw new PersistenceException(e.getMessage(), e);
            } finally {
                unit.rebind();
            }
        }
    }
}
