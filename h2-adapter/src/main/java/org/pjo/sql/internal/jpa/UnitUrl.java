package org.pjo.sql.internal.jpa;

import jakarta.persistence.PersistenceException;
import java.io.IOException;
import java.io.StringReader;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.Map;
import org.h2.engine.Constants;
import org.h2.message.DbException;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.unit.JdbcUrl;
import org.pjo.internal.unit.Settings;
import org.pjo.sql.internal.connection.Connections;
import org.pjo.sql.internal.dictionary.Options;
import org.pjo.sql.internal.notes.Names;
import org.pjo.sql.internal.script.Script;
import org.pjo.store.internal.Store;

/** What a unit's JDBC URL means for its SQL: H2's mode and other options, and the statements of INIT. */
final class UnitUrl {
    private UnitUrl() {}

    /**
     * Runs INIT, and returns the options for the unit's connections. There are none if the URL has none or is another
     * database's, or if it is that of a data source on the heap, which applies them itself.
     */
    static @Nullable Options start(Settings settings, Store store) {
        String url = JdbcUrl.of(settings);
        if (url == null
                || !url.contains(";")
                || !(url.startsWith("jdbc:h2:") || (url.startsWith("jdbc:pjo:") && JdbcUrl.stated(settings) != null))) {
            return null;
        }
        try {
            Options given = Options.of(url);
            Options options =
                    new Options("jdbc:pjo:" + store.location(), given.naming(), given.session(), given.others());
            String init = options.others().get("INIT");
            // How names are cased must be known before a default or a check first starts H2.
            if (init != null || !options.naming().isEmpty()) {
                try (Connection connection = Connections.open(store, options)) {
                    if (init != null) {
                        Script.of("INIT in the JDBC URL", new StringReader(init))
                                .run(connection);
                        return inSchema(options, connection.getSchema());
                    }
                }
            }
            return options;
        } catch (DbException | IOException | SQLException e) {
            throw new PersistenceException(e.getMessage(), e);
        }
    }

    /** H2 runs INIT on every connection, so the schema that it sets is every connection's. */
    private static Options inSchema(Options options, String schema) {
        if (schema.equalsIgnoreCase(Constants.SCHEMA_MAIN)) {
            return options;
        }
        Map<String, String> session = new HashMap<>(options.session());
        session.put("SCHEMA", Names.quote(schema));
        // That is where a mapping that names no schema makes its tables.
        session.putIfAbsent("SCHEMA_SEARCH_PATH", Constants.SCHEMA_MAIN);
        return new Options(options.url(), options.naming(), session, options.others());
    }
}
