package org.pjo.enhancement;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityNotFoundException;
import jakarta.persistence.PersistenceException;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.pjo.testing.Database;

class LazyReferenceTest {
    @RegisterExtension
    static final Database DB = new Database(Writer.class);

    @BeforeEach
    void storeAMentorAndAPupil() {
        Writer mentor = new Writer(1, "Ibsen", null);
        DB.persist(mentor, new Writer(2, "Joyce", mentor));
    }

    private static boolean isLoaded(Object entity) {
        return DB.factory().getPersistenceUnitUtil().isLoaded(entity);
    }

    private static <T> T stored(Function<Writer, T> attribute) {
        return DB.call(manager -> attribute.apply(manager.find(Writer.class, 1L)));
    }

    @Test
    void isAProxyOnlyIfTheClassIsPlain() throws Exception {
        EntityManager manager = DB.manager();
        Writer mentor = manager.find(Writer.class, 2L).getMentor();

        assertThat(mentor.getClass() == Writer.class).isEqualTo(BothWaysTest.ENHANCED);
        assertThat(mentor.getClass().getName().contains("$$")).isNotEqualTo(BothWaysTest.ENHANCED);
        assertThat(mentor.getId()).isEqualTo(1);
        assertThat(Tools.getByReflection(mentor, "version")).isNotNull();
        assertThat(isLoaded(mentor)).isFalse();
        assertThat(manager.find(Writer.class, 1L)).isSameAs(mentor);
        assertThat(isLoaded(mentor)).isTrue();
    }

    @Test
    void loadsOnTheFirstUseOfAnyKindOfField() {
        assertThat(DB.manager().getReference(Writer.class, 1L).getName()).isEqualTo("Ibsen");
        assertThat(DB.manager().getReference(Writer.class, 1L).getCity()).isEqualTo("Oslo");
        assertThat(DB.manager().getReference(Writer.class, 1L).getFee()).isEqualTo(new Writer.Fee(100, "NOK"));
        assertThat(DB.manager().getReference(Writer.class, 1L).getPrizes()).containsExactly("first");
        assertThat(DB.manager().getReference(Writer.class, 1L).getBiography()).isEqualTo("Life of Ibsen");
    }

    @Test
    void keepsAWriteHoweverItIsMade() {
        DB.run(manager -> manager.getReference(Writer.class, 1L).setName("by setter"));
        assertThat(stored(Writer::getName)).isEqualTo("by setter");

        DB.run(manager -> Writer.Editor.rename(manager.getReference(Writer.class, 1L), "by nested class"));
        assertThat(stored(Writer::getName)).isEqualTo("by nested class");

        DB.run(manager -> Tools.setByReflection(manager.getReference(Writer.class, 1L), "name", "by reflection"));
        assertThat(stored(Writer::getName)).isEqualTo("by reflection");

        DB.run(manager -> {
            Writer writer = manager.getReference(Writer.class, 1L);
            Tools.setByReflection(writer, "name", "before loading");
            writer.getPrizes().add("second");
        });
        assertThat(stored(Writer::getName)).isEqualTo("before loading");

        DB.run(manager -> Tools.setByReflection(manager.find(Writer.class, 1L), "name", "after loading"));
        assertThat(stored(Writer::getName)).isEqualTo("after loading");
        assertThat(stored(Writer::getCity)).isEqualTo("Oslo");
        assertThat(stored((Writer writer) -> List.copyOf(writer.getPrizes())).toString())
                .isEqualTo("[first, second]");
    }

    @Test
    void equalsAnOrdinaryInstanceEvenIfEqualsAsksForTheClass() {
        Writer ordinary = new Writer(1, "Ibsen", null);

        assertThat(DB.manager().getReference(Writer.class, 1L).equals(ordinary)).isTrue();
        assertThat(DB.manager().getReference(Writer.class, 1L).hashCode()).isEqualTo(ordinary.hashCode());
        assertThat(DB.manager()
                        .getReference(Writer.class, 1L)
                        .equals(DB.manager().getReference(Writer.class, 1L)))
                .isTrue();
    }

    @Test
    void refusesToLoadOnceDetached() {
        Writer mentor = DB.call(manager -> manager.find(Writer.class, 2L).getMentor());

        assertThat(mentor.getId()).isEqualTo(1);
        assertThatThrownBy(mentor::getName)
                .isInstanceOf(PersistenceException.class)
                .hasMessageContaining("Cannot load Writer 1")
                .hasMessageContaining("JOIN FETCH");
    }

    @Test
    void reportsAMissingRow() {
        EntityManager manager = DB.manager();

        assertThatThrownBy(() -> manager.getReference(Writer.class, 9L).getName())
                .isInstanceOf(EntityNotFoundException.class);
    }

    @Test
    void staysAReferenceThroughSerialisationSoThatMergeErasesNothing() throws Exception {
        Writer pupil = Tools.serialised(DB.call(manager -> manager.find(Writer.class, 2L)));

        assertThat(pupil.getBiography()).isEqualTo("Life of Joyce");
        assertThat(pupil.getMentor().getId()).isEqualTo(1);
        assertThat(isLoaded(pupil.getMentor())).isFalse();
        DB.run(manager -> manager.merge(pupil.getMentor()));
        assertThat(stored(Writer::getName)).isEqualTo("Ibsen");
    }

    @Test
    void isSerialisedAsTheEntityClassOnceLoaded() throws Exception {
        Writer reference = DB.manager().getReference(Writer.class, 1L);
        reference.getName();

        Writer copy = Tools.serialised(reference);

        assertThat(copy.getClass()).isEqualTo(Writer.class);
        assertThat(copy.getCity()).isEqualTo("Oslo");
    }

    @Test
    void looksLikeTheEntityToJackson() throws Exception {
        ObjectMapper json = new ObjectMapper();

        assertThat(json.readTree(json.writeValueAsString(DB.manager().getReference(Writer.class, 2L))))
                .isEqualTo(
                        json.readTree(json.writeValueAsString(new Writer(2, "Joyce", new Writer(1, "Ibsen", null)))));
    }
}
