package org.pjo.context;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.persistence.CascadeType;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OptimisticLockException;
import jakarta.persistence.Version;
import java.util.LinkedHashSet;
import java.util.Objects;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.pjo.testing.Database;

class MergeTest {
    @RegisterExtension
    static final Database DB = new Database(Basket.class, Line.class, Product.class);

    @Entity
    static class Basket {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        Long id;

        @Version
        Integer version;

        String note;

        @OneToMany(cascade = CascadeType.ALL, orphanRemoval = true)
        @JoinColumn(name = "basket_id", nullable = false)
        final Set<Line> lines = new LinkedHashSet<>();
    }

    @Entity
    static class Line {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        Long id;

        int amount;

        @ManyToOne(fetch = FetchType.LAZY)
        Product product;

        Line() {}

        Line(int amount) {
            this.amount = amount;
        }

        @Override
        public boolean equals(Object other) {
            return this == other || (other instanceof Line line && id != null && id.equals(line.id));
        }

        @Override
        public int hashCode() {
            return Objects.hashCode(id);
        }
    }

    @Entity
    static class Product {
        @Id
        String code;

        String name;

        Product() {}

        Product(String code, String name) {
            this.code = code;
            this.name = name;
        }

        String getName() {
            return name;
        }
    }

    private static Basket stored() {
        Basket basket = new Basket();
        basket.lines.add(new Line(1));
        basket.lines.add(new Line(2));
        return DB.call(em -> em.merge(basket));
    }

    @Test
    void aNewGraphIsCopiedAndTheOriginalStaysAsItWas() {
        Basket basket = new Basket();
        basket.lines.add(new Line(1));
        Basket copy = DB.call(em -> em.merge(basket));
        assertThat(basket.id).isNull();
        Line line = copy.lines.iterator().next();
        assertThat(line.id).isNotNull();
        assertThat(copy.lines.contains(line)).isTrue();
        assertThat(DB.manager().find(Basket.class, copy.id).lines).containsExactly(line);
    }

    @Test
    void aDetachedGraphAddsChangesAndRemovesChildren() {
        Basket basket = stored();
        basket.lines.removeIf(line -> line.amount == 1);
        basket.lines.iterator().next().amount = 20;
        basket.lines.add(new Line(3));
        DB.run(em -> em.merge(basket));
        assertThat(DB.manager()
                        .createQuery("select l.amount from Line l", Integer.class)
                        .getResultList())
                .containsExactly(20, 3);
        assertThat(DB.manager().find(Basket.class, basket.id).version).isEqualTo(1);
    }

    @Test
    void anUnchangedGraphWritesNothing() {
        Basket basket = stored();
        assertThat(DB.call(em -> em.merge(basket)).version).isZero();
    }

    @Test
    void aChildAddedToAManagedParentHasItsIdWhenMergeReturns() {
        Long id = stored().id;
        DB.run(em -> {
            Basket basket = em.find(Basket.class, id);
            basket.lines.add(new Line(3));
            assertThat(em.merge(basket)).isSameAs(basket);
            assertThat(basket.lines).hasSize(3).allMatch(line -> line.id != null && em.contains(line));
        });
    }

    @Test
    void anUnloadedCollectionIsLeftAlone() {
        Long id = stored().id;
        Basket detached = DB.call(em -> em.find(Basket.class, id));
        detached.note = "changed";
        DB.run(em -> em.merge(detached));
        Basket found = DB.manager().find(Basket.class, id);
        assertThat(found.note).isEqualTo("changed");
        assertThat(found.lines).hasSize(2);
    }

    @Test
    void aTargetWithoutCascadeIsReplacedAndNotCopied() {
        DB.persist(new Product("p", "stored"));
        Basket basket = stored();
        basket.lines.forEach(line -> line.product = new Product("p", "ignored"));
        DB.run(em -> assertThat(em.merge(basket).lines).allMatch(line -> line.product == em.find(Product.class, "p")));
        assertThat(DB.manager().find(Product.class, "p").name).isEqualTo("stored");
    }

    @Test
    void aDetachedReferenceMergesWithoutOverwriting() {
        DB.persist(new Product("p", "stored"));
        Product reference = DB.call(em -> em.getReference(Product.class, "p"));
        assertThat(DB.<String>call(em -> em.merge(reference).getName())).isEqualTo("stored");
    }

    @Test
    void anAssignedIdInsertsAndThenUpdates() {
        DB.run(em -> em.merge(new Product("p", "first")));
        DB.run(em -> em.merge(new Product("p", "second")));
        assertThat(DB.manager().find(Product.class, "p").name).isEqualTo("second");
    }

    @Test
    void aStaleDeletedOrRemovedEntityIsRefused() {
        Basket basket = stored();
        DB.run(em -> em.find(Basket.class, basket.id).note = "newer");
        assertThatThrownBy(() -> DB.manager().merge(basket)).isInstanceOf(OptimisticLockException.class);
        EntityManager em = DB.manager();
        Basket removed = em.find(Basket.class, basket.id);
        em.remove(removed);
        assertThatThrownBy(() -> em.merge(removed)).isInstanceOf(IllegalArgumentException.class);
        em.getTransaction().begin();
        em.getTransaction().commit();
        assertThatThrownBy(() -> DB.manager().merge(basket))
                .isInstanceOf(OptimisticLockException.class)
                .hasMessageContaining("deleted");
    }
}
