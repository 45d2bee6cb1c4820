package org.pjo.maven.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.tools.ToolProvider;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugin.logging.SystemStreamLog;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pjo.enhancer.Enhanced;

class EnhanceMojoTest {
    private static final String ENTITY = "@jakarta.persistence.Entity class ";
    private static final String ID = " { @jakarta.persistence.Id long id; ";

    private final List<String> log = new ArrayList<>();
    private final EnhanceMojo mojo = new EnhanceMojo();

    @TempDir
    private Path project;

    private Path classes;

    @BeforeEach
    void configure() {
        classes = project.resolve("classes");
        mojo.classesDirectory = classes.toFile();
        mojo.classPath = List.of(classes.toString());
        mojo.statusDirectory = project.resolve("status").toFile();
        mojo.setLog(new SystemStreamLog() {
            @Override
            public void info(CharSequence line) {
                log.add(line.toString());
            }

            @Override
            public void warn(CharSequence line) {
                log.add(line.toString());
            }

            @Override
            public void debug(CharSequence line) {}
        });
    }

    private void compile(Path into, String name, String source) throws IOException {
        Path file = Files.writeString(project.resolve(name + ".java"), source);
        String path = classes + File.pathSeparator + System.getProperty("java.class.path");
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(null, null, null, "-d", into.toString(), "-cp", path, file.toString()))
                .isZero();
    }

    private boolean isEnhanced(String name, Path... more) throws Exception {
        List<URL> urls = new ArrayList<>(List.of(classes.toUri().toURL()));
        for (Path directory : more) {
            urls.add(directory.toUri().toURL());
        }
        try (URLClassLoader loader =
                new URLClassLoader(urls.toArray(URL[]::new), getClass().getClassLoader())) {
            return Enhanced.class.isAssignableFrom(Class.forName(name, true, loader));
        }
    }

    private String run() throws Exception {
        log.clear();
        mojo.execute();
        return String.join("\n", log);
    }

    @Test
    void enhancesOnlyWhatChangedAndIsSafeToRepeat() throws Exception {
        compile(classes, "Album", ENTITY + "Album" + ID + "}");
        compile(classes, "Track", ENTITY + "Track" + ID + "}");
        assertThat(run()).contains("2 enhanced");
        byte[] album = Files.readAllBytes(classes.resolve("Album.class"));

        assertThat(run()).contains("Nothing to enhance");

        compile(classes, "Track", ENTITY + "Track" + ID + "String title; }");
        assertThat(run()).contains("1 enhanced, 1 already enhanced");
        assertThat(classes.resolve("Album.class")).hasBinaryContent(album);
        assertThat(isEnhanced("Album") && isEnhanced("Track")).isTrue();
    }

    @Test
    void noticesAMappingFileThatNamesAClass() throws Exception {
        compile(classes, "Album", "class Album { long id; }");
        assertThat(run()).contains("0 enhanced");
        Files.writeString(
                Files.createDirectories(classes.resolve("META-INF")).resolve("orm.xml"),
                "<entity-mappings><entity class='Album'><attributes><id name='id'/></attributes></entity></entity-mappings>");
        assertThat(run()).contains("1 enhanced");
    }

    @Test
    void namesAClassThatStaysPlainAtEachBuildAndFailsIfStrict() throws Exception {
        compile(classes, "Odd", ENTITY + "Odd" + ID + "int dnFlags; }");
        assertThat(run()).contains("Odd", "1 left plain");
        mojo.strict = true;
        assertThatThrownBy(this::run).isInstanceOf(MojoFailureException.class).hasMessageContaining("dnFlags");
    }

    @Test
    void doesNothingWithoutClassesOrWhenSkipped() throws Exception {
        assertThat(run()).contains("no classes");
        compile(classes, "Album", ENTITY + "Album" + ID + "}");
        mojo.skip = true;
        assertThat(run()).contains("skipped");
        assertThat(isEnhanced("Album")).isFalse();
    }

    @Test
    void enhancesTestClassesBelowAMainSuperclass() throws Exception {
        Path tests = project.resolve("test-classes");
        compile(classes, "Base", "@jakarta.persistence.MappedSuperclass class Base" + ID + "}");
        compile(tests, "Fixture", ENTITY + "Fixture extends Base { String name; }");
        run();
        TestEnhanceMojo testMojo = new TestEnhanceMojo();
        testMojo.setLog(mojo.getLog());
        testMojo.testClassesDirectory = tests.toFile();
        testMojo.testClassPath = List.of(tests.toString(), classes.toString());
        testMojo.statusDirectory = mojo.statusDirectory;
        log.clear();
        testMojo.execute();
        assertThat(log).singleElement().asString().contains("1 enhanced");
        assertThat(isEnhanced("Fixture", tests)).isTrue();
    }
}
