package org.pjo.internal.unit;

import jakarta.persistence.SharedCacheMode;
import jakarta.persistence.ValidationMode;
import java.net.URL;
import java.util.List;

/**
 * A persistence unit, however it was declared.
 *
 * @param classLoader loads the classes that mapping files and queries name
 * @param classes the listed classes, then the discovered ones: entities, embeddables, mapped superclasses and
 *     converters, without those that only a mapping file names. A listed package is its {@code package-info} class.
 * @param mappingFiles the listed mapping files and each default {@code META-INF/orm.xml}, without duplicates
 */
public record Unit(
        String name,
        ClassLoader classLoader,
        List<Class<?>> classes,
        List<URL> mappingFiles,
        ValidationMode validationMode,
        SharedCacheMode sharedCacheMode,
        Settings settings) {}
