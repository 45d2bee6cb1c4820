package org.pjo.context;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.persistence.Entity;
import jakarta.persistence.EntityListeners;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.ExcludeDefaultListeners;
import jakarta.persistence.ExcludeSuperclassListeners;
import jakarta.persistence.Id;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.PostLoad;
import jakarta.persistence.PrePersist;
import jakarta.persistence.PreUpdate;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.pjo.testing.Units;

class ListenerTest {
    private static final List<String> HEARD = new ArrayList<>();

    private final EntityManagerFactory factory = Units.configure(Letter.class, Memo.class, Draft.class)
            .mappingFile("org/pjo/context/default-listener.xml")
            .createEntityManagerFactory();

    /** Only the mapping file names it and its method. */
    public static class Everywhere {
        void created(Object entity) {
            HEARD.add("default");
        }
    }

    public static class Auditor {
        @PrePersist
        @PreUpdate
        void stamp(Paper paper) {
            HEARD.add("auditor");
            paper.stamp();
        }

        @PostLoad
        void loaded(Paper paper) {
            HEARD.add("loaded " + paper.stamps());
        }
    }

    public static class Postman {
        @PrePersist
        void created(Object entity) {
            HEARD.add("postman");
        }
    }

    @MappedSuperclass
    @EntityListeners(Auditor.class)
    abstract static class Paper {
        @Id
        private int id = 1;

        private int stamps;

        void stamp() {
            stamps++;
        }

        int stamps() {
            return stamps;
        }

        @PrePersist
        void created() {
            HEARD.add("paper");
        }
    }

    @Entity
    @EntityListeners(Postman.class)
    static class Letter extends Paper {
        private String text;

        void write(String words) {
            text = words;
        }

        @PrePersist
        void posted() {
            HEARD.add("letter " + text);
        }
    }

    @Entity
    @ExcludeSuperclassListeners
    @EntityListeners(Postman.class)
    static class Memo extends Paper {}

    @Entity
    @ExcludeDefaultListeners
    static class Draft extends Paper {
        @Override
        @PrePersist
        void created() {
            HEARD.add("draft");
        }
    }

    @BeforeEach
    void forget() {
        HEARD.clear();
    }

    @AfterEach
    void close() {
        factory.close();
    }

    @Test
    void defaultsComeFirstThenListenersThenMethodsEachFromTheTopDown() {
        Letter letter = new Letter();
        letter.write("hello");
        factory.runInTransaction(em -> em.merge(letter));

        assertThat(HEARD).containsExactly("default", "auditor", "postman", "paper", "letter hello");
    }

    @Test
    void excludingSuperclassListenersKeepsDefaultsAndMethods() {
        factory.runInTransaction(em -> em.persist(new Memo()));

        assertThat(HEARD).containsExactly("default", "postman", "paper");
    }

    @Test
    void defaultsCanBeExcludedAndAnOverriddenMethodRunsOnce() {
        factory.runInTransaction(em -> em.persist(new Draft()));

        assertThat(HEARD).containsExactly("auditor", "draft");
    }

    @Test
    void aListenerSeesALazyReferenceLoadedAndItsChangesAreStored() {
        factory.runInTransaction(em -> em.persist(new Letter()));
        HEARD.clear();
        factory.runInTransaction(em -> em.getReference(Letter.class, 1).write("changed"));
        factory.runInTransaction(em -> em.find(Letter.class, 1));

        assertThat(HEARD).containsExactly("loaded 1", "auditor", "loaded 2");
    }
}
