package org.pjo.context;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.Inheritance;
import jakarta.persistence.InheritanceType;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OrderBy;
import jakarta.persistence.Version;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.pjo.testing.Database;

class InheritanceTest {
    @RegisterExtension
    static final Database DB = new Database(
            SinglePet.class,
            SingleDog.class,
            SingleCat.class,
            JoinedPet.class,
            JoinedDog.class,
            JoinedCat.class,
            OwnPet.class,
            OwnDog.class,
            OwnCat.class);

    /** What the three hierarchies have in common, so that one test drives them all. */
    @MappedSuperclass
    abstract static class Animal {
        @Id
        int id;

        @Version
        int version;

        String name;

        void train() {}

        int tricks() {
            return -1;
        }
    }

    @Entity
    @Inheritance(strategy = InheritanceType.SINGLE_TABLE)
    abstract static class SinglePet extends Animal {
        @ManyToOne(fetch = FetchType.LAZY)
        SinglePet leader;

        @OneToMany(mappedBy = "leader")
        @OrderBy
        List<SinglePet> followers;
    }

    @Entity
    static class SingleDog extends SinglePet {
        int tricks;

        @Override
        void train() {
            tricks++;
        }

        @Override
        int tricks() {
            return tricks;
        }
    }

    @Entity
    static class SingleCat extends SinglePet {}

    @Entity
    @Inheritance(strategy = InheritanceType.JOINED)
    abstract static class JoinedPet extends Animal {
        @ManyToOne(fetch = FetchType.LAZY)
        JoinedPet leader;

        @OneToMany(mappedBy = "leader")
        @OrderBy
        List<JoinedPet> followers;
    }

    @Entity
    static class JoinedDog extends JoinedPet {
        int tricks;

        @Override
        void train() {
            tricks++;
        }

        @Override
        int tricks() {
            return tricks;
        }
    }

    @Entity
    static class JoinedCat extends JoinedPet {}

    @Entity
    @Inheritance(strategy = InheritanceType.TABLE_PER_CLASS)
    abstract static class OwnPet extends Animal {
        @ManyToOne(fetch = FetchType.LAZY)
        OwnPet leader;

        @OneToMany(mappedBy = "leader")
        @OrderBy
        List<OwnPet> followers;
    }

    @Entity
    static class OwnDog extends OwnPet {
        int tricks;

        @Override
        void train() {
            tricks++;
        }

        @Override
        int tricks() {
            return tricks;
        }
    }

    @Entity
    static class OwnCat extends OwnPet {}

    @Test
    void singleTable() {
        check(
                SinglePet.class,
                new SingleDog(),
                new SingleCat(),
                (pet, leader) -> pet.leader = leader,
                pet -> pet.leader,
                pet -> pet.followers);
    }

    @Test
    void joined() {
        check(
                JoinedPet.class,
                new JoinedDog(),
                new JoinedCat(),
                (pet, leader) -> pet.leader = leader,
                pet -> pet.leader,
                pet -> pet.followers);
    }

    @Test
    void tablePerClass() {
        check(
                OwnPet.class,
                new OwnDog(),
                new OwnCat(),
                (pet, leader) -> pet.leader = leader,
                pet -> pet.leader,
                pet -> pet.followers);
    }

    private static <P extends Animal> void check(
            Class<P> root,
            P dog,
            P cat,
            BiConsumer<P, P> follow,
            UnaryOperator<P> leader,
            Function<P, List<P>> followers) {
        dog.id = 1;
        cat.id = 2;
        follow.accept(cat, dog);
        follow.accept(dog, dog);
        DB.persist(cat, dog);
        DB.run(em -> {
            P lazy = leader.apply(em.find(root, 2));
            assertThat(lazy).isInstanceOf(dog.getClass());
            lazy.train();
            assertThat(em.find(cat.getClass(), 1)).isNull();
        });
        assertThat(DB.manager().find(dog.getClass(), 2)).isNull();
        P found = DB.manager().find(root, 1);
        assertThat(found.tricks()).isEqualTo(1);
        assertThat(found.version).isEqualTo(1);
        assertThat(followers.apply(found)).extracting(pet -> pet.id).containsExactly(1, 2);
        DB.run(em -> {
            em.remove(em.find(root, 1));
            em.remove(em.find(root, 2));
        });
        assertThat(DB.manager().find(root, 1)).isNull();
    }
}
