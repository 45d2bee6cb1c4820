package org.pjo.internal.manager;

import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.PersistenceException;
import java.util.ArrayList;
import java.util.List;
import org.pjo.internal.mapping.Mapping;
import org.pjo.internal.schema.Schema;
import org.pjo.internal.unit.Container;
import org.pjo.internal.unit.Settings;
import org.pjo.internal.unit.Unit;
import org.pjo.store.internal.Store;
import org.pjo.store.internal.View;

/** What a unit's schema-generation properties ask for at start. */
final class SchemaGeneration {
    private static final String PREFIX = "jakarta.persistence.schema-generation.";

    /** The standard's actions, then those that Hibernate and EclipseLink also take under the standard's property. */
    private enum Action {
        NONE,
        CREATE,
        DROP_AND_CREATE,
        DROP,
        UPDATE,
        VALIDATE,
        CREATE_DROP,
        CREATE_ONLY,
        CREATE_OR_EXTEND_TABLES;

        boolean drops() {
            return this == DROP || this == DROP_AND_CREATE || this == CREATE_DROP;
        }

        boolean creates() {
            return this == CREATE || this == DROP_AND_CREATE || this == CREATE_DROP || this == CREATE_ONLY;
        }

        boolean updates() {
            return this == UPDATE || this == CREATE_OR_EXTEND_TABLES;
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
    private final boolean hasSql;
    private final LoadScripts loads;

    /** The steps on the heap, in order: the name of a script's setting, or a step from the mapping. */
    private final List<Step> steps = new ArrayList<>();

    private sealed interface Step {}

    private record Script(String setting, Object source) implements Step {}

    private enum FromMapping implements Step {
        DROP,
        CREATE
    }

    /** Reads the properties, and refuses now what could not be finished later, so that nothing is dropped in vain. */
    SchemaGeneration(Unit unit, SqlAdapter sql) {
        settings = unit.settings();
        scripts = settings.choice(PersistenceConfiguration.SCHEMAGEN_SCRIPTS_ACTION, Action.NONE);
        database = settings.choice(
                PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION,
                scripts == Action.NONE && VendorActions.emptiesVolatileHeap(unit)
                        ? Action.DROP_AND_CREATE
                        : Action.NONE);
        if (database.drops()) {
            plan("drop", FromMapping.DROP);
        }
        if (database.creates()) {
            plan("create", FromMapping.CREATE);
        }
        hasSql = !(sql instanceof MissingSqlAdapter);
        if (!hasSql) {
            if (scripts != Action.NONE) {
                throw MissingSqlAdapter.refusal(PersistenceConfiguration.SCHEMAGEN_SCRIPTS_ACTION);
            }
            for (Step step : steps) {
                if (step instanceof Script script) {
                    throw MissingSqlAdapter.refusal("The script in " + script.setting());
                }
            }
        }
        loads = new LoadScripts(unit, database.creates(), hasSql);
        if (!database.drops()) {
            VendorActions.warnOfDrops(settings);
        }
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

    LoadScripts loads() {
        return loads;
    }

    boolean dropsData() {
        return database.drops();
    }

    boolean dropsOnClose() {
        Container container = Container.of(settings);
        return database == Action.CREATE_DROP || (container != null && container.dropsOnClose());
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
        boolean keptData = loads.areDueAtStart() && !database.drops() && holdsData(mapping, store);
        for (Step step : steps) {
            if (step instanceof Script script) {
                sql.runScript(script.setting(), script.source());
            } else if (step == FromMapping.DROP) {
                schema.drop();
            } else {
                schema.update();
            }
        }
        if (database.creates()) {
            loads.run(sql, keptData);
        }
        Container container = Container.of(settings);
        StartBinding binding = new StartBinding(mapping, store, schema);
        if (database == Action.VALIDATE) {
            binding.validate();
        } else if (container != null && container.leavesSchemaAlone()) {
            binding.forContainer();
        } else if (database.updates() || (database == Action.NONE && makesTablesUnasked(schema))) {
            schema.update();
            loads.run(sql, keptData);
        } else if (database != Action.DROP) {
            binding.asItIs();
        }
    }

    private static boolean holdsData(Mapping mapping, Store store) {
        try (View view = store.view()) {
            return mapping.tables().stream()
                    .map(table -> store.catalog().table(table.name()))
                    .anyMatch(table -> table != null && view.count(table) > 0);
        }
    }

    /**
     * A new heap is of no use without tables, so they are made unless SQL is to make them: a table made here would
     * break the script that makes it later.
     */
    private boolean makesTablesUnasked(Schema schema) {
        if (VendorActions.create(settings)) {
            return true;
        }
        boolean saysNone = settings.text(PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION) != null;
        return !(hasSql && saysNone) && scripts == Action.NONE && !schema.isScripted();
    }
}
