package org.pjo.spring.internal.unit;

import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.spi.PersistenceProvider;
import jakarta.persistence.spi.PersistenceUnitInfo;
import jakarta.persistence.spi.ProviderUtil;
import java.lang.System.Logger.Level;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.pjo.PjoPersistenceProvider;
import org.pjo.internal.unit.Container;
import org.pjo.internal.unit.DataSourceUrl;
import org.pjo.internal.unit.Settings;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.beans.factory.config.AutowireCapableBeanFactory;

/** PJO's provider, with what Spring adds to each unit that it starts. */
public final class SpringProvider implements PersistenceProvider {
    private static final System.Logger LOG = System.getLogger("org.pjo");

    private final PersistenceProvider provider = new PjoPersistenceProvider();
    private final @Nullable AutowireCapableBeanFactory beans;
    private final boolean generatesSchema;
    private final boolean showsQueries;

    public SpringProvider(@Nullable AutowireCapableBeanFactory beans, boolean generatesSchema, boolean showsQueries) {
        this.beans = beans;
        this.generatesSchema = generatesSchema;
        this.showsQueries = showsQueries;
    }

    @Override
    public EntityManagerFactory createContainerEntityManagerFactory(
            PersistenceUnitInfo info, @Nullable Map<?, ?> properties) {
        Settings settings = Settings.of(info.getProperties(), properties == null ? Map.of() : properties);
        Unsupported.check(settings, info.getNonJtaDataSource());
        DdlAuto schema = DdlAuto.of(settings, generatesSchema);
        QueryWatch queries = new QueryWatch(settings, showsQueries);
        Map<String, Object> all = new HashMap<>(settings.asMap());
        all.remove(QueryWatch.THRESHOLD);
        all.put(Container.SETTING, new SpringUnit(beans, schema, queries));
        schema.addTo(
                all,
                Objects.requireNonNullElse(info.getClassLoader(), getClass().getClassLoader()));
        EntityManagerFactory factory = provider.createContainerEntityManagerFactory(info, all);
        LOG.log(Level.INFO, describe(factory, schema));
        warnOfOtherDatabase(info);
        return factory;
    }

    private static String describe(EntityManagerFactory factory, DdlAuto schema) {
        HeapFacts heap = HeapFacts.of(factory);
        return "PJO keeps the unit '" + factory.getName() + "' in the heap " + heap.location() + ", "
                + switch (heap.durability()) {
                    case "sync" -> "at durability sync: each commit survives a power loss.";
                    case "process" -> "at durability process: each commit survives a killed process.";
                    default -> "which is volatile: set pjo.heap to a directory to keep the data.";
                }
                + (schema.dropsData() && !heap.isVolatile() ? " ddl-auto drops its tables at each start." : "");
    }

    private static void warnOfOtherDatabase(PersistenceUnitInfo info) {
        DataSource source = info.getNonJtaDataSource();
        String url = source == null
                ? null
                : DataSourceUrl.of(Objects.requireNonNullElse(AopProxyUtils.getSingletonTarget(source), source));
        if (source != null && (url == null || !url.startsWith("jdbc:pjo:"))) {
            LOG.log(
                    Level.WARNING,
                    "The data source of the unit '" + info.getPersistenceUnitName() + "' does not show a jdbc:pjo: URL."
                            + " Outside a JPA transaction, SQL may go to another database. Use org.pjo.jdbc.PjoDataSource.");
        }
    }

    @Override
    public @Nullable EntityManagerFactory createEntityManagerFactory(String unitName, @Nullable Map<?, ?> properties) {
        return provider.createEntityManagerFactory(unitName, properties);
    }

    @Override
    public @Nullable EntityManagerFactory createEntityManagerFactory(PersistenceConfiguration configuration) {
        return provider.createEntityManagerFactory(configuration);
    }

    @Override
    public void generateSchema(PersistenceUnitInfo info, Map<?, ?> properties) {
        provider.generateSchema(info, properties);
    }

    @Override
    public boolean generateSchema(String unitName, Map<?, ?> properties) {
        return provider.generateSchema(unitName, properties);
    }

    @Override
    public ProviderUtil getProviderUtil() {
        return provider.getProviderUtil();
    }
}
