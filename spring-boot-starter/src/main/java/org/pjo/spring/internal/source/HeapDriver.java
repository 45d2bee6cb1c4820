package org.pjo.spring.internal.source;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.Driver;
import java.sql.DriverPropertyInfo;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.util.Properties;
import java.util.function.UnaryOperator;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.pjo.jdbc.PjoDriver;
import org.springframework.util.ReflectionUtils;

/**
 * PJO's driver, but for the URL in the metadata, which is H2's. Spring Boot reads that URL to decide whether a database
 * is embedded, and so whether to run {@code schema.sql}, and to fill in Flyway's {@code {vendor}}.
 */
public final class HeapDriver implements Driver {
    private final Driver driver = new PjoDriver();

    @Override
    public @Nullable Connection connect(String url, Properties properties) throws SQLException {
        Connection connection = driver.connect(url, properties);
        if (connection == null) {
            return null;
        }
        String shown = "jdbc:h2:" + url.substring(HeapUrl.PREFIX.length());
        return changing(
                Connection.class,
                connection,
                "getMetaData",
                metadata -> changing(DatabaseMetaData.class, (DatabaseMetaData) metadata, "getURL", real -> shown));
    }

    /** Returns an object that does all that the target does, but changes what one method returns. */
    private static <T> T changing(Class<T> type, T target, String name, UnaryOperator<Object> change) {
        return type.cast(Proxy.newProxyInstance(
                HeapDriver.class.getClassLoader(), new Class<?>[] {type}, (proxy, method, arguments) -> {
                    if (ReflectionUtils.isEqualsMethod(method)) {
                        return proxy == arguments[0];
                    }
                    try {
                        Object result = method.invoke(target, arguments);
                        return method.getName().equals(name) ? change.apply(result) : result;
                    } catch (InvocationTargetException e) {
                        throw e.getTargetException();
                    }
                }));
    }

    @Override
    public boolean acceptsURL(String url) throws SQLException {
        return driver.acceptsURL(url);
    }

    @Override
    public DriverPropertyInfo[] getPropertyInfo(String url, Properties properties) throws SQLException {
        return driver.getPropertyInfo(url, properties);
    }

    @Override
    public int getMajorVersion() {
        return driver.getMajorVersion();
    }

    @Override
    public int getMinorVersion() {
        return driver.getMinorVersion();
    }

    @Override
    public boolean jdbcCompliant() {
        return driver.jdbcCompliant();
    }

    @Override
    public Logger getParentLogger() throws SQLFeatureNotSupportedException {
        return driver.getParentLogger();
    }
}
