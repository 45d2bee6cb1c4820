package org.pjo.maven.internal;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;

/** The name, size and time of each file in a directory, as the last run left it. */
final class Stamp {
    private final Path classes;
    private final Path file;

    Stamp(Path classes, Path statusDirectory) {
        this.classes = classes;
        this.file = statusDirectory.resolve(classes.getFileName() + ".lst");
    }

    boolean isCurrent() throws IOException {
        return Files.isRegularFile(file) && Arrays.equals(Files.readAllBytes(file), listing());
    }

    void write() throws IOException {
        Files.createDirectories(file.getParent());
        Files.write(file, listing());
    }

    private byte[] listing() throws IOException {
        StringBuilder text = new StringBuilder();
        try (Stream<Path> walk = Files.walk(classes)) {
            // Maven copies resources anew at each build, and of those only mapping files matter.
            for (Path each : walk.filter(Stamp::matters).sorted().toList()) {
                boolean isClass = each.toString().endsWith(".class");
                Object version = isClass ? Files.getLastModifiedTime(each) : Arrays.hashCode(Files.readAllBytes(each));
                text.append(each)
                        .append(' ')
                        .append(Files.size(each))
                        .append(' ')
                        .append(version)
                        .append('\n');
            }
        }
        return text.toString().getBytes(StandardCharsets.UTF_8);
    }

    private static boolean matters(Path file) {
        return (file.toString().endsWith(".class") || file.toString().endsWith(".xml")) && Files.isRegularFile(file);
    }
}
