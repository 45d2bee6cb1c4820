package org.pjo.context;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.persistence.CascadeType;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OneToOne;
import java.util.Collections;
import java.util.HashSet;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.pjo.testing.Database;

/** No cascade or load may recurse per object. Set {@code pjo.test.chain} to try a million. */
class LongChainTest {
    private static final int LENGTH = Integer.getInteger("pjo.test.chain", 30_000);

    @RegisterExtension
    static final Database DB = new Database(Link.class, Copier.class, Part.class);

    @Entity
    static class Link {
        @Id
        int id;

        int visits;

        @OneToOne(cascade = CascadeType.ALL)
        Link next;
    }

    /** Its setter reads the collection that it is given, in the middle of a load. */
    @Entity
    static class Copier {
        private int id;
        private final Set<Part> parts = new HashSet<>();

        @Id
        int getId() {
            return id;
        }

        void setId(int id) {
            this.id = id;
        }

        @OneToMany(cascade = CascadeType.ALL, fetch = FetchType.EAGER)
        Set<Part> getParts() {
            return Collections.unmodifiableSet(parts);
        }

        void setParts(Set<Part> given) {
            parts.clear();
            parts.addAll(given);
        }
    }

    @Entity
    static class Part {
        @Id
        String name;

        @ManyToOne
        Copier maker;

        @Override
        public boolean equals(Object other) {
            return other instanceof Part part && name.equals(part.name);
        }

        @Override
        public int hashCode() {
            return name.hashCode();
        }
    }

    private static int visit(Link first) {
        int total = 0;
        for (Link link = first; link != null; link = link.next) {
            total += ++link.visits;
        }
        return total;
    }

    @Test
    void everyOperationHandlesALongChain() {
        Link first = null;
        for (int id = LENGTH; id > 0; id--) {
            Link link = new Link();
            link.id = id;
            link.next = first;
            first = link;
        }
        Link detached = first;
        DB.persist(detached);
        visit(detached);
        DB.run(em -> em.merge(detached));
        DB.run(em -> {
            Link found = em.find(Link.class, 1);
            assertThat(visit(found)).isEqualTo(2 * LENGTH);
            em.refresh(found);
            assertThat(visit(found)).isEqualTo(2 * LENGTH);
            em.detach(found);
            em.remove(em.find(Link.class, 1));
        });
        assertThat(DB.manager().createQuery("select count(l) from Link l").getSingleResult())
                .isEqualTo(0L);
    }

    @Test
    void settersThatReadTheirCollectionsDoNotNest() {
        DB.run(em -> {
            for (int id = 0; id < 5000; id++) {
                Copier copier = new Copier();
                copier.setId(id);
                Part part = new Part();
                part.name = "p" + id;
                part.maker = copier;
                copier.setParts(Set.of(part));
                em.persist(copier);
            }
        });
        DB.run(em -> assertThat(
                        em.createQuery("select c from Copier c", Copier.class).getResultList())
                .hasSize(5000)
                .allMatch(copier -> copier.getParts().iterator().next().maker == copier));
    }
}
