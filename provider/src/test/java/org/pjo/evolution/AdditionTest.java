package org.pjo.evolution;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Inheritance;
import jakarta.persistence.InheritanceType;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.SecondaryTable;
import jakarta.persistence.Version;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What a class gains needs no step. */
class AdditionTest extends EvolutionTestBase {
    interface First {
        @Entity
        class Customer extends Numbered {
            String name = "Ada";
        }
    }

    interface MoreFields {
        @Embeddable
        class Address {
            String town;
            int number;
        }

        @Entity
        class Shop extends Numbered {}

        @Entity
        @SecondaryTable(name = "Notes")
        class Customer extends Numbered {
            String name;
            String email = "set by the constructor";
            int visits = 5;
            boolean active = true;

            @Column(nullable = false, columnDefinition = "varchar(2) default 'GB'")
            String country;

            @Column(table = "Notes")
            String note;

            @Version
            Long version;

            Address address;

            @ManyToOne
            Shop shop;

            @ElementCollection
            List<String> tags;
        }
    }

    @Test
    void newFieldsAndEntitiesRewriteNothing() {
        app.persist(First.class, new First.Customer());
        List<String> written = app.bytesOf("Customer");
        app.run(MoreFields.class, manager -> {
            MoreFields.Customer old =
                    (MoreFields.Customer) manager.createQuery("from Customer where visits = 0 and email is null")
                            .getSingleResult();
            assertThat(row(
                            old.name,
                            old.email,
                            old.visits,
                            old.active,
                            old.country,
                            old.note,
                            old.version,
                            old.address,
                            old.shop))
                    .containsExactly("Ada", null, 0, false, "GB", null, 0L, null, null);
            assertThat(old.tags).isEmpty();
        });
        assertThat(app.bytesOf("Customer")).hasSize(1).isEqualTo(written);

        app.run(MoreFields.class, manager -> {
            MoreFields.Customer old = manager.find(MoreFields.Customer.class, 1L);
            old.shop = with(new MoreFields.Shop(), manager::persist);
            old.note = "note";
            old.tags.add("tag");
        });
        assertThat(app.query(
                        MoreFields.class,
                        "select c.name, c.country, c.note, c.version, c.shop.id, t from Customer c join c.tags t"))
                .containsExactly(row("Ada", "GB", "note", 1L, 1L, "tag"));
    }

    interface TimeVersion {
        @Entity
        class Customer extends Numbered {
            String name;

            @Version
            Instant changed;
        }
    }

    @Test
    void rowsFromBeforeATimeVersionCanBeChanged() {
        app.persist(First.class, new First.Customer());
        app.run(TimeVersion.class, manager -> manager.find(TimeVersion.Customer.class, 1L).name = "Bo");
        assertThat(app.query(TimeVersion.class, "select name from Customer where changed is not null"))
                .containsExactly("Bo");
    }

    interface Subclass {
        @Entity
        class Customer extends Numbered {
            String name = "Bo";
        }

        @Entity
        class Company extends Customer {
            int staff = 3;
        }
    }

    interface JoinedSubclass {
        @Entity
        @Inheritance(strategy = InheritanceType.JOINED)
        class Customer extends Numbered {
            String name = "Bo";
        }

        @Entity
        class Company extends Customer {
            int staff = 3;
        }
    }

    @Test
    void olderRowsKeepTheirClassBesideANewSubclass() {
        app.persist(First.class, new First.Customer());
        app.persist(Subclass.class, new Subclass.Company());
        assertThat(app.query(Subclass.class, "select name, type(c) from Customer c"))
                .containsExactly(row("Ada", Subclass.Customer.class), row("Bo", Subclass.Company.class));
    }

    @Test
    void olderRowsKeepTheirClassBesideANewJoinedSubclass() {
        app.persist(First.class, new First.Customer());
        app.persist(JoinedSubclass.class, new JoinedSubclass.Company());
        assertThat(app.query(JoinedSubclass.class, "select name, type(c) from Customer c"))
                .containsExactly(row("Ada", JoinedSubclass.Customer.class), row("Bo", JoinedSubclass.Company.class));
    }

    interface Superclass {
        @Entity
        abstract class Party extends Numbered {}

        @Entity
        class Customer extends Party {
            String name;
        }
    }

    @Test
    void olderRowsKeepTheirClassUnderANewSuperclass() {
        app.persist(First.class, new First.Customer());
        assertThat(app.refusal(Superclass.class)).contains("would start empty", "'Customer=Party'");
        assertThat(app.query(Superclass.class, "select name from Customer", RENAME, "Customer=Party"))
                .containsExactly("Ada");
    }

    interface AbstractRoot {
        @Entity
        abstract class Customer extends Numbered {
            String name;
        }

        @Entity
        class Person extends Customer {}
    }

    @Test
    void rowsOfAClassThatBecameAbstractMustBeGivenAnother() {
        app.persist(First.class, new First.Customer());
        assertThat(app.refusal(AbstractRoot.class)).contains("'Customer=<new name>'", "[Person]");
        assertThat(app.query(AbstractRoot.class, "select name from Person", RENAME, "Customer=Person"))
                .containsExactly("Ada");
    }

    @Test
    void aSubclassWithInstancesCannotJustGo() {
        app.persist(Subclass.class, new Subclass.Company());
        assertThat(app.refusal(First.class)).contains("discriminator value 'Company'", "Put the class back");
        app.run(First.class, manager -> manager.persist(new First.Customer()), RENAME, "Company=Customer");
        assertThat(app.query(Subclass.class, "select name from Customer c where type(c) = Customer"))
                .containsExactly("Bo", "Ada");
    }

    @Test
    void aJoinedSubclassWithInstancesCannotJustGo() {
        app.persist(JoinedSubclass.class, new JoinedSubclass.Company());
        assertThat(app.refusal(First.class)).contains("instances of Company", DROP + " to 'Company'");
        assertThat(app.query(First.class, "select name from Customer", DROP, "Company"))
                .containsExactly("Bo");
    }

    @Test
    void aSubclassWithoutInstancesCanGo() {
        app.persist(Subclass.class, new Subclass.Customer());
        app.persist(First.class, new First.Customer());
        assertThat(app.query(Subclass.class, "select name from Customer")).containsExactly("Bo", "Ada");
    }

    @Test
    void anotherInheritanceStrategyIsRefused() {
        app.persist(Subclass.class, new Subclass.Company());
        assertThat(app.refusal(JoinedSubclass.class)).contains("Company.staff is in Customer.staff");
    }

    interface Identity {
        @Entity
        class Customer {
            @Id
            @GeneratedValue(strategy = GenerationType.IDENTITY)
            Long id;

            String name;
        }
    }

    @Test
    void anotherGeneratorGoesOnAboveTheStoredIds() {
        app.persist(First.class, new First.Customer(), new First.Customer());
        app.persist(Identity.class, new Identity.Customer());
        assertThat(app.query(Identity.class, "select id from Customer")).containsExactly(1L, 2L, 3L);
    }
}
