package org.pjo.internal.unit;

import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.PersistenceException;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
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
        return Settings.URLS.stream()
                .map(settings::text)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    /** Tells whether the URL decides where the heap is, and asks for SQL at start-up that only an adapter can run. */
    public static boolean runsSql(Settings settings) {
        String url = settings.get(Settings.HEAP) == null ? of(settings) : null;
        return url != null && (url.startsWith(H2Url.PREFIX) || url.startsWith(H2Url.OWN_PREFIX)) && H2Url.runsSql(url);
    }

    /** Returns the settings of ours that a {@code jdbc:pjo:} URL holds. */
    static Map<String, String> ownSettings(Settings settings) {
        String url = of(settings);
        Map<String, String> own = new HashMap<>();
        if (url != null && url.startsWith(H2Url.OWN_PREFIX)) {
            H2Url.options(url).forEach((name, value) -> own.put(name.toLowerCase(Locale.ROOT), value));
            own.keySet().removeIf(name -> !name.startsWith("pjo."));
        }
        for (String name : own.keySet()) {
            if (!name.equals(Settings.DURABILITY)) {
                throw new PersistenceException("The JDBC URL has the setting " + name + ", and takes only "
                        + Settings.DURABILITY + ". Correct the name, or make it a property of the unit.");
            }
        }
        return own;
    }

    static @Nullable Object dataSource(Settings settings) {
        return Stream.of(Declaration.DATA_SOURCE, PersistenceConfiguration.JDBC_DATASOURCE)
                .map(settings::get)
                .filter(dataSource -> dataSource != null && !dataSource.equals(""))
                .findFirst()
                .orElse(null);
    }
}
