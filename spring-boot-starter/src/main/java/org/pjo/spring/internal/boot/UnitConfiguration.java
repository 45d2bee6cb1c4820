package org.pjo.spring.internal.boot;

import jakarta.persistence.PersistenceConfiguration;
import java.util.HashMap;
import java.util.Map;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.unit.DataSourceUrl;
import org.pjo.internal.unit.Settings;
import org.pjo.spring.PjoJpaVendorAdapter;
import org.pjo.spring.internal.source.BootSettings;
import org.pjo.spring.internal.source.HeapUrl;
import org.pjo.spring.internal.source.Retarget;
import org.pjo.spring.internal.unit.DdlAuto;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.condition.ConditionalOnSingleCandidate;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.hibernate.autoconfigure.HibernatePropertiesCustomizer;
import org.springframework.boot.jdbc.SchemaManagement;
import org.springframework.boot.jdbc.SchemaManagementProvider;
import org.springframework.boot.jpa.autoconfigure.JpaBaseConfiguration;
import org.springframework.boot.jpa.autoconfigure.JpaProperties;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Configuration;
import org.springframework.orm.jpa.vendor.AbstractJpaVendorAdapter;
import org.springframework.transaction.jta.JtaTransactionManager;
import org.springframework.util.ClassUtils;

/** The factory, its builder, the transaction manager and open-in-view, all as Spring Boot makes them. */
@Configuration(proxyBeanMethods = false)
@ConditionalOnSingleCandidate(DataSource.class)
public class UnitConfiguration extends JpaBaseConfiguration {
    private static final String PHYSICAL = "hibernate.physical_naming_strategy";
    private static final String IMPLICIT = "hibernate.implicit_naming_strategy";

    private final ApplicationContext context;

    UnitConfiguration(
            DataSource dataSource,
            JpaProperties properties,
            ObjectProvider<JtaTransactionManager> jta,
            ApplicationContext context) {
        super(dataSource, properties, jta);
        this.context = context;
    }

    @Override
    protected AbstractJpaVendorAdapter createJpaVendorAdapter() {
        return new PjoJpaVendorAdapter();
    }

    @Override
    protected Map<String, Object> getVendorProperties(DataSource source) {
        Map<String, Object> properties =
                new HashMap<>(BootSettings.read(context.getEnvironment()).asMap());
        String url = DataSourceUrl.of(Retarget.innermost(source));
        if (url != null && HeapUrl.isHeap(url)) {
            // The data source has the last word, so that entities and SQL cannot end up on different heaps.
            properties.put(PersistenceConfiguration.JDBC_URL, url);
            properties.put(Settings.HEAP, HeapUrl.heapOf(url));
            String durability = HeapUrl.option(url, Settings.DURABILITY);
            if (durability != null) {
                properties.put(Settings.DURABILITY, durability);
            }
        }
        name(properties, PHYSICAL, "PhysicalNamingStrategy", "PhysicalNamingStrategySnakeCaseImpl");
        name(properties, IMPLICIT, "ImplicitNamingStrategy", "SpringImplicitNamingStrategy");
        properties.computeIfAbsent(DdlAuto.SETTING, absent -> defaultDdl(source, properties.get(Settings.HEAP)));
        context.getBeanProvider(HibernatePropertiesCustomizer.class)
                .orderedStream()
                .forEach(customizer -> customizer.customize(properties));
        return properties;
    }

    /** A strategy that is a bean comes first, then a setting, then Spring Boot's default. */
    private void name(Map<String, Object> properties, String setting, String strategy, String usual) {
        properties.putIfAbsent(setting, usual);
        String type = "org.hibernate.boot.model.naming." + strategy;
        if (ClassUtils.isPresent(type, context.getClassLoader())) {
            context.getBeanProvider(ClassUtils.resolveClassName(type, context.getClassLoader()))
                    .ifUnique(bean -> properties.put(setting, bean));
        }
    }

    /** As Spring Boot decides, but that a heap in files which nothing else sets up gets its tables. */
    private String defaultDdl(DataSource source, @Nullable Object heap) {
        boolean migrated = context.getBeanProvider(SchemaManagementProvider.class).stream()
                .anyMatch(tool -> tool.getSchemaManagement(source) == SchemaManagement.MANAGED);
        if (!migrated && String.valueOf(heap).startsWith("mem:")) {
            return "create-drop";
        }
        return (migrated || hasSchemaScript()) && !getProperties().isGenerateDdl() ? "none" : "update";
    }

    private boolean hasSchemaScript() {
        return !context.getEnvironment().getProperty("spring.jpa.defer-datasource-initialization", Boolean.class, false)
                && (context.getResource("classpath:schema.sql").exists()
                        || Binder.get(context.getEnvironment())
                                .bind("spring.sql.init.schema-locations", String[].class)
                                .isBound());
    }
}
