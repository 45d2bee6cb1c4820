package org.pjo.internal.unit;

import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.PersistenceUnitTransactionType;
import jakarta.persistence.SharedCacheMode;
import jakarta.persistence.ValidationMode;
import jakarta.persistence.spi.PersistenceUnitInfo;
import java.net.URL;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A unit as its author declared it. No class is loaded until {@link #resolve}, so that a container can be given a class
 * transformer first.
 *
 * @param settings the unit's properties, with each element that has an equivalent property stated as that property
 * @param root where the unit's own classes and {@code META-INF/orm.xml} are, if it has such a place
 * @param scanRoot whether classes under the root belong to the unit without being listed
 */
public record Declaration(
        String name,
        ClassLoader classLoader,
        List<Class<?>> classes,
        List<String> classNames,
        List<String> mappingFileNames,
        @Nullable URL root,
        boolean scanRoot,
        List<URL> jars,
        Settings settings) {

    static final String PROVIDER = "jakarta.persistence.provider";
    static final String TRANSACTION_TYPE = "jakarta.persistence.transactionType";
    static final String JTA_DATA_SOURCE = "jakarta.persistence.jtaDataSource";
    static final String DATA_SOURCE = "jakarta.persistence.nonJtaDataSource";
    static final String VALIDATION_MODE = "jakarta.persistence.validation.mode";
    private static final String DEFAULT_MAPPING = "META-INF/orm.xml";

    /** Describes a unit that was configured in code. */
    public static Declaration of(PersistenceConfiguration configuration, ClassLoader loader) {
        Map<String, @Nullable Object> elements = new HashMap<>();
        elements.put(PROVIDER, configuration.provider());
        elements.put(TRANSACTION_TYPE, configuration.transactionType());
        elements.put(JTA_DATA_SOURCE, configuration.jtaDataSource());
        elements.put(DATA_SOURCE, configuration.nonJtaDataSource());
        elements.put(VALIDATION_MODE, configuration.validationMode());
        elements.put(PersistenceConfiguration.CACHE_MODE, configuration.sharedCacheMode());
        return new Declaration(
                configuration.name(),
                loader,
                List.copyOf(configuration.managedClasses()),
                List.of(),
                List.copyOf(configuration.mappingFiles()),
                null,
                false,
                List.of(),
                Settings.of(
                        elements,
                        Surroundings.defaults(loader),
                        Surroundings.commandLine(),
                        configuration.properties()));
    }

    /** Describes a unit that a container has read. */
    public static Declaration of(PersistenceUnitInfo info, Map<?, ?> overrides, ClassLoader fallback) {
        Map<String, @Nullable Object> elements = new HashMap<>();
        elements.put(TRANSACTION_TYPE, info.getTransactionType());
        elements.put(JTA_DATA_SOURCE, info.getJtaDataSource());
        elements.put(DATA_SOURCE, info.getNonJtaDataSource());
        elements.put(VALIDATION_MODE, info.getValidationMode());
        elements.put(PersistenceConfiguration.CACHE_MODE, info.getSharedCacheMode());
        Map<?, ?> properties = info.getProperties();
        return new Declaration(
                Objects.requireNonNullElse(info.getPersistenceUnitName(), "default"),
                Objects.requireNonNullElse(info.getClassLoader(), fallback),
                List.of(),
                orEmpty(info.getManagedClassNames()),
                orEmpty(info.getMappingFileNames()),
                info.getPersistenceUnitRootUrl(),
                !info.excludeUnlistedClasses(),
                orEmpty(info.getJarFileUrls()),
                Settings.of(elements, properties == null ? Map.of() : properties, overrides));
    }

    private static <T> List<T> orEmpty(@Nullable List<T> list) {
        return list == null ? List.of() : List.copyOf(list);
    }

    /** Tells whether properties name this provider or none, so that another provider's unit is left to it. */
    public static boolean isFor(String providerName, Settings settings) {
        String named = settings.get(PROVIDER) instanceof Class<?> type ? type.getName() : settings.text(PROVIDER);
        return named == null || named.equals(providerName);
    }

    /** Returns the names of the listed and the discovered classes, without loading any. */
    public Set<String> managedClassNames() {
        Set<String> names = new LinkedHashSet<>(classNames);
        if (root != null && scanRoot) {
            names.addAll(ClassDiscovery.managedClassNames(root));
        }
        for (URL jar : jars) {
            names.addAll(ClassDiscovery.managedClassNames(jar));
        }
        return names;
    }

    /** Checks the settings, loads the classes and finds the mapping files. */
    public Unit resolve() {
        settings.checkNames();
        refuseJta();
        Set<Class<?>> loaded = new LinkedHashSet<>(classes);
        for (String className : managedClassNames()) {
            loaded.add(load(className));
        }
        return new Unit(
                name,
                classLoader,
                List.copyOf(loaded),
                mappingFiles(),
                settings.choice(VALIDATION_MODE, ValidationMode.AUTO),
                settings.choice(PersistenceConfiguration.CACHE_MODE, SharedCacheMode.UNSPECIFIED),
                Settings.of(JdbcUrl.ownSettings(settings), settings.asMap()));
    }

    private void refuseJta() {
        PersistenceUnitTransactionType implied = settings.text(JTA_DATA_SOURCE) == null
                ? PersistenceUnitTransactionType.RESOURCE_LOCAL
                : PersistenceUnitTransactionType.JTA;
        if (settings.choice(TRANSACTION_TYPE, implied) == PersistenceUnitTransactionType.JTA) {
            throw new PersistenceException("The unit '" + name + "' uses JTA transactions, which PJO does not support."
                    + " Set its transaction-type to RESOURCE_LOCAL.");
        }
    }

    private Class<?> load(String className) {
        // A nested class is often listed with a dot where its binary name has a dollar sign.
        StringBuilder candidate = new StringBuilder(className);
        for (int dot = className.length(); dot > 0; dot = className.lastIndexOf('.', dot - 1)) {
            if (dot < className.length()) {
                candidate.setCharAt(dot, '$');
            }
            Class<?> found = find(candidate.toString());
            if (found != null) {
                return found;
            }
        }
        Class<?> packageInfo = find(className + ".package-info");
        if (packageInfo == null) {
            throw new PersistenceException("The unit '" + name + "' lists the class " + className
                    + ", which is not on the class path. Correct its name, or remove it from the unit.");
        }
        return packageInfo;
    }

    private @Nullable Class<?> find(String binaryName) {
        try {
            return Class.forName(binaryName, false, classLoader);
        } catch (ClassNotFoundException e) {
            return null;
        } catch (LinkageError e) {
            throw new PersistenceException(
                    "The unit '" + name + "' has the class " + binaryName + ", which cannot be loaded: " + e, e);
        }
    }

    /** Returns each default {@code META-INF/orm.xml} and the listed mapping files. */
    public List<URL> mappingFiles() {
        List<URL> places = new ArrayList<>(jars);
        if (root != null) {
            places.add(0, root);
        }
        // Keyed by text, because URL.equals asks the network about host names.
        Map<String, URL> files = new LinkedHashMap<>();
        for (URL place : places) {
            URL file = Archives.entry(place, DEFAULT_MAPPING);
            if (file != null) {
                files.putIfAbsent(Archives.identity(file), file);
            }
        }
        for (String fileName : mappingFileNames) {
            URL file = mappingFile(fileName, places);
            files.putIfAbsent(Archives.identity(file), file);
        }
        return List.copyOf(files.values());
    }

    private URL mappingFile(String fileName, List<URL> places) {
        String resource = fileName.replace('\\', '/').replaceFirst("^(classpath:)?(\\.?/)*", "");
        for (URL place : places) {
            URL file = Archives.entry(place, resource);
            if (file != null) {
                return file;
            }
        }
        URL file = classLoader.getResource(resource);
        if (file == null) {
            throw new PersistenceException("The unit '" + name + "' lists the mapping file " + fileName
                    + ", which is not on the class path. Give its path from the root, such as META-INF/shop-orm.xml.");
        }
        return file;
    }
}
