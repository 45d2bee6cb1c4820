package org.pjo.context;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.persistence.CascadeType;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.PostLoad;
import jakarta.persistence.PostPersist;
import jakarta.persistence.PostRemove;
import jakarta.persistence.PostUpdate;
import jakarta.persistence.PrePersist;
import jakarta.persistence.PreRemove;
import jakarta.persistence.PreUpdate;
import jakarta.persistence.RollbackException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.pjo.testing.Database;

class CallbackTest {
    @RegisterExtension
    static final Database DB = new Database(Page.class);

    private static final List<String> EVENTS = new ArrayList<>();
    private static BiConsumer<String, Page> reaction;

    @Entity
    static class Page {
        @Id
        @GeneratedValue
        Long id;

        String text;
        int edits;

        @ManyToOne(cascade = CascadeType.PERSIST)
        Page parent;

        private void on(String event) {
            EVENTS.add(event);
            reaction.accept(event, this);
        }

        @PrePersist
        void prePersist() {
            on("PrePersist");
        }

        @PostPersist
        void postPersist() {
            on("PostPersist");
        }

        @PreUpdate
        void preUpdate() {
            on("PreUpdate");
        }

        @PostUpdate
        void postUpdate() {
            on("PostUpdate");
        }

        @PreRemove
        void preRemove() {
            on("PreRemove");
        }

        @PostRemove
        void postRemove() {
            on("PostRemove");
        }

        @PostLoad
        void postLoad() {
            on("PostLoad");
        }
    }

    @BeforeEach
    void forget() {
        EVENTS.clear();
        reaction = (event, page) -> {};
    }

    private static void on(String wanted, Consumer<Page> action) {
        reaction = (event, page) -> {
            if (event.equals(wanted)) {
                action.accept(page);
            }
        };
    }

    private static Page read(Page page) {
        return DB.manager().find(Page.class, page.id);
    }

    @Test
    void eachEventComesOnceAndOnlyWhenDue() {
        Page page = new Page();
        DB.persist(page);
        DB.run(em -> em.find(Page.class, page.id));
        DB.run(em -> em.find(Page.class, page.id).text = "a");
        DB.run(em -> em.remove(em.find(Page.class, page.id)));
        assertThat(String.join(" ", EVENTS))
                .isEqualTo(
                        "PrePersist PostPersist PostLoad PostLoad PreUpdate PostUpdate PostLoad PreRemove PostRemove");
    }

    @Test
    void whatPreUpdateChangesIsStoredAlsoInOtherEntities() {
        Page page = new Page();
        page.parent = new Page();
        DB.persist(page.parent, page);
        on("PreUpdate", updated -> {
            updated.edits++;
            if (updated.parent != null) {
                updated.parent.text = "touched";
            }
        });
        DB.run(em -> {
            em.find(Page.class, page.parent.id);
            em.find(Page.class, page.id).text = "a";
        });
        assertThat(read(page).edits).isEqualTo(1);
        assertThat(read(page).parent.text).isEqualTo("touched");
    }

    @Test
    void whatPostPersistDerivesFromTheIdIsStored() {
        on("PostPersist", stored -> stored.text = "P" + stored.id);
        Page page = new Page();
        DB.persist(page);
        assertThat(read(page).text).isEqualTo("P" + page.id);
    }

    @Test
    void postLoadSeesEagerTargetsFilled() {
        Page page = new Page();
        page.parent = new Page();
        page.parent.text = "top";
        DB.persist(page);
        on("PostLoad", loaded -> EVENTS.add(loaded.parent == null ? "-" : loaded.parent.text));
        read(page);
        assertThat(EVENTS).contains("top");
    }

    @Test
    void aCallbackMayRunAQuery() {
        DB.run(em -> {
            reaction = (event, page) ->
                    em.createQuery("select count(p) from Page p").getSingleResult();
            Page page = new Page();
            page.parent = new Page();
            em.persist(page);
        });
        assertThat(EVENTS).containsExactly("PrePersist", "PrePersist", "PostPersist", "PostPersist");
    }

    @Test
    void aCallbackThatThrowsAtCommitUndoesTheTransaction() {
        on("PostPersist", stored -> {
            throw new ArithmeticException("no");
        });
        Page page = new Page();
        assertThatThrownBy(() -> DB.persist(page))
                .isInstanceOf(RollbackException.class)
                .hasCauseInstanceOf(ArithmeticException.class);
        assertThat(read(page)).isNull();
    }

    @Test
    void anErrorInTheMiddleOfAFlushDoomsTheTransaction() {
        on("PostPersist", stored -> {
            throw new StackOverflowError();
        });
        EntityManager em = DB.manager();
        em.getTransaction().begin();
        em.persist(new Page());
        assertThatThrownBy(em::flush).isInstanceOf(StackOverflowError.class);
        assertThat(em.getTransaction().getRollbackOnly()).isTrue();
    }
}
