package org.pjo.internal.manager;

import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.PersistenceException;
import java.lang.System.Logger.Level;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.pjo.internal.mapping.Mapping;
import org.pjo.internal.schema.Schema;
import org.pjo.internal.unit.Container;
import org.pjo.internal.unit.Settings;
import org.pjo.store.internal.Store;

/** What a unit's schema-generation properties ask for at start. Whatever the heap lacks is made unless they forbid it. */
final class SchemaGeneration {
    private static final String PREFIX = "jakarta.persistence.schema-generation.";
    private static final String LOAD_SCRIPT = "jakarta.persistence.sql-load-script-source";

    private enum Action {
        NONE,
        CREATE,
        UPDATE,
        DROP_AND_CREATE,
        DROP,
        VALIDATE;

        boolean drops() {
            return this == DROP || this == DROP_AND_CREATE;
        }

        boolean creates() {
            return this == CREATE || this == DROP_AND_CREATE;
        }
    }

    private enum Source {
        METADATA,
        SCRIPT,
        METADATA_THEN_SCRIPT,
        SCRIPT_THEN_METADATA
    }

    private final Settings settings;
    private final Action database;
    private final Action scripts;

    /** The steps on the heap, in order: the name of a script's setting, or a step from the mapping. */
    private final List<Step> steps = new ArrayList<>();

    private sealed interface Step {}

    private record Script(String setting, Object source) implements Step {}

    private enum FromMapping implements Step {
        DROP,
        CREATE
    }

    /** Reads the properties, and refuses now what could not be finished later, so that nothing is dropped in vain. */
    SchemaGeneration(Settings settings, SqlAdapter sql) {
        this.settings = settings;
        database = settings.choice(PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION, Action.NONE);
        scripts = settings.choice(PersistenceConfiguration.SCHEMAGEN_SCRIPTS_ACTION, Action.NONE);
        if (database.drops()) {
            plan("drop", FromMapping.DROP);
        }
        if (database.creates()) {
            plan("create", FromMapping.CREATE);
            if (settings.text(LOAD_SCRIPT) != null) {
                steps.add(script(LOAD_SCRIPT));
            }
        }
        if (sql instanceof MissingSqlAdapter) {
            if (scripts != Action.NONE) {
                throw MissingSqlAdapter.refusal(PersistenceConfiguration.SCHEMAGEN_SCRIPTS_ACTION);
            }
            for (Step step : steps) {
                if (step instanceof Script script) {
                    throw MissingSqlAdapter.refusal("The script in " + script.setting());
                }
            }
        }
        warnOfIgnored("hibernate.hbm2ddl.auto", "create", "create-drop", "drop");
        warnOfIgnored("eclipselink.ddl-generation", "drop-and-create-tables", "drop-tables");
    }

    private void plan(String verb, FromMapping fromMapping) {
        String setting = PREFIX + verb + "-script-source";
        Source implied = settings.text(setting) == null ? Source.METADATA : Source.SCRIPT;
        steps.addAll(
                switch (settings.choice(PREFIX + verb + "-source", implied)) {
                    case METADATA -> List.of(fromMapping);
                    case SCRIPT -> List.of(script(setting));
                    case METADATA_THEN_SCRIPT -> List.of(fromMapping, script(setting));
                    case SCRIPT_THEN_METADATA -> List.of(script(setting), fromMapping);
                });
    }

    private Script script(String setting) {
        return new Script(setting, required(setting));
    }

    private Object required(String setting) {
        Object value = settings.get(setting);
        if (value == null) {
            throw new PersistenceException("The unit's schema generation needs " + setting + ", which is not set.");
        }
        return value;
    }

    private void warnOfIgnored(String setting, String... dropping) {
        String value = settings.text(setting);
        if (value != null && !database.drops() && List.of(dropping).contains(value.toLowerCase(Locale.ROOT))) {
            System.getLogger("org.pjo")
                    .log(
                            Level.WARNING,
                            setting + "=" + value
                                    + " is ignored, so stored data is kept. To drop it at each start, set "
                                    + PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION + " to drop-and-create.");
        }
    }

    boolean dropsData() {
        return database.drops();
    }

    boolean onlyWritesScripts() {
        return database == Action.NONE && scripts != Action.NONE;
    }

    void run(UnitSql sql, Mapping mapping, Store store, Schema schema) {
        if (scripts.drops()) {
            sql.writeScript(false, required(PREFIX + "scripts.drop-target"));
        }
        if (scripts.creates()) {
            sql.writeScript(true, required(PREFIX + "scripts.create-target"));
        }
        for (Step step : steps) {
            if (step instanceof Script script) {
                sql.runScript(script.setting(), script.source());
            } else if (step == FromMapping.DROP) {
                schema.drop();
            } else {
                schema.update();
            }
        }
        Container container = Container.of(settings);
        if (database == Action.VALIDATE) {
            List<String> differences = schema.differences();
            if (!differences.isEmpty()) {
                throw new PersistenceException(PjoSchemaManager.describe(store, differences));
            }
            schema.bind();
        } else if (container != null && container.leavesSchemaAlone()) {
            bindOnly(mapping, store, schema);
        } else if (database != Action.DROP && !steps.contains(FromMapping.CREATE)) {
            schema.update();
        }
    }

    /** With none of the tables there yet, a script may still make them, and the unit binds when it has. */
    private static void bindOnly(Mapping mapping, Store store, Schema schema) {
        List<String> differences = schema.differences();
        System.Logger log = System.getLogger("org.pjo");
        if (differences.isEmpty()) {
            schema.bind();
        } else if (mapping.tables().stream().allMatch(table -> store.catalog().table(table.name()) == null)) {
            log.log(
                    Level.WARNING,
                    "The heap " + store.location() + " has none of the unit's tables, and schema generation is off."
                            + " Entities cannot be used until a script makes the tables.");
        } else if (store.location().startsWith("mem:")) {
            log.log(
                    Level.WARNING,
                    PjoSchemaManager.describe(store, differences)
                            + "\nThe heap is volatile, so PJO adds what it lacks.");
            schema.update();
        } else {
            throw new PersistenceException(PjoSchemaManager.describe(store, differences)
                    + "\nSchema generation is off. Add a migration, or set the schema action to update.");
        }
    }
}
