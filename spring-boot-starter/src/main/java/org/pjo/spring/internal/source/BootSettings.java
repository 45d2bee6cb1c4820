package org.pjo.spring.internal.source;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.pjo.internal.unit.Settings;
import org.pjo.spring.internal.unit.DdlAuto;
import org.pjo.spring.internal.unit.QueryWatch;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.boot.context.properties.source.ConfigurationPropertySource;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.boot.context.properties.source.IterableConfigurationPropertySource;
import org.springframework.core.env.Environment;
import org.springframework.core.env.SystemEnvironmentPropertySource;

/** Reads PJO's settings from Spring Boot's environment, as {@code pjo.*} or {@code spring.jpa.properties.pjo.*}. */
public final class BootSettings {
    private BootSettings() {}

    /** Returns {@code spring.jpa.properties} with our settings and {@code ddl-auto}; a misspelt one is an error. */
    public static Settings read(Environment environment) {
        Binder binder = Binder.get(environment);
        Map<String, Object> values =
                new LinkedHashMap<>(binder.bind("spring.jpa.properties", Bindable.mapOf(String.class, String.class))
                        .orElseGet(Map::of));
        List<String> known = Stream.concat(Settings.OWN.stream(), Stream.of(QueryWatch.THRESHOLD))
                .toList();
        for (String name : known) {
            binder.bind(name, String.class).ifBound(value -> values.put(name, value));
        }
        unknownNames(environment, known).forEach(name -> values.put(name, ""));
        Map.of(
                        "spring.jpa.hibernate.naming.physical-strategy", "hibernate.physical_naming_strategy",
                        "spring.jpa.hibernate.naming.implicit-strategy", "hibernate.implicit_naming_strategy")
                .forEach((boot, name) -> binder.bind(boot, String.class).ifBound(value -> values.put(name, value)));
        binder.bind("spring.jpa.hibernate.ddl-auto", String.class)
                .ifBound(value -> values.putIfAbsent(DdlAuto.SETTING, value));
        Settings.of(values, Collections.singletonMap(QueryWatch.THRESHOLD, null))
                .checkNames();
        return Settings.of(values);
    }

    /** Environment variables are let off, since one such as {@code PJO_HOME} need not be meant for us. */
    private static List<String> unknownNames(Environment environment, List<String> known) {
        List<ConfigurationPropertyName> names =
                known.stream().map(ConfigurationPropertyName::of).toList();
        List<String> unknown = new ArrayList<>();
        for (ConfigurationPropertySource source : ConfigurationPropertySources.get(environment)) {
            if (source instanceof IterableConfigurationPropertySource listed
                    && !(source.getUnderlyingSource() instanceof SystemEnvironmentPropertySource)) {
                listed.stream()
                        .filter(ConfigurationPropertyName.of("pjo")::isAncestorOf)
                        .filter(name -> !names.contains(name))
                        .forEach(name -> unknown.add(name.toString()));
            }
        }
        return unknown;
    }
}
