package org.pjo.internal.unit;

import java.lang.reflect.Method;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Asks a data source for its URL through the getters that pools and drivers have. It never connects: that would make
 * an empty H2 database, or reach a server that the application no longer needs.
 */
public final class DataSourceUrl {
    private static final int MAX_WRAPPERS = 8;

    private DataSourceUrl() {}

    /** Returns the URL, or null if the data source does not show it. */
    public static @Nullable String of(Object dataSource) {
        Object current = dataSource;
        for (int depth = 0; depth < MAX_WRAPPERS && current != null; depth++) {
            for (String getter : List.of("getJdbcUrl", "getUrl", "getURL")) {
                if (call(current, getter) instanceof String url && !url.isBlank()) {
                    return url.strip();
                }
            }
            current = wrapped(current);
        }
        return null;
    }

    private static @Nullable Object wrapped(Object dataSource) {
        for (String getter : List.of("getTargetDataSource", "getDataSource")) {
            Object target = call(dataSource, getter);
            if (target != null) {
                return target;
            }
        }
        try {
            Class<?> type = Class.forName("javax.sql.DataSource");
            return type.isInstance(dataSource)
                    ? type.getMethod("unwrap", Class.class).invoke(dataSource, type)
                    : null;
        } catch (ReflectiveOperationException e) {
            return null;
        }
    }

    private static @Nullable Object call(Object target, String getter) {
        try {
            Method method = target.getClass().getMethod(getter);
            return method.trySetAccessible() ? method.invoke(target) : null;
        } catch (ReflectiveOperationException e) {
            return null;
        }
    }
}
