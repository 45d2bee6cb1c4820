package org.pjo.spring.internal.source;

import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.PersistenceException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.pjo.heap.Durability;
import org.pjo.internal.unit.DataSourceUrl;
import org.pjo.internal.unit.HeapLocation;
import org.pjo.internal.unit.Settings;
import org.springframework.beans.BeanWrapper;
import org.springframework.beans.BeanWrapperImpl;
import org.springframework.beans.factory.DisposableBean;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.sql.autoconfigure.init.SqlInitializationProperties;
import org.springframework.boot.sql.init.DatabaseInitializationMode;
import org.springframework.core.Ordered;
import org.springframework.core.env.Environment;
import org.springframework.jdbc.datasource.SimpleDriverDataSource;
import org.springframework.jdbc.datasource.embedded.EmbeddedDatabase;

/**
 * Points each data source on an embedded H2 database at the heap that replaces it, and the main one at {@code pjo.heap}.
 * It works on finished beans, so it is all one whether Spring Boot, a test slice or the application made them.
 */
public final class HeapDataSources implements BeanPostProcessor, Ordered, DisposableBean {
    private static final Pattern GENERATED_NAME = Pattern.compile("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");

    private final ConfigurableListableBeanFactory beans;
    private final Environment environment;
    private final OpenHeaps heaps = new OpenHeaps();

    /** The heap's URL for each database that has been replaced, by that database's URL without options. */
    private final Map<String, String> replaced = new ConcurrentHashMap<>();

    private volatile boolean fillsNewHeap;

    public HeapDataSources(ConfigurableListableBeanFactory beans, Environment environment) {
        this.beans = beans;
        this.environment = environment;
    }

    /** Comes before those that wrap data sources. */
    @Override
    public int getOrder() {
        return HIGHEST_PRECEDENCE;
    }

    @Override
    public Object postProcessBeforeInitialization(Object bean, String name) {
        // Liquibase migrates as it is initialised.
        return followMigrations(bean, "liquibase.integration.spring.SpringLiquibase", "dataSource");
    }

    @Override
    public Object postProcessAfterInitialization(Object bean, String name) {
        if (bean instanceof DataSource source) {
            return adopt(source, isMain(name));
        }
        if (bean instanceof SqlInitializationProperties scripts) {
            beans.getBeanProvider(DataSource.class).getIfUnique();
            if (fillsNewHeap && scripts.getMode() == DatabaseInitializationMode.EMBEDDED) {
                scripts.setMode(DatabaseInitializationMode.ALWAYS);
            }
        }
        return followMigrations(bean, "org.flywaydb.core.Flyway", "configuration.dataSource");
    }

    /** A migration tool that has a URL or a user of its own gets a data source that is no bean. */
    private Object followMigrations(Object bean, String tool, String property) {
        if (bean.getClass().getName().equals(tool)
                && new BeanWrapperImpl(bean).getPropertyValue(property) instanceof SimpleDriverDataSource source) {
            beans.getBeanProvider(DataSource.class).getIfUnique();
            adopt(source, false);
        }
        return bean;
    }

    private DataSource adopt(DataSource source, boolean main) {
        DataSource inner = Retarget.innermost(source);
        String url = DataSourceUrl.of(inner);
        if (url == null || replaced.containsValue(url)) {
            return source;
        }
        Settings settings = BootSettings.read(environment);
        // A test's own database must never become the application's heap.
        boolean redirected = main && settings.get(Settings.HEAP) != null && !(source instanceof EmbeddedDatabase);
        String database = url.split(";", 2)[0];
        String heapUrl = redirected ? null : replaced.get(database);
        if (heapUrl == null) {
            if (!redirected && !HeapUrl.isHeap(url) && !HeapUrl.isEmbeddedH2(url)) {
                refuseIfUnitsOwn(source, url, main);
                return source;
            }
            heapUrl = open(url, inner, redirected, settings);
            replaced.put(database, heapUrl);
            if (source instanceof EmbeddedDatabase && !HeapUrl.isHeap(url)) {
                EmbeddedScripts.move(url, source, heapUrl);
            }
        }
        return Retarget.to(heapUrl, source);
    }

    private String open(String url, DataSource source, boolean redirected, Settings application) {
        Map<String, @Nullable Object> own = new HashMap<>();
        BeanWrapper bean = new BeanWrapperImpl(source);
        own.put(PersistenceConfiguration.JDBC_URL, url);
        own.put(
                PersistenceConfiguration.JDBC_USER,
                property(bean, bean.isReadableProperty("user") ? "user" : "username"));
        own.put(PersistenceConfiguration.JDBC_PASSWORD, property(bean, "password"));
        own.put(Settings.HEAP, redirected ? application.get(Settings.HEAP) : null);
        if (application.get(Settings.DURABILITY) == null) {
            own.put(Settings.DURABILITY, HeapUrl.option(url, Settings.DURABILITY));
        }
        Settings settings = Settings.of(application.asMap(), own);
        HeapLocation location = HeapLocation.of("default", settings);
        if (location instanceof HeapLocation.Volatile memory && endsWithContext(memory)) {
            location = new HeapLocation.Volatile(memory.name(), false);
        }
        Durability durability = settings.choice(Settings.DURABILITY, Durability.SYNC);
        boolean isNew = heaps.open(location, durability, settings);
        // The application counts on its scripts to fill an empty database. Later starts keep the data instead.
        fillsNewHeap |= isNew && redirected && url.contains(":mem:");
        return HeapUrl.of(location, durability, url);
    }

    private static @Nullable Object property(BeanWrapper bean, String name) {
        return bean.isReadableProperty(name) ? bean.getPropertyValue(name) : null;
    }

    /** Nobody can open a generated name again, and DevTools starts each run on an empty database. */
    private boolean endsWithContext(HeapLocation.Volatile memory) {
        return GENERATED_NAME.matcher(memory.name()).matches()
                || beans.containsBean("inMemoryDatabaseShutdownExecutor");
    }

    /** The provider would refuse the URL too, but only after migrations had run on that other database. */
    private static void refuseIfUnitsOwn(DataSource source, String url, boolean main) {
        if (main && source instanceof EmbeddedDatabase) {
            throw new PersistenceException("The data source is an embedded database other than H2, and a heap takes"
                    + " the place of H2 only. Give it the type EmbeddedDatabaseType.H2.");
        }
        if (main) {
            HeapLocation.of("default", Settings.of(Map.of(PersistenceConfiguration.JDBC_URL, url)));
        }
    }

    private boolean isMain(String name) {
        List<String> names = List.of(beans.getBeanNamesForType(DataSource.class, true, false));
        return names.equals(List.of(name))
                || isPrimary(name)
                || (name.equals("dataSource") && names.stream().noneMatch(this::isPrimary));
    }

    private boolean isPrimary(String name) {
        return beans.containsBeanDefinition(name)
                && beans.getBeanDefinition(name).isPrimary();
    }

    @Override
    public void destroy() {
        heaps.close();
    }
}
