package org.pjo.bootstrap;

import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Persistence;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** The files of an application, written as a directory or a jar and put on the class path. */
final class Deployment {
    private final Map<String, byte[]> files = new LinkedHashMap<>();

    static String unit(String body) {
        return """
                <persistence xmlns="https://jakarta.ee/xml/ns/persistence" version="3.2">
                  <persistence-unit name="shop">
                    %s
                  </persistence-unit>
                </persistence>
                """.formatted(body);
    }

    Deployment descriptor(String xml) {
        return file("META-INF/persistence.xml", xml.getBytes(StandardCharsets.UTF_8));
    }

    Deployment file(String name, byte[] content) {
        files.put(name, content);
        return this;
    }

    Deployment with(Class<?> type) throws IOException {
        String name = type.getName().replace('.', '/') + ".class";
        try (InputStream in = type.getClassLoader().getResourceAsStream(name)) {
            return file(name, in.readAllBytes());
        }
    }

    Path writeTo(Path place) throws IOException {
        if (place.toString().endsWith(".jar")) {
            Files.createDirectories(place.getParent());
            try (ZipOutputStream jar = new ZipOutputStream(Files.newOutputStream(place))) {
                for (Map.Entry<String, byte[]> file : files.entrySet()) {
                    jar.putNextEntry(new ZipEntry(file.getKey()));
                    jar.write(file.getValue());
                }
            }
        } else {
            for (Map.Entry<String, byte[]> file : files.entrySet()) {
                Files.createDirectories(place.resolve(file.getKey()).getParent());
                Files.write(place.resolve(file.getKey()), file.getValue());
            }
        }
        return place;
    }

    /** Starts the unit "shop" on a private volatile heap. */
    EntityManagerFactory start(Path place) throws IOException {
        return start(place, Map.of());
    }

    EntityManagerFactory start(Path place, Map<String, ?> overrides) throws IOException {
        Map<String, Object> properties = new LinkedHashMap<>(overrides);
        properties.put("pjo.heap", "mem:");
        properties.put("jakarta.persistence.validation.mode", "none");
        return onClassPath(place, () -> Persistence.createEntityManagerFactory("shop", properties));
    }

    <T> T onClassPath(Path place, Supplier<T> work) throws IOException {
        ClassLoader before = Thread.currentThread().getContextClassLoader();
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {writeTo(place).toUri().toURL()}, before)) {
            Thread.currentThread().setContextClassLoader(loader);
            return work.get();
        } finally {
            Thread.currentThread().setContextClassLoader(before);
        }
    }
}
