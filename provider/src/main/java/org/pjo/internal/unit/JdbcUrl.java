package org.pjo.internal.unit;

import jakarta.persistence.PersistenceConfiguration;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds a unit's JDBC URL in its settings. */
public final class JdbcUrl {
    private JdbcUrl() {}

    /** Returns the URL that a property gives, or else the one that the unit's data source shows. */
    public static @Nullable String of(Settings settings) {
        String stated = stated(settings);
        Object dataSource = dataSource(settings);
        return stated != null || dataSource == null ? stated : DataSourceUrl.of(dataSource);
    }

    /** Providers' own names for the URL count, or a unit that uses one would start empty somewhere else. */
    public static @Nullable String stated(Settings settings) {
        return Stream.of(
                        PersistenceConfiguration.JDBC_URL,
                        "hibernate.connection.url",
                        "eclipselink.jdbc.url",
                        "datanucleus.ConnectionURL",
                        "openjpa.ConnectionURL")
                .map(settings::text)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    /** Tells whether H2's URL decides where the heap is, and asks for SQL at start-up that only an adapter can run. */
    public static boolean runsSql(Settings settings) {
        String url = settings.get(Settings.HEAP) == null ? of(settings) : null;
        return url != null && url.startsWith(H2Url.PREFIX) && H2Url.runsSql(url);
    }

    static @Nullable Object dataSource(Settings settings) {
        return Stream.of(Declaration.DATA_SOURCE, PersistenceConfiguration.JDBC_DATASOURCE)
                .map(settings::get)
                .filter(dataSource -> dataSource != null && !dataSource.equals(""))
                .findFirst()
                .orElse(null);
    }
}
