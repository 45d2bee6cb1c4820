package org.pjo.internal.manager;

import jakarta.persistence.PersistenceConfiguration;
import java.lang.System.Logger.Level;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.pjo.internal.unit.Container;
import org.pjo.internal.unit.HeapLocation;
import org.pjo.internal.unit.Settings;
import org.pjo.internal.unit.Unit;

/** Other providers' schema settings. They may add tables and columns, but never drop data from a disk. */
final class VendorActions {
    private static final String HIBERNATE = "hibernate.hbm2ddl.auto";
    private static final String ECLIPSELINK = "eclipselink.ddl-generation";

    private VendorActions() {}

    static boolean create(Settings settings) {
        return List.of("update", "create", "create-only", "create-drop").contains(value(settings, HIBERNATE))
                || value(settings, ECLIPSELINK).contains("create");
    }

    /** Tells whether Hibernate would run its load scripts. */
    static boolean loads(Settings settings) {
        return List.of("create", "create-only", "create-drop").contains(value(settings, HIBERNATE));
    }

    /**
     * Tells whether the unit counts on dropping what an earlier factory left in memory, as a suite of tests does that
     * starts each test on the same {@code DB_CLOSE_DELAY} URL.
     */
    static boolean emptiesVolatileHeap(Unit unit) {
        Settings settings = unit.settings();
        return Container.of(settings) == null
                && (List.of("create", "create-drop").contains(value(settings, HIBERNATE))
                        || value(settings, ECLIPSELINK).equals("drop-and-create-tables"))
                && HeapLocation.of(unit.name(), settings) instanceof HeapLocation.Volatile memory
                && memory.outlivesFactories();
    }

    static void warnOfDrops(Settings settings) {
        warnOf(settings, HIBERNATE, List.of("create", "create-drop", "drop"));
        warnOf(settings, ECLIPSELINK, List.of("drop-and-create-tables", "drop-tables"));
    }

    private static void warnOf(Settings settings, String setting, List<String> dropping) {
        String value = value(settings, setting);
        if (dropping.contains(value)) {
            System.getLogger("org.pjo")
                    .log(
                            Level.WARNING,
                            setting + "=" + value + " drops nothing, so stored data is kept. To drop it at each start,"
                                    + " set " + PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION
                                    + " to drop-and-create.");
        }
    }

    private static String value(Settings settings, String setting) {
        return Objects.requireNonNullElse(settings.text(setting), "").toLowerCase(Locale.ROOT);
    }
}
