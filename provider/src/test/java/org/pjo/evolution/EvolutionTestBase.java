package org.pjo.evolution;

import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.MappedSuperclass;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test a heap on disk. */
abstract class EvolutionTestBase {
    static final String RENAME = "pjo.schema.rename";
    static final String DROP = "pjo.schema.drop";

    Releases app;

    @BeforeEach
    void makeHeap(@TempDir Path directory) {
        app = new Releases(directory);
    }

    /** Gives the entities of these tests an id. */
    @MappedSuperclass
    abstract static class Numbered {
        @Id
        @GeneratedValue
        Long id;
    }

    static <T> T with(T entity, Consumer<T> change) {
        change.accept(entity);
        return entity;
    }

    static List<Object> row(Object... values) {
        return Arrays.asList(values);
    }
}
