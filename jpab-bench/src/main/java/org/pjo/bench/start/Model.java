package org.pjo.bench.start;

import jakarta.persistence.EntityManager;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import org.pjo.bench.chinook.Sample;
import org.pjo.bench.model.Person;
import org.pjo.bench.model.Profile;
import org.pjo.bench.plan.Scenario;

/** An application's entities, its first row and its first query, which finds that row. */
public enum Model {
    /** JPAB's person. */
    SMALL("select p from Person p where p.lastName <> :other order by p.id"),

    /** Chinook's nine entities and their relationships. */
    CHINOOK("select g from Genre g where g.name <> :other and not exists"
            + " (select t from Track t join t.album a where t.genre = g and a.artist.name = :other) order by g.id");

    private final String query;

    Model(String query) {
        this.query = query;
    }

    /** Returns the names of the unit's classes. */
    public List<String> managedClasses() {
        return this == SMALL ? Scenario.BASIC.managedClasses() : Sample.managedClasses();
    }

    Object firstRow() {
        return this == SMALL ? new Person(Profile.random(new SplittableRandom(1), 1)) : Sample.genre("Jazz");
    }

    List<?> ask(EntityManager manager) {
        return manager.createQuery(query).setParameter("other", "nobody").getResultList();
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
