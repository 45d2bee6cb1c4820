package org.pjo.sql.internal.jpa;

import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.PersistenceException;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Map;
import java.util.Properties;
import org.h2.api.ErrorCode;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.manager.SqlAdapter;
import org.pjo.internal.manager.UnitSql;
import org.pjo.internal.mapping.Mapping;
import org.pjo.internal.unit.JdbcUrl;
import org.pjo.internal.unit.Settings;
import org.pjo.internal.unit.Unit;
import org.pjo.sql.internal.transfer.H2File;
import org.pjo.store.internal.Store;
import org.pjo.store.internal.engine.Stores;

/** Gives the provider H2's SQL. {@code ServiceLoader} finds it. */
public final class H2SqlAdapter implements SqlAdapter {
    private static final System.Logger LOG = System.getLogger("org.pjo");

    @Override
    public UnitSql open(Unit unit, Mapping mapping, Store store) {
        return new UnitSession(unit, mapping, store);
    }

    @Override
    public void importDatabase(Path h2File, Path heap, Settings settings) {
        Properties options = H2File.options(JdbcUrl.of(settings));
        String user = first(settings, PersistenceConfiguration.JDBC_USER, "username");
        String password = first(settings, PersistenceConfiguration.JDBC_PASSWORD, "password");
        options.putIfAbsent("USER", user == null ? "" : user.strip());
        options.putIfAbsent("PASSWORD", password == null ? "" : password);
        LOG.log(Level.INFO, "There is no heap at " + heap + " yet, so PJO imports the H2 database " + h2File + ".");
        try {
            Map<String, Long> rows = H2File.copy(h2File, options, heap, line -> LOG.log(Level.INFO, line));
            LOG.log(
                    Level.INFO,
                    "Imported "
                            + rows.values().stream().mapToLong(Long::longValue).sum() + " rows in " + rows.size()
                            + " tables. The H2 database is unchanged, and is no longer read or written.");
        } catch (IOException | SQLException e) {
            if (e instanceof FileAlreadyExistsException && Stores.exists(heap)) {
                // Another factory got there first.
                return;
            }
            String advice = e instanceof SQLException sql && sql.getErrorCode() == ErrorCode.WRONG_USER_OR_PASSWORD
                    ? " Set " + PersistenceConfiguration.JDBC_USER + " and " + PersistenceConfiguration.JDBC_PASSWORD
                            + "."
                    : "";
            throw new PersistenceException(
                    "Cannot import the H2 database " + h2File + ". " + e.getMessage() + advice
                            + " No heap was made. To start empty instead, set pjo.heap.",
                    e);
        }
    }

    private static @Nullable String first(Settings settings, String standard, String hibernate) {
        Object value = settings.get(standard);
        value = value != null ? value : settings.get("hibernate.connection." + hibernate);
        return value == null ? null : value.toString();
    }
}
