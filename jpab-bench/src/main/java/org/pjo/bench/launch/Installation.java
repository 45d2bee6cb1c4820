package org.pjo.bench.launch;

import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.charset.Charset;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.pjo.bench.plan.Product;

/** Finds each product's class path and agent where the build left them. PJO's class path is this JVM's own. */
public final class Installation {
    private static final String FIX = " Start the benchmark with jpab-bench/run, which builds it.";
    private static final List<String> MAIN_JARS =
            List.of("hibernate-core-", "eclipselink-", "datanucleus-", "h2-", "jakarta.persistence-api-");

    private final Path classes;

    /** Looks around the place from which the benchmark's classes were loaded. */
    public Installation() {
        try {
            classes = Path.of(Installation.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI());
        } catch (URISyntaxException e) {
            throw new IllegalStateException("Cannot tell where the benchmark's classes are.", e);
        }
    }

    /** Returns the build directory of the benchmark's module. */
    public Path target() {
        return classes.resolve("..").normalize();
    }

    /** Returns the names of the jars that tell a peer's versions, or nothing for PJO. */
    public List<String> versions(Product product) throws IOException {
        if (!product.isPeer()) {
            return List.of();
        }
        return classPath(product).stream()
                .map(entry -> new File(entry).getName().replaceFirst("\\.jar$", ""))
                .filter(name -> MAIN_JARS.stream().anyMatch(name::startsWith))
                .toList();
    }

    /** Fails now if a trial of this product could not start. */
    public void require(Product product) throws IOException {
        classPath(product);
        agentArguments(product);
    }

    /** Writes copies of the benchmark's classes into a directory, and runs PJO's enhancer on them as a build would. */
    public void enhance(List<String> classNames, Path directory) throws IOException, InterruptedException {
        for (String name : classNames) {
            Path file = Path.of(name.replace('.', '/') + ".class");
            Path source = classes.resolve(file);
            // A nest is enhanced as a whole, since its members reach each other's private fields.
            String host = source.getFileName().toString().split("[$.]", -1)[0];
            try (DirectoryStream<Path> nest = Files.newDirectoryStream(source.getParent(), host + "[$.]*")) {
                for (Path member : nest) {
                    Path copy = directory.resolve(classes.relativize(member));
                    Files.createDirectories(copy.getParent());
                    Files.copy(member, copy, StandardCopyOption.REPLACE_EXISTING);
                }
            }
        }
        Process enhancer = new ProcessBuilder(
                        java(),
                        "-jar",
                        pjoAgent().toString(),
                        "--strict",
                        "--class-path",
                        classes.toString(),
                        directory.toString())
                .redirectErrorStream(true)
                .start();
        String printed = new String(enhancer.getInputStream().readAllBytes(), Charset.defaultCharset());
        if (enhancer.waitFor() != 0) {
            throw new IOException("Cannot enhance the classes in " + directory + ": " + printed.strip());
        }
    }

    static String java() {
        return Path.of(System.getProperty("java.home"), "bin", "java").toString();
    }

    List<String> classPath(Product product) throws IOException {
        if (!product.isPeer()) {
            return List.of(System.getProperty("java.class.path").split(File.pathSeparator, -1));
        }
        Path list = target().resolve("../peers/" + product + "/target/classpath.txt")
                .normalize();
        if (!Files.isRegularFile(list)) {
            throw new IOException("The class path of " + product + " is not at " + list + "." + FIX);
        }
        List<String> entries = new ArrayList<>(List.of(classes.toString()));
        entries.addAll(List.of(Files.readString(list).strip().split(File.pathSeparator, -1)));
        return entries;
    }

    List<String> agentArguments(Product product) throws IOException {
        return switch (product) {
            case PJO_PLAIN, HIBERNATE -> List.of();
            case PJO_ENHANCED -> List.of("-javaagent:" + pjoAgent());
            case ECLIPSELINK -> List.of("-javaagent:" + jar(product, "eclipselink-"));
            case DATANUCLEUS ->
                List.of("-javaagent:" + jar(product, "datanucleus-core-") + "=-api=Jakarta,org.pjo.bench.model");
        };
    }

    private String jar(Product product, String prefix) throws IOException {
        return classPath(product).stream()
                .filter(entry -> new File(entry).getName().startsWith(prefix))
                .findFirst()
                .orElseThrow(() -> new IOException("The class path of " + product + " has no " + prefix + "*." + FIX));
    }

    private Path pjoAgent() throws IOException {
        Path directory = target().resolve("../../enhancer/target").normalize();
        try (Stream<Path> files = Files.isDirectory(directory) ? Files.list(directory) : Stream.empty()) {
            return files.filter(file -> file.toString().endsWith("-agent.jar"))
                    .max(Comparator.comparingLong(file -> file.toFile().lastModified()))
                    .orElseThrow(() -> new IOException("PJO's agent jar is not in " + directory + "." + FIX));
        }
    }
}
