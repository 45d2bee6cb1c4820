package org.pjo.internal.unit;

import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.PersistenceUnitTransactionType;
import jakarta.persistence.SharedCacheMode;
import jakarta.persistence.ValidationMode;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.text.Suggestions;
import org.pjo.internal.text.XmlElement;
import org.pjo.internal.text.XmlReader;

/** Finds a unit among the {@code META-INF/persistence.xml} files of a class path. */
public final class PersistenceXml {
    private static final String RESOURCE = "META-INF/persistence.xml";
    private static final List<String> UNIT_ELEMENTS = List.of(
            "description",
            "provider",
            "qualifier",
            "scope",
            "jta-data-source",
            "non-jta-data-source",
            "mapping-file",
            "jar-file",
            "class",
            "exclude-unlisted-classes",
            "shared-cache-mode",
            "validation-mode",
            "properties");

    private PersistenceXml() {}

    /**
     * Returns the first unit of that name, or null if there is none or it is another provider's. A null name stands for
     * the only unit on the class path.
     */
    public static @Nullable Declaration find(
            @Nullable String name, Map<?, ?> overrides, ClassLoader loader, String providerName) {
        if (!Declaration.isFor(providerName, Settings.of(overrides))) {
            return null;
        }
        List<String> names = new ArrayList<>();
        PersistenceException unreadable = null;
        for (URL file : files(loader)) {
            List<XmlElement> units;
            try {
                units = units(file);
            } catch (PersistenceException e) {
                // A library's broken file must not hide a good unit that comes after it.
                unreadable = unreadable == null ? e : unreadable;
                continue;
            }
            for (XmlElement unit : units) {
                String unitName = unit.requiredAttribute("name");
                if (unitName.equals(name)) {
                    String provider = unit.childText("provider");
                    Settings chosen = Settings.of(
                            Collections.singletonMap(Declaration.PROVIDER, provider), properties(unit), overrides);
                    return Declaration.isFor(providerName, chosen) ? read(unit, file, overrides, loader) : null;
                }
                names.add(unitName);
            }
        }
        if (unreadable != null) {
            throw unreadable;
        }
        if (name == null) {
            return names.size() == 1 ? find(names.get(0), overrides, loader, providerName) : null;
        }
        // The contract is to return null, and the caller's message then says only that no provider answered.
        System.getLogger("org.pjo")
                .log(
                        Level.WARNING,
                        names.isEmpty()
                                ? "No " + RESOURCE + " on the class path declares a persistence unit."
                                : "There is no persistence unit '" + name + "'." + Suggestions.didYouMean(name, names)
                                        + " The units are " + String.join(", ", names) + ".");
        return null;
    }

    private static List<URL> files(ClassLoader loader) {
        try {
            Map<String, URL> files = new LinkedHashMap<>();
            for (URL file : Collections.list(loader.getResources(RESOURCE))) {
                files.putIfAbsent(Archives.identity(file), file);
            }
            return List.copyOf(files.values());
        } catch (IOException e) {
            throw new PersistenceException("Cannot search the class path for " + RESOURCE + ": " + e.getMessage(), e);
        }
    }

    private static List<XmlElement> units(URL file) {
        XmlElement root = XmlReader.read(file);
        if (!root.name().equals("persistence")) {
            throw root.error("The root element is <" + root.name() + ">. It must be <persistence>.");
        }
        root.allowOnlyChildren(List.of("persistence-unit"));
        root.children().forEach(unit -> unit.requiredAttribute("name"));
        return root.children();
    }

    private static Declaration read(XmlElement unit, URL file, Map<?, ?> overrides, ClassLoader loader) {
        unit.allowOnlyAttributes(List.of("name", "transaction-type"));
        for (XmlElement child : unit.children()) {
            // Version 3.2 lets containers add elements of their own, so only a near miss is taken for a mistake.
            String meant = Suggestions.didYouMean(child.name(), UNIT_ELEMENTS);
            if (!UNIT_ELEMENTS.contains(child.name()) && !meant.isEmpty()) {
                throw child.error("<persistence-unit> cannot hold <" + child.name() + ">." + meant);
            }
        }
        Map<String, @Nullable Object> elements = new HashMap<>();
        elements.put(Declaration.JTA_DATA_SOURCE, unit.childText("jta-data-source"));
        elements.put(Declaration.DATA_SOURCE, unit.childText("non-jta-data-source"));
        elements.put(
                Declaration.TRANSACTION_TYPE,
                constant(
                        unit,
                        "transaction-type",
                        unit.attribute("transaction-type"),
                        PersistenceUnitTransactionType.class));
        elements.put(Declaration.VALIDATION_MODE, constant(unit.child("validation-mode"), ValidationMode.class));
        elements.put(
                PersistenceConfiguration.CACHE_MODE, constant(unit.child("shared-cache-mode"), SharedCacheMode.class));
        String location = file.toString();
        URL root = Archives.url(file, location.substring(0, location.length() - RESOURCE.length()));
        List<URL> jars = new ArrayList<>();
        for (XmlElement jar : unit.children("jar-file")) {
            jars.add(jar(jar, root));
        }
        return new Declaration(
                unit.requiredAttribute("name"),
                loader,
                List.of(),
                texts(unit, "class"),
                texts(unit, "mapping-file"),
                root,
                !excludesUnlisted(unit.child("exclude-unlisted-classes")),
                jars,
                Settings.of(
                        elements,
                        Surroundings.defaults(loader),
                        properties(unit),
                        Surroundings.commandLine(),
                        overrides));
    }

    private static List<String> texts(XmlElement unit, String name) {
        return unit.children(name).stream()
                .map(XmlElement::text)
                .filter(text -> !text.isEmpty())
                .toList();
    }

    private static Map<String, String> properties(XmlElement unit) {
        Map<String, String> properties = new LinkedHashMap<>();
        for (XmlElement group : unit.children("properties")) {
            group.allowOnlyChildren(List.of("property"));
            for (XmlElement property : group.children()) {
                property.allowOnlyAttributes(List.of("name", "value"));
                String value = property.attribute("value");
                properties.put(
                        property.requiredAttribute("name"),
                        Surroundings.expand(value == null ? property.text() : value));
            }
        }
        return properties;
    }

    private static <E extends Enum<E>> @Nullable E constant(@Nullable XmlElement element, Class<E> type) {
        return element == null ? null : constant(element, element.name(), element.text(), type);
    }

    private static <E extends Enum<E>> @Nullable E constant(
            XmlElement element, String setting, @Nullable String text, Class<E> type) {
        try {
            return text == null || text.isEmpty() ? null : Settings.constant(type, setting, text);
        } catch (PersistenceException e) {
            throw element.error(String.valueOf(e.getMessage()));
        }
    }

    private static boolean excludesUnlisted(@Nullable XmlElement element) {
        if (element == null) {
            return false;
        }
        return switch (element.text().toLowerCase(Locale.ROOT)) {
            case "", "true", "1" -> true;
            case "false", "0" -> false;
            default ->
                throw element.error("exclude-unlisted-classes is '" + element.text() + "'. Set it to true or false.");
        };
    }

    /** Looks beside the root, as the specification says, and then where other providers let a jar be named. */
    private static URL jar(XmlElement element, URL root) {
        String name = element.text().replace('\\', '/');
        if (name.startsWith("file:") || name.startsWith("jar:file:")) {
            return Archives.url(root, name);
        }
        String rootJar = root.toString().replaceFirst("^jar:(file:[^!]*)!/$", "$1");
        Path rootPath = Archives.path(Archives.url(root, rootJar));
        List<Path> candidates = new ArrayList<>();
        try {
            if (rootPath != null) {
                candidates.add(rootPath.resolveSibling(name));
                candidates.add(rootPath.resolve(name));
            }
            candidates.add(Path.of(name).toAbsolutePath());
            for (Path candidate : candidates) {
                if (!name.isEmpty() && Files.exists(candidate)) {
                    return candidate.toRealPath().toUri().toURL();
                }
            }
        } catch (IOException | IllegalArgumentException e) {
            throw element.error("Cannot use the jar-file '" + name + "': " + e.getMessage());
        }
        throw element.error("There is no jar-file '" + name + "'. Looked for " + candidates + ".");
    }
}
