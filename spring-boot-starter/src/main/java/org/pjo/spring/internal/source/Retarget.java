package org.pjo.spring.internal.source;

import com.zaxxer.hikari.HikariDataSource;
import java.sql.SQLException;
import java.util.Properties;
import javax.sql.DataSource;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.beans.BeanWrapper;
import org.springframework.beans.BeanWrapperImpl;
import org.springframework.jdbc.datasource.DelegatingDataSource;
import org.springframework.jdbc.datasource.SimpleDriverDataSource;
import org.springframework.jdbc.datasource.embedded.EmbeddedDatabase;
import org.springframework.util.ClassUtils;

/** Changes where a data source connects, in place if it can, so that it keeps its class and its pool's settings. */
public final class Retarget {
    private static final String DRIVER = HeapDriver.class.getName();

    private Retarget() {}

    /** Returns the data source inside any of Spring's wrappers. */
    public static DataSource innermost(DataSource source) {
        if (source instanceof DelegatingDataSource wrapper && wrapper.getTargetDataSource() != null) {
            return innermost(wrapper.getTargetDataSource());
        }
        if (AopProxyUtils.getSingletonTarget(source) instanceof DataSource target) {
            return innermost(target);
        }
        if (source instanceof EmbeddedDatabase) {
            try {
                return source.unwrap(SimpleDriverDataSource.class);
            } catch (SQLException e) {
                return source;
            }
        }
        return source;
    }

    /** Returns a data source for a heap's URL: the given one, or one that takes its place. */
    static DataSource to(String url, DataSource source) {
        if (source instanceof DelegatingDataSource wrapper && wrapper.getTargetDataSource() != null) {
            wrapper.setTargetDataSource(to(url, wrapper.getTargetDataSource()));
            return source;
        }
        if (innermost(source) instanceof SimpleDriverDataSource simple) {
            simple.setDriver(new HeapDriver());
            simple.setUrl(url);
            return source;
        }
        if (ClassUtils.isPresent("com.zaxxer.hikari.HikariDataSource", Retarget.class.getClassLoader())
                && Hikari.isPool(source)) {
            return Hikari.to(url, source);
        }
        BeanWrapper bean = new BeanWrapperImpl(source);
        if (bean.isWritableProperty("url") && bean.isWritableProperty("driverClassName")) {
            bean.setPropertyValue("url", url);
            bean.setPropertyValue("driverClassName", DRIVER);
            return source;
        }
        return new SimpleDriverDataSource(new HeapDriver(), url);
    }

    /** Keeps the login time-out, which is how long Hikari waits for its own threads as it closes. */
    private static final class Pooled extends SimpleDriverDataSource {
        private volatile int loginTimeout;

        Pooled(String url, Properties properties) {
            super(new HeapDriver(), url, properties);
        }

        @Override
        public int getLoginTimeout() {
            return loginTimeout;
        }

        @Override
        public void setLoginTimeout(int seconds) {
            loginTimeout = seconds;
        }
    }

    /** Apart, because an application may leave Hikari out. */
    private static final class Hikari {
        static boolean isPool(DataSource source) {
            return source instanceof HikariDataSource;
        }

        static DataSource to(String url, DataSource source) {
            HikariDataSource pool = (HikariDataSource) source;
            if (pool.getHikariPoolMXBean() != null) {
                // A pool that has started can no longer be changed.
                HikariDataSource copy = new HikariDataSource();
                pool.copyStateTo(copy);
                pool.close();
                pool = copy;
            }
            // Given only a driver's name, Hikari warns that DriverManager does not know it.
            pool.setDataSource(new Pooled(url, pool.getDataSourceProperties()));
            pool.setJdbcUrl(url);
            pool.setDriverClassName(DRIVER);
            return pool;
        }
    }
}
