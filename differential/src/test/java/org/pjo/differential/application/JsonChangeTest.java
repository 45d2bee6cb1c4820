package org.pjo.differential.application;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.persistence.Embeddable;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Id;
import jakarta.persistence.PersistenceConfiguration;
import java.nio.file.Path;
import org.hibernate.annotations.JdbcTypeCode;
import org.hibernate.type.SqlTypes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** JSON that a changed class would not read stops the start. */
class JsonChangeTest {
    @TempDir
    Path heap;

    public record Size(int width) {}

    public record Volume(int litres) {}

    @Embeddable
    public record Spread(Integer width) {}

    @Entity(name = "Box")
    static class First {
        @Id
        int id;

        @JdbcTypeCode(SqlTypes.JSON)
        Size size = new Size(3);
    }

    @Entity(name = "Box")
    static class OtherFields {
        @Id
        int id;

        @JdbcTypeCode(SqlTypes.JSON)
        Volume size;
    }

    @Entity(name = "Box")
    static class AsEmbeddable {
        @Id
        int id;

        @JdbcTypeCode(SqlTypes.JSON)
        Spread size;
    }

    private EntityManagerFactory start(Class<?> box) {
        return new PersistenceConfiguration("boxes")
                .provider("org.pjo.PjoPersistenceProvider")
                .managedClass(box)
                .property("pjo.heap", heap.toString())
                .createEntityManagerFactory();
    }

    @Test
    void storedJsonMustStayReadable() {
        try (EntityManagerFactory factory = start(First.class)) {
            factory.runInTransaction(manager -> manager.persist(new First()));
        }
        assertThatThrownBy(() -> start(OtherFields.class)).hasMessageContainingAll("{\"width\":3}", "size cannot read");
        assertThatThrownBy(() -> start(AsEmbeddable.class)).hasMessageContainingAll("Box.size", "Remove @Embeddable");
    }
}
