package org.pjo.internal.manager;

import jakarta.persistence.PersistenceException;
import java.lang.System.Logger.Level;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pjo.heap.CollectorSettings;
import org.pjo.heap.Durability;
import org.pjo.internal.unit.HeapLocation;
import org.pjo.internal.unit.JdbcUrl;
import org.pjo.internal.unit.Settings;
import org.pjo.store.internal.Store;
import org.pjo.store.internal.engine.Stores;

/** Opens a unit's heap, and never makes an empty one where the unit expects data. */
public final class Heaps {
    private Heaps() {}

    /**
     * Opens the heap.
     *
     * @param dropsData whether the unit drops its tables at start, and so expects none of its old data
     */
    public static Store open(
            HeapLocation location, Durability durability, boolean dropsData, Settings settings, SqlAdapter sql) {
        CollectorSettings collector = collectorSettings(settings);
        Store store = openStore(location, durability, dropsData, settings, sql);
        if (collector != null) {
            store.tuneCollector(collector);
        }
        return store;
    }

    private static @Nullable CollectorSettings collectorSettings(Settings settings) {
        Integer quantum = settings.integer(Settings.COLLECTOR_QUANTUM);
        Integer share = settings.integer(Settings.COLLECTOR_SHARE);
        if (quantum == null && share == null) {
            return null;
        }
        CollectorSettings usual = CollectorSettings.DEFAULT;
        try {
            return new CollectorSettings(
                    quantum == null ? usual.quantum() : Duration.ofNanos(1000L * quantum),
                    share == null ? usual.applicationShare() : share,
                    usual.separatesHotObjects());
        } catch (IllegalArgumentException e) {
            throw new PersistenceException(
                    Settings.COLLECTOR_QUANTUM + " or " + Settings.COLLECTOR_SHARE + " cannot be used. "
                            + e.getMessage(),
                    e);
        }
    }

    private static Store openStore(
            HeapLocation location, Durability durability, boolean dropsData, Settings settings, SqlAdapter sql) {
        if (sql instanceof MissingSqlAdapter && JdbcUrl.runsSql(settings)) {
            throw MissingSqlAdapter.refusal("INIT in the JDBC URL");
        }
        if (location instanceof HeapLocation.Volatile memory) {
            return Stores.openVolatile(memory.name(), memory.outlivesFactories());
        }
        HeapLocation.Directory directory = (HeapLocation.Directory) location;
        if (directory.h2Database() != null && !Stores.exists(directory.path())) {
            beforeFirstStart(directory, dropsData, settings, sql);
        } else if (directory.mustExist() && !Stores.exists(directory.path())) {
            throw missing(directory);
        }
        return Stores.open(directory.path(), durability);
    }

    private static void beforeFirstStart(
            HeapLocation.Directory heap, boolean dropsData, Settings settings, SqlAdapter sql) {
        for (String extension : List.of(".mv.db", ".h2.db", ".data.db")) {
            Path file = Path.of(heap.h2Database() + extension);
            if (!Files.exists(file)) {
                continue;
            }
            if (dropsData) {
                System.getLogger("org.pjo")
                        .log(
                                Level.WARNING,
                                "The unit drops its tables at start, so the heap " + heap.path()
                                        + " starts empty. The H2 database " + file + " is left as it is.");
            } else {
                sql.importDatabase(file, heap.path(), settings);
            }
            return;
        }
        if (heap.mustExist()) {
            throw missing(heap);
        }
    }

    private static PersistenceException missing(HeapLocation.Directory heap) {
        return new PersistenceException("There is no heap at " + heap.path() + ", and the JDBC URL says"
                + " IFEXISTS=TRUE. Correct the path, or remove that option to make a new heap.");
    }
}
