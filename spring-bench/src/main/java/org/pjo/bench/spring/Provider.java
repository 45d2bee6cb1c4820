package org.pjo.bench.spring;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** What runs the application: a class path, and settings for a database in a directory. */
enum Provider {
    /** H2 as it comes, which writes a commit up to half a second after it has returned. */
    HIBERNATE,
    PJO_PROCESS,
    PJO_SYNC;

    /** H2 gets the caches that it has in the JPA Benchmark, and reuses no results. */
    private static final String H2_TUNING = ";CACHE_SIZE=196608;QUERY_CACHE_SIZE=256;OPTIMIZE_REUSE_RESULTS=FALSE";

    List<String> properties(Path directory) {
        String url = "spring.datasource.url=jdbc:h2:file:" + directory.resolve("shop");
        return switch (this) {
            case HIBERNATE -> List.of(url + H2_TUNING, "spring.datasource.hikari.auto-commit=false");
            case PJO_PROCESS -> List.of(url, "pjo.durability=process");
            case PJO_SYNC -> List.of(url, "pjo.durability=sync");
        };
    }

    /** PJO's class path is this JVM's own. Hibernate's is where the build left it. */
    String classPath(Path classes) throws IOException {
        if (this != HIBERNATE) {
            return System.getProperty("java.class.path");
        }
        Path list = classes.resolve("../../hibernate/target/classpath.txt").normalize();
        if (!Files.isRegularFile(list)) {
            throw new IOException(
                    "Hibernate's class path is not at " + list + ". Start with spring-bench/run, which builds it.");
        }
        return classes + File.pathSeparator + Files.readString(list).strip();
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
