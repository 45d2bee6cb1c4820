package org.pjo.internal.manager;

import jakarta.persistence.PersistenceException;
import java.lang.System.Logger.Level;
import java.util.ArrayList;
import java.util.List;
import org.pjo.internal.unit.Container;
import org.pjo.internal.unit.Settings;
import org.pjo.internal.unit.Unit;

/** The scripts that fill a unit's new tables: the standard's, then Hibernate's {@code import.sql} and its like. */
final class LoadScripts {
    private static final String STANDARD = "jakarta.persistence.sql-load-script-source";
    private static final String IMPORT_FILES = "hibernate.hbm2ddl.import_files";
    private static final String DEFAULT_IMPORT = "import.sql";

    private record Script(String setting, Object source) {}

    private final List<Script> scripts = new ArrayList<>();
    private final boolean standardAction;

    /**
     * Finds the scripts that are due.
     *
     * @param standardAction whether the standard's action creates the tables
     */
    LoadScripts(Unit unit, boolean standardAction, boolean hasSql) {
        this.standardAction = standardAction;
        Settings settings = unit.settings();
        // A container reads Hibernate's settings itself.
        boolean alone = Container.of(settings) == null;
        if (standardAction || (alone && VendorActions.loads(settings))) {
            Object source = settings.get(STANDARD);
            if (source != null && settings.text(STANDARD) != null) {
                scripts.add(new Script(STANDARD, source));
            }
            if (alone) {
                addImportFiles(unit);
            }
        }
        if (!hasSql && !scripts.isEmpty()) {
            throw MissingSqlAdapter.refusal("The script in " + scripts.get(0).setting());
        }
    }

    private void addImportFiles(Unit unit) {
        String named = unit.settings().text(IMPORT_FILES);
        if (named != null) {
            for (String name : named.split(",", -1)) {
                if (!name.isBlank()) {
                    scripts.add(new Script(IMPORT_FILES, name.strip()));
                }
            }
        } else if (scripts.stream()
                        .noneMatch(script -> script.source().toString().matches("(classpath:)?/?import\\.sql"))
                && unit.classLoader().getResource(DEFAULT_IMPORT) != null) {
            scripts.add(new Script(DEFAULT_IMPORT, DEFAULT_IMPORT));
        }
    }

    boolean isEmpty() {
        return scripts.isEmpty();
    }

    /**
     * Runs the scripts. Where the data of an earlier start is still there, another provider's action, which counted on
     * empty tables, runs none. The standard's runs them again, and a clash with their own rows must not stop the start.
     */
    void run(UnitSql sql, boolean keptData) {
        if (keptData && !standardAction) {
            return;
        }
        for (Script script : scripts) {
            try {
                sql.runScript(script.setting(), script.source());
            } catch (PersistenceException e) {
                if (!keptData) {
                    throw e;
                }
                System.getLogger("org.pjo")
                        .log(
                                Level.WARNING,
                                "The tables already hold data, and the script in " + script.setting()
                                        + " was not loaded again. " + e.getMessage());
            }
        }
    }
}
