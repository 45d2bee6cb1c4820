package org.pjo.bench.workload;

import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Persistence;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.pjo.bench.plan.Product;
import org.pjo.bench.plan.Trial;

/** The persistence unit that the launcher has written for this JVM. */
public final class Unit {
    private Unit() {}

    /** Opens a factory with one of the specification's schema actions. */
    public static EntityManagerFactory open(String schemaAction) {
        return Persistence.createEntityManagerFactory(
                Trial.UNIT, Map.of("jakarta.persistence.schema-generation.database.action", schemaAction));
    }

    /** Fails if the product's agent did nothing, which would give plain figures under an enhanced name. */
    public static void requireEnhancement(Product product, String className) {
        String marker = product.enhancementMarker();
        try {
            if (marker != null && !Class.forName(marker).isAssignableFrom(Class.forName(className))) {
                throw new IllegalStateException("The agent of " + product + " did not enhance " + className);
            }
        } catch (ClassNotFoundException e) {
            throw new IllegalStateException("Cannot tell whether " + className + " is enhanced.", e);
        }
    }

    /** Returns the length of a database's files. */
    public static long diskBytes(Path database) throws IOException {
        try (Stream<Path> files = Files.walk(database)) {
            return files.filter(Files::isRegularFile)
                    .mapToLong(file -> file.toFile().length())
                    .sum();
        }
    }
}
