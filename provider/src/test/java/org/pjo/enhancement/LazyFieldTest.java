package org.pjo.enhancement;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.persistence.EntityManager;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.NullAndEmptySource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pjo.testing.Database;

class LazyFieldTest {
    private static final String LIFE = "Life of Ibsen";

    @RegisterExtension
    static final Database DB = new Database(Writer.class);

    @BeforeEach
    void storeAWriter() {
        DB.persist(new Writer(1, "Ibsen", null));
    }

    private static Writer detached() {
        return DB.call(manager -> manager.find(Writer.class, 1L));
    }

    @Test
    void isDecodedOnFirstUseIfTheClassIsEnhanced() {
        Writer writer = DB.manager().find(Writer.class, 1L);
        var util = DB.factory().getPersistenceUnitUtil();

        assertThat(util.isLoaded(writer, "biography")).isNotEqualTo(BothWaysTest.ENHANCED);
        assertThat(writer.getBiography()).isEqualTo(LIFE);
        assertThat(util.isLoaded(writer, "biography")).isTrue();
    }

    @Test
    void isLoadedOnRequest() throws Exception {
        Writer writer = DB.manager().find(Writer.class, 1L);

        DB.factory().getPersistenceUnitUtil().load(writer, "biography");

        assertThat(Tools.getByReflection(writer, "biography")).isEqualTo(LIFE);
    }

    @Test
    void keepsTheValueItHadWhenItsEntityWasLoaded() {
        Writer before = detached();

        DB.run(manager -> manager.remove(manager.find(Writer.class, 1L)));

        assertThat(before.getBiography()).isEqualTo(LIFE);
    }

    @Test
    void isNoChangeWhenReadOrSetToItself() throws Exception {
        Object version = Tools.getByReflection(detached(), "version");

        DB.run(manager -> manager.find(Writer.class, 1L).getBiography());
        DB.run(manager -> manager.find(Writer.class, 1L).setBiography(LIFE));

        assertThat(Tools.getByReflection(detached(), "version")).isEqualTo(version);
    }

    @Test
    void survivesAnUpdateAMergeAndANewPersistThatNeverReadIt() {
        DB.run(manager -> manager.find(Writer.class, 1L).setName("Henrik"));
        Writer merged = detached();
        DB.run(manager -> manager.merge(merged));
        DB.run(manager -> {
            Writer writer = manager.find(Writer.class, 1L);
            manager.remove(writer);
            manager.flush();
            manager.persist(writer);
        });

        assertThat(detached().getBiography()).isEqualTo(LIFE);
        assertThat(DB.manager().find(Writer.class, 1L).getPrizes()).containsExactly("first");
    }

    @ParameterizedTest
    @NullAndEmptySource
    @ValueSource(strings = "rewritten")
    void keepsWhatIsWrittenBeforeItIsRead(String text) {
        DB.run(manager -> Tools.setByReflection(manager.find(Writer.class, 1L), "biography", text));
        assertThat(detached().getBiography()).isEqualTo(text);

        DB.run(manager -> manager.find(Writer.class, 1L).setBiography(LIFE));
        Writer source = detached();
        source.setBiography(text);
        DB.run(manager -> manager.merge(source));
        assertThat(detached().getBiography()).isEqualTo(text);
    }

    @Test
    void isReplacedByARefresh() {
        EntityManager manager = DB.manager();
        Writer writer = manager.find(Writer.class, 1L);
        DB.run(other -> other.find(Writer.class, 1L).setBiography("revised"));

        manager.refresh(writer);

        assertThat(writer.getBiography()).isEqualTo("revised");
    }
}
