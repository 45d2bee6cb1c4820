package org.pjo.bootstrap;

import static jakarta.persistence.PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Id;
import jakarta.persistence.NamedQuery;
import jakarta.persistence.Persistence;
import jakarta.persistence.PersistenceException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pjo.testing.Units;

class SchemaActionTest {
    @TempDir
    Path directory;

    @Entity(name = "Memo")
    @NamedQuery(name = "memos", query = "select m.id from Memo m")
    public static class Memo {
        @Id
        long id = 7;
    }

    @Entity(name = "Typo")
    @NamedQuery(name = "typos", query = "select t from Typos t")
    public static class Typo {
        @Id
        long id;
    }

    @Test
    void aNamedQueryWaitsForItsTable() {
        try (EntityManagerFactory factory = dropping(Memo.class);
                EntityManager manager = factory.createEntityManager()) {
            assertThatThrownBy(() -> manager.createNamedQuery("memos").getResultList())
                    .isInstanceOf(PersistenceException.class)
                    .hasMessageContaining("Memo");
            factory.getSchemaManager().create(true);
            factory.runInTransaction(writer -> writer.persist(new Memo()));
            assertThat(factory.getNamedQueries(Long.class)).containsOnlyKeys("memos");
            assertThat(manager.createNamedQuery("memos", Long.class).getResultList())
                    .containsExactly(7L);
        }
    }

    @Test
    void anInvalidNamedQueryStopsTheStartEvenWithoutTables() {
        assertThatThrownBy(() -> dropping(Typo.class)).hasMessageContaining("The named query 'typos' is invalid");
    }

    @Test
    void generateSchemaDropsAndCreatesWithoutAFactory() throws IOException {
        Path heap = directory.resolve("heap");
        try (EntityManagerFactory factory = Units.open(heap, Memo.class)) {
            factory.runInTransaction(manager -> manager.persist(new Memo()));
        }
        generate(heap, "validate");
        generate(heap, "drop");
        assertThatThrownBy(() -> generate(heap, "validate")).hasMessageContainingAll("does not match", "Memo");
        generate(heap, "create");
        generate(heap, "validate");
    }

    private void generate(Path heap, String action) throws IOException {
        new Deployment()
                .descriptor(Deployment.unit("<class>" + Memo.class.getName() + "</class>"))
                .onClassPath(directory.resolve("classes"), () -> {
                    Persistence.generateSchema("shop", Map.of("pjo.heap", heap, SCHEMAGEN_DATABASE_ACTION, action));
                    return action;
                });
    }

    private static EntityManagerFactory dropping(Class<?> entity) {
        return Units.configure(entity)
                .property(SCHEMAGEN_DATABASE_ACTION, "drop")
                .createEntityManagerFactory();
    }
}
