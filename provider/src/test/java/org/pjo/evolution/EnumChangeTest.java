package org.pjo.evolution;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Index;
import jakarta.persistence.Table;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A stored enum value never comes to mean another constant. */
class EnumChangeTest extends EvolutionTestBase {
    interface First {
        enum Status {
            OPEN,
            PAID,
            SENT
        }

        @Entity
        @Table(indexes = @Index(columnList = "status"))
        class Sale extends Numbered {
            Status status;
        }
    }

    interface Appended {
        enum Status {
            OPEN,
            PAID,
            SENT,
            LOST
        }

        @Entity
        class Sale extends Numbered {
            Status status = Status.LOST;
        }
    }

    interface Inserted {
        enum Status {
            OPEN,
            HELD,
            PAID,
            SENT
        }

        @Entity
        class Sale extends Numbered {
            Status status;
        }
    }

    interface ByName {
        enum Status {
            SENT,
            HELD,
            PAID,
            OPEN
        }

        @Entity
        @Table(indexes = @Index(columnList = "status"))
        class Sale extends Numbered {
            @Enumerated(EnumType.STRING)
            Status status;
        }
    }

    interface Renamed {
        enum Status {
            NEW,
            SENT
        }

        @Entity
        @Table(indexes = @Index(columnList = "status"))
        class Sale extends Numbered {
            Status status;
        }
    }

    interface RenamedByName {
        enum Status {
            NEW,
            PAID,
            SENT
        }

        @Entity
        @Table(indexes = @Index(columnList = "status"))
        class Sale extends Numbered {
            @Enumerated(EnumType.STRING)
            Status status;
        }
    }

    private void store(First.Status... statuses) {
        app.persist(
                First.class,
                Stream.of(statuses)
                        .map(status -> with(new First.Sale(), sale -> sale.status = status))
                        .toArray());
    }

    private String statuses(Class<?> release, String... settings) {
        return app.query(release, "select status from Sale order by id", settings)
                .toString();
    }

    @Test
    void aConstantAtTheEndNeedsNoStep() {
        store(First.Status.SENT, null);
        app.persist(Appended.class, new Appended.Sale());
        assertThat(statuses(Appended.class)).isEqualTo("[SENT, null, LOST]");
        assertThat(app.refusal(First.class)).contains("Status.LOST", "Sale.status", "Put the constant back");
    }

    @Test
    void ordinalsThatMoveAreRefusedOnlyIfARowHoldsThem() {
        store(First.Status.OPEN);
        assertThat(statuses(Inserted.class)).isEqualTo("[OPEN]");
        store(First.Status.PAID);
        assertThat(app.refusal(Inserted.class))
                .contains("Sale.status would be misread", "1 for Status.PAID, which is now 2", "EnumType.STRING");
    }

    @Test
    void ordinalsBecomeNamesAndNamesOrdinals() {
        store(First.Status.values());
        assertThat(statuses(ByName.class)).isEqualTo("[OPEN, PAID, SENT]");
        assertThat(app.query(ByName.class, "select id from Sale where status = 'PAID'"))
                .containsExactly(2L);
        assertThat(statuses(Inserted.class)).isEqualTo("[OPEN, PAID, SENT]");
    }

    @Test
    void declaredRenamesMergeOrdinalsOnce() {
        store(First.Status.values());
        assertThat(app.refusal(Renamed.class)).contains("'Status.OPEN=<new name>'");
        String renames = "Status.OPEN=NEW, Status.PAID=NEW";
        assertThat(statuses(Renamed.class, RENAME, renames)).isEqualTo("[NEW, NEW, SENT]");
        assertThat(statuses(Renamed.class, RENAME, renames)).isEqualTo("[NEW, NEW, SENT]");
        assertThat(app.query(Renamed.class, "select id from Sale where status = 'NEW'"))
                .containsExactly(1L, 2L);
    }

    @Test
    void aDeclaredRenameRewritesNames() {
        app.persist(ByName.class, with(new ByName.Sale(), sale -> sale.status = ByName.Status.OPEN));
        assertThat(app.refusal(RenamedByName.class)).contains("Status.OPEN", "Sale.status");
        assertThat(app.refusal(RenamedByName.class, RENAME, "Status.OPEN=NWE")).contains("Did you mean 'NEW'?");
        assertThat(app.query(
                        RenamedByName.class, "select id from Sale where status = 'NEW'", RENAME, "Status.OPEN=NEW"))
                .containsExactly(1L);
    }

    interface Elements {
        @Entity
        class Sale extends Numbered {
            @ElementCollection
            Set<First.Status> history = Set.of(First.Status.PAID);
        }
    }

    interface ElementsMoved {
        @Entity
        class Sale extends Numbered {
            @ElementCollection
            Set<Inserted.Status> history;
        }
    }

    interface ElementsByName {
        @Entity
        class Sale extends Numbered {
            @ElementCollection
            @Enumerated(EnumType.STRING)
            Set<Inserted.Status> history;
        }
    }

    @Test
    void elementsAreGuardedToo() {
        app.persist(Elements.class, new Elements.Sale());
        assertThat(app.refusal(ElementsMoved.class)).contains("Sale.history would be misread");
        assertThat(app.query(ElementsByName.class, "select h from Sale s join s.history h"))
                .containsExactly(Inserted.Status.PAID);
    }
}
