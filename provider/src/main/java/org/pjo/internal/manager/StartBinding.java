package org.pjo.internal.manager;

import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.PersistenceException;
import java.lang.System.Logger.Level;
import java.util.List;
import org.pjo.internal.mapping.Mapping;
import org.pjo.internal.schema.Schema;
import org.pjo.store.internal.Store;

/** The ways in which a starting unit binds to tables that are not its own to change. */
record StartBinding(Mapping mapping, Store store, Schema schema) {
    private static final System.Logger LOG = System.getLogger("org.pjo");

    /** Binds, or refuses any difference. */
    void validate() {
        List<String> differences = schema.differences();
        if (!differences.isEmpty()) {
            throw new PersistenceException(PjoSchemaManager.describe(store, differences));
        }
        schema.bind();
    }

    /** Binds what fits. As on any database, an entity without its table fails only when it is used. */
    void asItIs() {
        List<String> obstacles = schema.bindWhatFits();
        if (!obstacles.isEmpty()) {
            LOG.log(
                    Level.WARNING,
                    PjoSchemaManager.describe(store, obstacles) + "\nEntities that need these cannot be used until a"
                            + " script makes them. To have PJO make them, set "
                            + PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION + " to update.");
        }
    }

    /** With none of the tables there yet, a script may still make them, and the unit binds when it has. */
    void forContainer() {
        List<String> obstacles = schema.bindWhatFits();
        if (obstacles.isEmpty()) {
            return;
        }
        if (mapping.tables().stream().allMatch(table -> store.catalog().table(table.name()) == null)) {
            LOG.log(
                    Level.WARNING,
                    "The heap " + store.location() + " has none of the unit's tables, and schema generation is off."
                            + " Entities cannot be used until a script makes the tables.");
        } else if (store.location().startsWith("mem:")) {
            LOG.log(
                    Level.WARNING,
                    PjoSchemaManager.describe(store, obstacles) + "\nThe heap is volatile, so PJO adds what it lacks.");
            schema.update();
        } else {
            throw new PersistenceException(PjoSchemaManager.describe(store, obstacles)
                    + "\nSchema generation is off. Add a migration, or set the schema action to update.");
        }
    }
}
