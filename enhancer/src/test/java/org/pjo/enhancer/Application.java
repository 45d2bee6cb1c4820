package org.pjo.enhancer;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.persistence.Entity;
import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;
import org.datanucleus.enhancement.Persistable;
import org.pjo.heap.DurableRoot;

/** A small application in the package {@code shop}, compiled by the test and run in a JVM of its own. */
final class Application {
    private static final Pattern NAME = Pattern.compile("\\b(?:class|record) (\\w+)");
    private static final String IMPORTS = """
            package shop;
            import jakarta.persistence.*;
            import java.io.*;
            import java.util.*;
            import org.pjo.enhancer.Enhanced;
            import org.pjo.heap.*;
            import org.pjo.heap.objects.*;
            """;

    private final Path root;
    private final Path classes;

    Application(Path root) throws IOException {
        this.root = root;
        this.classes = Files.createDirectories(root.resolve("my classes"));
    }

    static String agentJar() {
        return System.getProperty("agent.jar");
    }

    static String locationOf(Class<?> type) {
        try {
            return Path.of(type.getProtectionDomain()
                            .getCodeSource()
                            .getLocation()
                            .toURI())
                    .toString();
        } catch (URISyntaxException e) {
            throw new IllegalStateException(e);
        }
    }

    Path classes() {
        return classes;
    }

    /** ASM is missing on purpose: the agent has to bring its own. */
    String classPath() {
        return String.join(
                File.pathSeparator,
                classes.toString(),
                locationOf(Entity.class),
                locationOf(Persistable.class),
                locationOf(Enhanced.class),
                locationOf(DurableRoot.class));
    }

    Application compile(String... sources) throws IOException {
        List<String> arguments = new ArrayList<>(List.of("-proc:none", "-d", classes.toString(), "-cp", classPath()));
        for (String source : sources) {
            Matcher name = NAME.matcher(source);
            assertThat(name.find()).isTrue();
            Path file = root.resolve(name.group(1) + ".java");
            arguments.add(Files.writeString(file, source.startsWith("package") ? source : IMPORTS + source)
                    .toString());
        }
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments.toArray(String[]::new)))
                .isZero();
        return this;
    }

    Application resource(String name, String text) throws IOException {
        Path file = classes.resolve(name);
        Files.createDirectories(file.getParent());
        Files.writeString(file, text);
        return this;
    }

    Result run(String... arguments) throws Exception {
        return java(List.of("-cp", classPath(), "shop.Main"), arguments);
    }

    Result runWithAgent(String... arguments) throws Exception {
        return java(List.of("-javaagent:" + agentJar(), "-cp", classPath(), "shop.Main"), arguments);
    }

    Result command(String... arguments) throws Exception {
        return java(List.of("-jar", agentJar()), arguments);
    }

    Result java(List<String> options, String... arguments) throws Exception {
        List<String> line = new ArrayList<>();
        line.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        line.add("-XX:TieredStopAtLevel=1");
        line.addAll(options);
        line.addAll(List.of(arguments));
        Path out = root.resolve("out.txt");
        Path err = root.resolve("err.txt");
        ProcessBuilder builder = new ProcessBuilder(line).directory(root.toFile());
        builder.environment().remove("JAVA_TOOL_OPTIONS");
        Process process =
                builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
        try {
            assertThat(process.waitFor(2, TimeUnit.MINUTES)).isTrue();
        } finally {
            process.destroyForcibly();
        }
        return new Result(process.exitValue(), Files.readAllLines(out), Files.readString(err));
    }

    record Result(int exitCode, List<String> out, String err) {
        /** The output of a run that succeeded and wrote nothing to standard error. */
        List<String> quietOutput() {
            assertThat(err).isEmpty();
            assertThat(exitCode).isZero();
            return out;
        }
    }
}
