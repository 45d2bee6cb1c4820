package org.pjo.architecture;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** The modules that have classes, each with the libraries and the modules that it may use. */
enum ReactorModule {
    HEAP(List.of("jdk.nio.mapmode", "com.sun.nio.file", "jdk.jfr")),
    PADDER(List.of("org.objectweb.asm")),
    STORE(List.of(), HEAP),
    ENHANCER(List.of("jakarta.persistence..", "org.datanucleus..", "org.objectweb.asm..", "javax.xml..")),
    PROVIDER(
            List.of(
                    "jakarta.persistence..",
                    "jakarta.validation..",
                    "javax.sql.rowset.serial",
                    "javax.xml..",
                    "org.antlr..",
                    "org.datanucleus..",
                    "org.objectweb.asm.."),
            HEAP,
            STORE,
            ENHANCER),
    H2_ADAPTER(
            List.of("jakarta.persistence..", "javax.sql..", "org.h2..", "org.objectweb.asm.."), HEAP, STORE, PROVIDER),
    SPRING_BOOT_STARTER(
            List.of(
                    "jakarta..",
                    "javax.sql..",
                    "org.springframework..",
                    "org.apache.commons.logging",
                    "com.zaxxer.hikari",
                    "io.micrometer.."),
            HEAP,
            STORE,
            PROVIDER,
            H2_ADAPTER),
    MAVEN_PLUGIN(List.of("org.apache.maven..", "javax.inject"), ENHANCER),
    CLI(List.of("org.h2..", "picocli"), HEAP, STORE, ENHANCER, PROVIDER, H2_ADAPTER),
    JPAB_BENCH(List.of("*.."), HEAP, ENHANCER, PROVIDER, H2_ADAPTER),
    SPRING_BENCH(List.of("*..")),
    SPRING_SAMPLE(List.of("*..")),
    SAMPLES(List.of("*.."), HEAP, ENHANCER, PROVIDER, H2_ADAPTER);

    private static final Path ROOT = Path.of("..");

    private final List<String> libraries;
    private final List<ReactorModule> below;
    private JavaClasses classes;

    ReactorModule(List<String> libraries, ReactorModule... below) {
        this.libraries = libraries;
        this.below = List.of(below);
    }

    /** Returns the folders that the root POM lists as modules. */
    static List<String> reactor() {
        try {
            return Pattern.compile("<module>(.+?)</module>")
                    .matcher(Files.readString(ROOT.resolve("pom.xml")))
                    .results()
                    .map(module -> module.group(1))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static List<ReactorModule> inReactor() {
        List<String> folders = reactor();
        return List.of(values()).stream()
                .filter(module -> folders.contains(module.folder()))
                .toList();
    }

    String folder() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    List<String> libraries() {
        return libraries;
    }

    List<ReactorModule> below() {
        return below;
    }

    /** Tells whether applications get this module, rather than it being one or a step of the build. */
    boolean isProduct() {
        return !List.of(PADDER, JPAB_BENCH, SPRING_BENCH, SAMPLES, SPRING_SAMPLE)
                .contains(this);
    }

    /** Reads the classes from the build's folder, since the class path holds only what comes with the provider. */
    JavaClasses classes() {
        if (classes == null) {
            Path built = ROOT.resolve(folder()).resolve("target/classes");
            assertThat(built)
                    .as("Add pjo-%s to architecture/pom.xml, so that it is built first", folder())
                    .isNotEmptyDirectory();
            classes = new ClassFileImporter().importPath(built);
        }
        return classes;
    }
}
