package org.pjo;

import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.spi.PersistenceProvider;
import jakarta.persistence.spi.PersistenceUnitInfo;
import jakarta.persistence.spi.ProviderUtil;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.manager.Bootstrap;
import org.pjo.internal.manager.PjoProviderUtil;
import org.pjo.internal.unit.Declaration;
import org.pjo.internal.unit.PersistenceXml;

/**
 * The provider to name in {@code persistence.xml}. It also answers for a unit that names no provider.
 *
 * <p>The property {@code pjo.heap} says where the data is: a directory, or {@code mem:<name>} for a volatile heap.
 * The property {@code pjo.durability} is {@code sync}, the default, or {@code process}.
 */
public final class PjoPersistenceProvider implements PersistenceProvider {
    private static final String NAME = PjoPersistenceProvider.class.getName();

    /** Makes the provider, which has no state. */
    public PjoPersistenceProvider() {}

    @Override
    public @Nullable EntityManagerFactory createEntityManagerFactory(
            @Nullable String unitName, @Nullable Map<?, ?> properties) {
        Declaration unit = PersistenceXml.find(unitName, orEmpty(properties), classLoader(), NAME);
        return unit == null ? null : Bootstrap.start(unit);
    }

    @Override
    public @Nullable EntityManagerFactory createEntityManagerFactory(PersistenceConfiguration configuration) {
        Declaration unit = Declaration.of(configuration, classLoader());
        return Declaration.isFor(NAME, unit.settings()) ? Bootstrap.start(unit) : null;
    }

    @Override
    public EntityManagerFactory createContainerEntityManagerFactory(
            PersistenceUnitInfo info, @Nullable Map<?, ?> properties) {
        return Bootstrap.startInContainer(Declaration.of(info, orEmpty(properties), classLoader()), info);
    }

    @Override
    public void generateSchema(PersistenceUnitInfo info, @Nullable Map<?, ?> properties) {
        Bootstrap.generateSchema(Declaration.of(info, orEmpty(properties), classLoader()));
    }

    @Override
    public boolean generateSchema(String unitName, @Nullable Map<?, ?> properties) {
        Declaration unit = PersistenceXml.find(unitName, orEmpty(properties), classLoader(), NAME);
        if (unit != null) {
            Bootstrap.generateSchema(unit);
        }
        return unit != null;
    }

    @Override
    public ProviderUtil getProviderUtil() {
        return PjoProviderUtil.INSTANCE;
    }

    private static Map<?, ?> orEmpty(@Nullable Map<?, ?> properties) {
        return properties == null ? Map.of() : properties;
    }

    private static ClassLoader classLoader() {
        ClassLoader context = Thread.currentThread().getContextClassLoader();
        return context != null ? context : PjoPersistenceProvider.class.getClassLoader();
    }
}
