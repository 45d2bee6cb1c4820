package org.pjo.internal.manager;

import java.nio.file.Path;
import org.pjo.internal.mapping.Mapping;
import org.pjo.internal.unit.Settings;
import org.pjo.internal.unit.Unit;
import org.pjo.store.internal.Store;

/** The way to all that needs SQL. The provider has none; {@code ServiceLoader} finds an adapter. */
public interface SqlAdapter {
    /** Copies an H2 database file into a new heap, with the URL options and the credentials in a unit's settings. */
    void importDatabase(Path h2File, Path heap, Settings settings);

    /** Returns a unit's SQL, which costs nothing until it is used. The mapping need not be bound yet. */
    UnitSql open(Unit unit, Mapping mapping, Store store);
}
