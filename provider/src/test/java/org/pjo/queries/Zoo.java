package org.pjo.queries;

import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** One hierarchy, which a mapping file gives each inheritance strategy in turn. */
final class Zoo {
    static final Class<?>[] CLASSES = {Keeper.class, Animal.class, Dog.class, Puppy.class, Cat.class};

    private Zoo() {}

    @Embeddable
    public record Size(int height, int weight) {}

    @Entity(name = "Keeper")
    public static class Keeper {
        @Id
        int id;

        String name;

        @ManyToOne
        Animal favourite;

        @OneToMany(mappedBy = "keeper")
        List<Animal> animals = new ArrayList<>();

        @Override
        public String toString() {
            return name;
        }
    }

    @Entity(name = "Animal")
    public abstract static class Animal {
        @Id
        int id;

        String name;
        Size build;

        @ManyToOne
        Keeper keeper;

        @Override
        public String toString() {
            return getClass().getSimpleName() + " " + name;
        }
    }

    @Entity(name = "Dog")
    public static class Dog extends Animal {
        Integer bark;

        @ManyToOne
        Keeper walker;

        @ElementCollection
        Set<String> tricks = new HashSet<>();
    }

    @Entity(name = "Puppy")
    public static class Puppy extends Dog {
        Integer weeks;
    }

    @Entity(name = "Cat")
    public static class Cat extends Animal {
        Integer lives;
    }

    static void fill(EntityManager manager) {
        Keeper kim = keeper(1, "Kim");
        Keeper lee = keeper(2, "Lee");
        Dog rex = animal(new Dog(), 1, "Rex", kim);
        rex.bark = 9;
        rex.walker = lee;
        rex.tricks.add("sit");
        Cat tom = animal(new Cat(), 2, "Tom", kim);
        tom.lives = 7;
        Puppy pip = animal(new Puppy(), 3, "Pip", lee);
        pip.weeks = 5;
        pip.tricks.add("roll");
        kim.favourite = tom;
        lee.favourite = pip;
        List.of(kim, lee, keeper(3, "Max"), rex, tom, pip, animal(new Cat(), 4, "Una", null))
                .forEach(manager::persist);
    }

    private static Keeper keeper(int id, String name) {
        Keeper keeper = new Keeper();
        keeper.id = id;
        keeper.name = name;
        return keeper;
    }

    private static <T extends Animal> T animal(T animal, int id, String name, Keeper keeper) {
        animal.id = id;
        animal.name = name;
        animal.keeper = keeper;
        animal.build = new Size(id, 10 * id);
        return animal;
    }
}
