package org.pjo.bench.workload;

import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.PersistenceConfiguration;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.pjo.bench.model.AbstractPerson;
import org.pjo.bench.model.Person;
import org.pjo.bench.plan.BatchSize;
import org.pjo.bench.plan.Contender;
import org.pjo.bench.plan.Effort;
import org.pjo.bench.plan.Scenario;
import org.pjo.bench.plan.Trial;

/** The checks must notice a provider that loses or alters work. */
class PeopleTest {
    private final People<Person> people = new People<>(
            Person.class,
            Person::new,
            new Trial(
                    Contender.select("pjo-plain-volatile").get(0),
                    Scenario.BASIC,
                    BatchSize.SMALL,
                    List.of(),
                    new Effort(20, 0, 1, 0, 1)));

    private final EntityManagerFactory factory = new PersistenceConfiguration("checks")
            .managedClass(AbstractPerson.class)
            .managedClass(Person.class)
            .property("pjo.heap", "mem:checks")
            .property(PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION, "drop-and-create")
            .createEntityManagerFactory();

    @BeforeEach
    void persist() {
        factory.runInTransaction(manager -> people.build().forEach(manager::persist));
        factory.runInTransaction(people::checkPersisted);
    }

    @AfterEach
    void close() {
        factory.close();
    }

    @Test
    void anAlteredFieldIsNoticed() {
        factory.runInTransaction(manager ->
                manager.createQuery("update Person p set p.city = 'X'").executeUpdate());

        assertNoticed(manager -> people.retrieve(manager, 0, 5), "checksum of a person");
        assertNoticed(people::checkPersisted, "checksum of all fields");
    }

    @Test
    void aLostUpdateIsNoticed() {
        factory.runInTransaction(manager -> {
            people.update(manager, 0, 5);
            manager.clear();
        });

        assertNoticed(manager -> people.checkUpdated(manager, 5), "sum of logins");
    }

    @Test
    void aShortBatchAndASurvivorAreNoticed() {
        factory.runInTransaction(manager -> people.remove(manager, 1, 19));

        assertNoticed(manager -> people.retrieve(manager, 0, 5), "size of a retrieved batch");
        assertNoticed(people::checkRemoved, "after Remove");
    }

    private void assertNoticed(Consumer<EntityManager> check, String message) {
        assertThatExceptionOfType(WrongResultException.class)
                .isThrownBy(() -> factory.runInTransaction(check))
                .withMessageContaining(message);
    }
}
