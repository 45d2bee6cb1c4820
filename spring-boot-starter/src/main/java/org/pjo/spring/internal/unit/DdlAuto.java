package org.pjo.spring.internal.unit;

import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.PersistenceException;
import java.io.StringReader;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.unit.Settings;

/** The values of {@code hibernate.hbm2ddl.auto}, each with the standard action that does its work at start. */
public enum DdlAuto {
    /** The unit has a standard action, or takes the provider's default. */
    UNSET(null),
    NONE("none"),
    VALIDATE("validate"),
    UPDATE("update"),
    CREATE_ONLY("create"),
    CREATE("drop-and-create"),
    CREATE_DROP("drop-and-create"),
    DROP("drop");

    /** The property, under which Spring Boot also passes {@code spring.jpa.hibernate.ddl-auto}. */
    public static final String SETTING = "hibernate.hbm2ddl.auto";

    private static final String ACTION = PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION;
    private static final String LOAD_SCRIPT = "jakarta.persistence.sql-load-script-source";

    private final @Nullable String action;

    DdlAuto(@Nullable String action) {
        this.action = action;
    }

    /** Reads a unit's choice. The standard property comes first, as it does for Hibernate. */
    public static DdlAuto of(Settings settings, boolean generateDdl) {
        String text = settings.text(SETTING);
        if (settings.text(ACTION) != null || text == null) {
            return generateDdl && settings.text(ACTION) == null ? UPDATE : UNSET;
        }
        for (DdlAuto each : values()) {
            if (each != UNSET && each.name().equalsIgnoreCase(text.replace('-', '_'))) {
                return each;
            }
        }
        if (text.equalsIgnoreCase("false") || text.equalsIgnoreCase("true")) {
            // Hibernate takes these for none, and YAML makes them from "no" and "off".
            return NONE;
        }
        throw new PersistenceException("ddl-auto (" + SETTING + ") is '" + text
                + "'. Set it to one of: none, validate, update, create-only, create, create-drop, drop.");
    }

    public boolean dropsData() {
        return this == CREATE || this == CREATE_DROP || this == DROP;
    }

    void addTo(Map<String, Object> properties, ClassLoader loader) {
        if (action != null) {
            properties.put(ACTION, action);
        }
        if ((this == CREATE || this == CREATE_DROP || this == CREATE_ONLY) && !properties.containsKey(LOAD_SCRIPT)) {
            String script = ImportFiles.read(Settings.of(properties), loader);
            if (!script.isBlank()) {
                properties.put(LOAD_SCRIPT, new StringReader(script));
            }
        }
    }
}
