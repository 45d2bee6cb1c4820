package org.pjo.evolution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.persistence.CascadeType;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OrderColumn;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.Table;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Data that a class no longer maps stays until a setting renames or drops it. */
class RenameAndDropTest extends EvolutionTestBase {
    interface First {
        @Entity
        class Shop extends Numbered {}

        @Entity
        class Client extends Numbered {
            @Column(nullable = false)
            String surname = "Byron";

            int visits = 4;

            @ManyToOne(optional = false, cascade = CascadeType.PERSIST)
            Shop shop = new Shop();

            @ElementCollection
            @OrderColumn
            List<String> tags = List.of("b", "a");
        }
    }

    interface Bare {
        @Entity
        class Shop extends Numbered {}

        @Entity
        class Client extends Numbered {}
    }

    interface Loose {
        @Entity
        class Shop extends Numbered {}

        @Entity
        class Client extends Numbered {
            String surname;
            int visits;

            @ManyToOne
            Shop shop;

            @ElementCollection
            @OrderColumn
            List<String> tags;
        }
    }

    interface NewAttributes {
        @Entity
        class Shop extends Numbered {}

        @Entity
        class Client extends Numbered {
            String lastName;

            @ManyToOne
            Shop branch;

            @ElementCollection
            @OrderColumn
            List<String> labels;
        }
    }

    interface NewClass {
        @Entity
        class Shop extends Numbered {}

        @Entity
        class Customer extends Numbered {
            String familyName;

            @ElementCollection
            @OrderColumn
            List<String> labels;
        }
    }

    interface NewColumn {
        @Entity
        class Client extends Numbered {
            @Column(name = "last")
            String surname;
        }
    }

    interface SameColumn {
        @Entity
        @Table(name = "Client")
        class Customer extends Numbered {
            @Column(name = "surname")
            String lastName;
        }
    }

    private static final String ATTRIBUTES = "Client.surname=lastName, Client.shop=branch,\n Client.tags = labels";
    private static final String RENAMED =
            "select c.lastName, c.branch.id, l from Client c join c.labels l order by index(l)";

    @BeforeEach
    void storeTwoClients() {
        app.persist(First.class, new First.Client(), with(new First.Client(), client -> client.tags = List.of()));
    }

    @Test
    void droppedFieldsKeepTheirDataAndStopNothing() {
        app.run(Bare.class, manager -> {
            manager.persist(new Bare.Client());
            manager.remove(manager.find(Bare.Shop.class, 2L));
        });
        assertThat(app.query(Loose.class, "select surname, visits, c.shop.id, size(tags) from Client c"))
                .containsExactly(row("Byron", 4, 1L, 2), row("Byron", 4, null, 0), row(null, 0, null, 0));
        app.run(Bare.class, manager -> manager.remove(manager.find(Bare.Client.class, 1L)));
        assertThat(app.bytesOf("Client_tags")).isEmpty();
    }

    @Test
    void aFieldThatComesBackHasItsConstraintsAgain() {
        app.persist(Bare.class);
        assertThatThrownBy(() -> app.run(
                        First.class,
                        manager -> manager.createQuery("delete from Shop").executeUpdate()))
                .isInstanceOf(PersistenceException.class);
        assertThat(app.query(First.class, "select count(c.shop) from Client c")).containsExactly(2L);
    }

    @Test
    void truncateReachesDroppedCollections() {
        try (EntityManagerFactory factory = app.start(Bare.class)) {
            factory.getSchemaManager().truncate();
        }
        assertThat(app.bytesOf("Client_tags")).isEmpty();
    }

    @Test
    void dataIsDroppedOnPurpose() {
        assertThat(app.refusal(First.class, DROP, "Client.surname")).contains("Client.surname, which is still mapped");
        for (int start = 0; start < 2; start++) {
            app.run(Bare.class, manager -> {}, DROP, "Client.surname, Client_tags");
        }
        assertThat(app.query(Loose.class, "select surname, visits, size(tags) from Client where id = 1"))
                .containsExactly(row(null, 4, 0));
    }

    @Test
    void aJavaRenameThatKeepsItsNamesCostsNothing() {
        assertThat(app.query(SameColumn.class, "select lastName from Customer")).containsExactly("Byron", "Byron");
    }

    @Test
    void attributesAreRenamedOnce() {
        for (int start = 0; start < 2; start++) {
            assertThat(app.query(NewAttributes.class, RENAMED, RENAME, ATTRIBUTES))
                    .containsExactly(row("Byron", 1L, "b"), row("Byron", 1L, "a"));
        }
    }

    @Test
    void aRenameCanBeDeclaredAfterAStartWithoutIt() {
        assertThat(app.query(NewAttributes.class, "select count(lastName) from Client"))
                .containsExactly(0L);
        assertThat(app.query(NewAttributes.class, RENAMED, RENAME, ATTRIBUTES)).hasSize(2);
    }

    @Test
    void aRenameNeverOverwritesData() {
        app.run(NewAttributes.class, manager -> manager.find(NewAttributes.Client.class, 1L).lastName = "King");
        assertThat(app.refusal(NewAttributes.class, RENAME, ATTRIBUTES))
                .contains("Client.surname to Client.lastName", "both hold data");
    }

    @Test
    void aHeapThatSkippedAReleaseFollowsTheChainOfNames() {
        String renames =
                "Client=Customer, Customer.surname=lastName, Customer.lastName=familyName, Customer.tags=labels";
        app.run(Bare.class, manager -> manager.remove(manager.find(Bare.Client.class, 2L)));
        app.run(NewClass.class, manager -> manager.persist(new NewClass.Customer()), RENAME, renames);
        assertThat(app.query(NewClass.class, "select familyName, size(labels) from Customer", RENAME, renames))
                .containsExactly(row("Byron", 2), row(null, 0));
        assertThat(app.query(NewClass.class, "select max(id) from Customer"))
                .as("the sequence goes on")
                .containsExactly(52L);
    }

    @Test
    void anAttributeDoesNotLeaveItsDataBehind() {
        assertThat(app.refusal(NewColumn.class))
                .contains("Client.surname", "would start empty", "'Client.surname=last'");
        assertThat(app.query(NewColumn.class, "select surname from Client", RENAME, "Client.surname=last"))
                .containsExactly("Byron", "Byron");
    }

    @Test
    void slipsInTheSettingAreRefused() {
        assertThat(app.refusal(NewAttributes.class, RENAME, "Client.surnmae=lastName"))
                .contains("Did you mean 'surname'?");
        assertThat(app.refusal(NewAttributes.class, RENAME, "Client.surname=lastNmae"))
                .contains("Did you mean 'lastName'?");
        assertThat(app.refusal(NewClass.class, RENAME, "Cleint=Customer")).contains("Did you mean 'Client'?");
        assertThat(app.refusal(NewClass.class, RENAME, "Client")).contains(RENAME + " has the term 'Client'");
        assertThat(app.refusal(NewClass.class, DROP, "a.b.c")).contains(DROP + " has the term 'a.b.c'");
    }

    @Test
    void renamesFollowSnakeCase() {
        String[] snake = {"pjo.naming.case", "snake-case", RENAME, "Client.surname=lastName"};
        assertThat(app.query(NewAttributes.class, "select lastName from Client where id = 1", snake))
                .containsExactly("Byron");
    }
}
