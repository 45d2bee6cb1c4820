package org.pjo.evolution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Index;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.SchemaValidationException;
import jakarta.persistence.Table;
import org.junit.jupiter.api.Test;

/** Constraints and indexes follow the mapping where the rows allow, and validation lists what differs. */
class ConstraintChangeTest extends EvolutionTestBase {
    private static final String ACTION = PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION;

    interface Free {
        @Entity
        class Member extends Numbered {
            String email;
            Long sponsor_id;
        }
    }

    interface Unique {
        @Entity
        class Member extends Numbered {
            @Column(unique = true)
            String email = "ada@example.org";
        }
    }

    interface Required {
        @Entity
        class Member extends Numbered {
            @Column(nullable = false, length = 20)
            String email;
        }
    }

    interface RequiredAddition {
        @Entity
        class Member extends Numbered {
            @Column(nullable = false)
            String town;
        }
    }

    interface Related {
        @Entity
        class Member extends Numbered {
            String email;

            @ManyToOne
            Member sponsor;
        }
    }

    interface Indexed {
        @Entity
        class Club extends Numbered {}

        @Entity
        @Table(indexes = @Index(columnList = "email"))
        class Member extends Numbered {
            @Column(length = 400)
            String email;

            Long sponsor_id;
            String town;
        }
    }

    private void store(String email) {
        app.persist(Free.class, with(new Free.Member(), member -> member.email = email));
    }

    @Test
    void aNewIndexFindsTheOldRows() {
        store("ada@example.org");
        assertThat(app.query(Indexed.class, "select id from Member where email = 'ada@example.org'"))
                .containsExactly(1L);
    }

    @Test
    void aUniqueConstraintComesAndGoes() {
        store("ada@example.org");
        assertThatThrownBy(() -> app.persist(Unique.class, new Unique.Member()))
                .isInstanceOf(PersistenceException.class);
        store("ada@example.org");
        assertThat(app.refusal(Unique.class)).contains("Member.email", "'ada@example.org'", "take the constraint out");
    }

    @Test
    void nullsAndLongValuesRefuseTighterLimits() {
        store("ada@example.org");
        assertThatThrownBy(() -> app.persist(Required.class, new Required.Member()))
                .isInstanceOf(PersistenceException.class);
        store("a.rather.long.name@example.org");
        assertThat(app.refusal(Required.class)).contains("Member.email", "at most 20");
        app.run(
                Free.class,
                manager -> manager.createQuery("update Member set email = null").executeUpdate());
        assertThat(app.refusal(Required.class)).contains("Member.email", "holds null");
    }

    @Test
    void aRequiredFieldNeedsADefaultOnceThereAreRows() {
        app.persist(Free.class);
        app.persist(RequiredAddition.class);
        store("ada@example.org");
        app.run(Free.class, manager -> {}, DROP, "Member.town");
        assertThat(app.refusal(RequiredAddition.class)).contains("Member.town must not be null", "Give it a default");
    }

    @Test
    void aRelationshipOverDanglingIdsIsRefused() {
        app.persist(Free.class, with(new Free.Member(), member -> member.sponsor_id = 99L));
        assertThat(app.refusal(Related.class)).contains("Member.sponsor", "99");
    }

    @Test
    void validationListsEachDifferenceAndChangesNothing() {
        store("ada@example.org");
        app.run(Free.class, manager -> {}, ACTION, "validate");
        assertThat(app.refusal(Indexed.class, ACTION, "validate"))
                .contains("table Club does not exist", "sequence Club_SEQ", "no column town", "no index on [email]")
                .contains("Member.email is VARCHAR(255)", "asks for VARCHAR(400)");
        app.persist(Indexed.class);
        app.run(Indexed.class, manager -> {}, ACTION, "validate");
    }

    @Test
    void theSchemaManagerGivesOneFailureForEachDifference() throws SchemaValidationException {
        try (EntityManagerFactory older = app.start(Required.class)) {
            older.getSchemaManager().validate();
            app.persist(Unique.class);
            SchemaValidationException report =
                    catchThrowableOfType(SchemaValidationException.class, older.getSchemaManager()::validate);
            assertThat(report.getFailures()).hasSize(2);
            assertThat(report).hasMessageContainingAll("no longer declares", "VARCHAR(20) NOT NULL");
        }
    }
}
