package org.pjo.internal.manager;

import jakarta.persistence.PersistenceException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringReader;
import java.io.StringWriter;
import java.lang.System.Logger.Level;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.schema.Schema;
import org.pjo.internal.unit.Container;
import org.pjo.internal.unit.Settings;
import org.pjo.internal.unit.Unit;

/** The scripts that fill a unit's new tables: the standard's, then Hibernate's {@code import.sql} and its like. */
final class LoadScripts {
    private static final String STANDARD = "jakarta.persistence.sql-load-script-source";
    private static final String IMPORT_FILES = "hibernate.hbm2ddl.import_files";
    private static final String DEFAULT_IMPORT = "import.sql";

    /** A script. One that is given as a stream can be read only once, so its content is kept. */
    private static final class Script {
        final String setting;
        final Object source;
        private @Nullable Supplier<Object> copy;

        Script(String setting, Object source) {
            this.setting = setting;
            this.source = source;
        }

        void run(UnitSql sql) {
            try {
                if (copy == null && source instanceof Reader reader) {
                    StringWriter text = new StringWriter();
                    reader.transferTo(text);
                    copy = () -> new StringReader(text.toString());
                } else if (copy == null && source instanceof InputStream in) {
                    byte[] bytes = in.readAllBytes();
                    copy = () -> new ByteArrayInputStream(bytes);
                }
            } catch (IOException e) {
                throw new PersistenceException("Cannot read the script in " + setting + ": " + e + ".", e);
            }
            sql.runScript(setting, copy == null ? source : copy.get());
        }
    }

    private final List<Script> scripts = new ArrayList<>();
    private final boolean standardAction;
    private final boolean hasSql;
    private final boolean dueAtStart;

    /**
     * Finds the scripts, and refuses any that is due at start and cannot be run.
     *
     * @param standardAction whether the standard's action creates the tables
     */
    LoadScripts(Unit unit, boolean standardAction, boolean hasSql) {
        this.standardAction = standardAction;
        this.hasSql = hasSql;
        Settings settings = unit.settings();
        Object source = settings.get(STANDARD);
        if (source != null && settings.text(STANDARD) != null) {
            scripts.add(new Script(STANDARD, source));
        }
        // A container reads Hibernate's settings itself.
        boolean alone = Container.of(settings) == null;
        if (alone) {
            addImportFiles(unit);
        }
        dueAtStart = !scripts.isEmpty() && (standardAction || (alone && VendorActions.loads(settings)));
        if (dueAtStart) {
            requireSql();
        }
    }

    private void requireSql() {
        if (!hasSql && !scripts.isEmpty()) {
            throw MissingSqlAdapter.refusal("The script in " + scripts.get(0).setting);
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
        } else if (scripts.stream().noneMatch(script -> script.source.toString().matches("(classpath:)?/?import\\.sql"))
                && unit.classLoader().getResource(DEFAULT_IMPORT) != null) {
            scripts.add(new Script(DEFAULT_IMPORT, DEFAULT_IMPORT));
        }
    }

    boolean areDueAtStart() {
        return dueAtStart;
    }

    /** Empties the tables and runs the scripts, or refuses before anything is deleted. */
    void reload(Schema schema, UnitSql sql) {
        requireSql();
        schema.truncate();
        scripts.forEach(script -> script.run(sql));
    }

    /**
     * Runs the scripts that are due at start. Where the data of an earlier start is still there, another provider's action, which counted on
     * empty tables, runs none. The standard's runs them again, and a clash with their own rows must not stop the start.
     */
    void run(UnitSql sql, boolean keptData) {
        if (!dueAtStart || (keptData && !standardAction)) {
            return;
        }
        for (Script script : scripts) {
            try {
                script.run(sql);
            } catch (PersistenceException e) {
                if (!keptData) {
                    throw e;
                }
                System.getLogger("org.pjo")
                        .log(
                                Level.WARNING,
                                "The tables already hold data, and the script in " + script.setting
                                        + " was not loaded again. " + e.getMessage());
            }
        }
    }
}
