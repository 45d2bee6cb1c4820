package org.pjo.context;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.persistence.Basic;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityExistsException;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityNotFoundException;
import jakarta.persistence.FetchType;
import jakarta.persistence.FlushModeType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.RollbackException;
import jakarta.persistence.TransactionRequiredException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.pjo.testing.Database;

class LifeCycleTest {
    @RegisterExtension
    static final Database DB = new Database(Note.class, Tag.class);

    @Entity
    static class Note {
        @Id
        @GeneratedValue
        Long id;

        String text;

        @Column(updatable = false)
        String author;

        @Column(unique = true)
        String slug;

        @Basic(fetch = FetchType.LAZY)
        private byte[] scan;

        Note() {}

        Note(String text) {
            this.text = text;
        }

        Long getId() {
            return id;
        }

        String getText() {
            return text;
        }

        void setText(String text) {
            this.text = text;
        }

        byte[] getScan() {
            return scan;
        }

        void setScan(byte[] scan) {
            this.scan = scan;
        }

        @Override
        public boolean equals(Object other) {
            throw new AssertionError("The context must not use an entity's equals");
        }

        @Override
        public int hashCode() {
            throw new AssertionError("The context must not use an entity's hashCode");
        }
    }

    @Entity
    static class Tag {
        @Id
        String name;

        int uses;

        Tag() {}

        Tag(String name, int uses) {
            this.name = name;
            this.uses = uses;
        }
    }

    private static Long stored(String text) {
        Note note = new Note(text);
        DB.persist(note);
        return note.id;
    }

    private static String textOf(Long id) {
        return DB.manager().find(Note.class, id).text;
    }

    @Test
    void persistSetsTheIdAndKeepsTheInstance() {
        DB.run(em -> {
            Note note = new Note("a");
            em.persist(note);
            em.persist(note);
            assertThat(note.id).isNotNull();
            assertThat(em.contains(note)).isTrue();
            assertThat(em.find(Note.class, note.id)).isSameAs(note);
        });
    }

    @Test
    void changesAreStoredButNotThoseOfColumnsThatAreNotUpdatable() {
        Long id = stored("a");
        DB.run(em -> {
            Note note = em.find(Note.class, id);
            note.text = "b";
            note.author = "nobody";
        });
        assertThat(textOf(id)).isEqualTo("b");
        assertThat(DB.manager().find(Note.class, id).author).isNull();
    }

    @Test
    void aLazyFieldIsReadChangedAndKeptAfterDetachment() {
        Note note = new Note("a");
        note.setScan(new byte[] {1, 2});
        DB.persist(note);
        DB.run(em -> em.find(Note.class, note.id).setText("b"));
        DB.run(em -> em.find(Note.class, note.id).getScan()[0] = 7);
        assertThat(DB.call(em -> em.find(Note.class, note.id)).getScan()).containsExactly(7, 2);
        Note detached = DB.call(em -> em.find(Note.class, note.id));
        DB.run(em -> em.merge(detached));
        assertThat(DB.manager().find(Note.class, note.id).getScan()).containsExactly(7, 2);
        DB.run(em -> em.find(Note.class, note.id).setScan(new byte[0]));
        assertThat(DB.manager().find(Note.class, note.id).getScan()).isEmpty();
    }

    @Test
    void workOutsideATransactionWaitsForTheNextOne() {
        EntityManager em = DB.manager();
        em.persist(new Tag("a", 1));
        assertThat(DB.manager().find(Tag.class, "a")).isNull();
        assertThatThrownBy(em::flush).isInstanceOf(TransactionRequiredException.class);
        em.getTransaction().begin();
        em.getTransaction().commit();
        assertThat(DB.manager().find(Tag.class, "a").uses).isEqualTo(1);
    }

    @Test
    void flushedWorkIsVisibleOnlyToItsTransactionAndRollsBack() {
        EntityManager em = DB.manager();
        em.getTransaction().begin();
        Tag tag = new Tag("a", 1);
        em.persist(tag);
        assertThat(em.createQuery("select count(t) from Tag t").getSingleResult())
                .isEqualTo(1L);
        assertThat(DB.manager().find(Tag.class, "a")).isNull();
        em.getTransaction().rollback();
        assertThat(em.contains(tag)).isFalse();
        assertThat(em.find(Tag.class, "a")).isNull();
    }

    @Test
    void commitModeDoesNotFlushBeforeAQuery() {
        DB.run(em -> {
            em.setFlushMode(FlushModeType.COMMIT);
            em.persist(new Tag("a", 1));
            assertThat(em.createQuery("select count(t) from Tag t").getSingleResult())
                    .isEqualTo(0L);
        });
    }

    @Test
    void aRemovedEntityIsNotFoundAndCanBePersistedAgain() {
        Long id = stored("a");
        DB.run(em -> {
            Note note = em.find(Note.class, id);
            em.remove(note);
            em.remove(note);
            assertThat(em.contains(note)).isFalse();
            assertThat(em.find(Note.class, id)).isNull();
            em.persist(note);
            em.remove(note);
            em.flush();
            em.persist(note);
        });
        assertThat(textOf(id)).isEqualTo("a");
    }

    @Test
    void aRemovedIdCanGoToANewInstanceInTheSameFlush() {
        DB.persist(new Tag("a", 1));
        DB.run(em -> {
            Tag old = em.find(Tag.class, "a");
            em.remove(old);
            em.persist(new Tag("a", 2));
            em.remove(old);
        });
        assertThat(DB.manager().find(Tag.class, "a").uses).isEqualTo(2);
    }

    @Test
    void uniqueValuesCanBeSwapped() {
        Note first = new Note("1");
        Note second = new Note("2");
        first.slug = "x";
        second.slug = "y";
        DB.persist(first, second);
        DB.run(em -> {
            em.find(Note.class, first.id).slug = "y";
            em.find(Note.class, second.id).slug = "x";
        });
        assertThat(DB.manager().find(Note.class, first.id).slug).isEqualTo("y");
    }

    @Test
    void aRefusedCommitLeavesNothingBehind() {
        DB.persist(new Tag("a", 1));
        EntityManager em = DB.manager();
        em.getTransaction().begin();
        em.persist(new Tag("b", 1));
        em.flush();
        em.persist(new Tag("a", 2));
        assertThatThrownBy(em.getTransaction()::commit)
                .isInstanceOf(RollbackException.class)
                .hasCauseInstanceOf(EntityExistsException.class);
        assertThat(em.getTransaction().isActive()).isFalse();
        assertThat(em.find(Tag.class, "b")).isNull();
        assertThat(em.find(Tag.class, "a").uses).isEqualTo(1);
    }

    @Test
    void aRefusedFlushNamesTheColumnAndDoomsTheTransaction() {
        EntityManager em = DB.manager();
        em.getTransaction().begin();
        em.persist(new Note("x".repeat(256)));
        assertThatThrownBy(em::flush)
                .isInstanceOf(PersistenceException.class)
                .hasMessageContaining("text")
                .hasMessageContaining("255");
        assertThat(em.getTransaction().getRollbackOnly()).isTrue();
    }

    @Test
    void misuseIsRefused() {
        Long id = stored("a");
        Note detached = DB.call(em -> em.find(Note.class, id));
        EntityManager em = DB.manager();
        assertThatThrownBy(() -> em.persist(detached))
                .isInstanceOf(EntityExistsException.class)
                .hasMessageContaining("merge");
        assertThatThrownBy(() -> em.remove(detached)).isInstanceOf(IllegalArgumentException.class);
        assertThatThrownBy(() -> em.refresh(detached)).isInstanceOf(IllegalArgumentException.class);
        assertThatThrownBy(() -> em.persist("text")).isInstanceOf(IllegalArgumentException.class);
        assertThatThrownBy(() -> em.find(Note.class, "1")).isInstanceOf(IllegalArgumentException.class);
        assertThatThrownBy(() -> em.find(Note.class, null)).isInstanceOf(IllegalArgumentException.class);
        assertThatThrownBy(() -> em.persist(new Tag(null, 0)))
                .isInstanceOf(PersistenceException.class)
                .hasMessageContaining("Tag.name");
        em.persist(new Tag("a", 1));
        assertThatThrownBy(() -> em.persist(new Tag("a", 2))).isInstanceOf(EntityExistsException.class);
    }

    @Test
    void anIdCannotChange() {
        DB.persist(new Tag("a", 1));
        assertThatThrownBy(() -> DB.run(em -> em.find(Tag.class, "a").name = "b"))
                .hasMessageContaining("An id cannot change");
    }

    @Test
    void aDetachedEntityIsNotWrittenEvenIfItsIdWasCleared() {
        Long id = stored("a");
        DB.run(em -> {
            Note note = em.find(Note.class, id);
            note.id = null;
            note.text = "copy";
            em.detach(note);
            em.persist(note);
            assertThat(note.id).isNotEqualTo(id);
        });
        assertThat(textOf(id)).isEqualTo("a");
    }

    @Test
    void refreshDropsChangesAndSeesOtherCommits() {
        Long id = stored("a");
        EntityManager em = DB.manager();
        Note note = em.find(Note.class, id);
        note.text = "mine";
        DB.run(other -> other.find(Note.class, id).text = "theirs");
        em.refresh(note);
        assertThat(note.text).isEqualTo("theirs");
        DB.run(other -> other.remove(other.getReference(Note.class, id)));
        assertThatThrownBy(() -> em.refresh(note)).isInstanceOf(EntityNotFoundException.class);
    }

    @Test
    void aReferenceLoadsOnFirstUseAndKeepsItsIdentity() {
        Long id = stored("a");
        DB.run(em -> {
            Note reference = em.getReference(Note.class, id);
            assertThat(reference.getId()).isEqualTo(id);
            assertThat(DB.factory().getPersistenceUnitUtil().isLoaded(reference))
                    .isFalse();
            reference.setText(reference.getText() + "b");
            assertThat(em.find(Note.class, id)).isSameAs(reference);
        });
        assertThat(textOf(id)).isEqualTo("ab");
    }

    @Test
    void aFieldWrittenOnAReferenceIsNotLost() {
        Long id = stored("a");
        DB.run(em -> em.getReference(Note.class, id).text = "b");
        assertThat(textOf(id)).isEqualTo("b");
    }

    @Test
    void aReferenceFailsClearlyIfItIsMissingOrDetached() {
        Long id = stored("a");
        Note missing = DB.manager().getReference(Note.class, id + 1);
        assertThatThrownBy(missing::getText).isInstanceOf(EntityNotFoundException.class);
        Note detached = DB.call(em -> em.getReference(Note.class, id));
        assertThatThrownBy(detached::getText)
                .isInstanceOf(PersistenceException.class)
                .hasMessageContaining("detached");
    }

    @Test
    void twoTransactionsThatChangeDifferentColumnsBothWin() {
        Long id = stored("a");
        DB.run(em -> {
            Note note = em.find(Note.class, id);
            DB.run(other -> other.find(Note.class, id).slug = "theirs");
            note.text = "mine";
        });
        Note note = DB.manager().find(Note.class, id);
        assertThat(note.text + " " + note.slug).isEqualTo("mine theirs");
    }

    @Test
    void manyEntitiesKeepTheirIdentityThroughDetachments() {
        DB.run(em -> {
            List<Tag> tags = new ArrayList<>();
            for (int i = 0; i < 1000; i++) {
                tags.add(new Tag("t" + i, i));
                em.persist(tags.get(i));
            }
            em.flush();
            tags.subList(0, 900).forEach(em::detach);
            for (int i = 0; i < 1000; i++) {
                assertThat(em.find(Tag.class, "t" + i) == tags.get(i)).isEqualTo(i >= 900);
            }
        });
    }
}
