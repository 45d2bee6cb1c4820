package org.pjo.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pjo.heap.objects.ObjectHeap;
import org.pjo.store.HeapTools;

/** A heap of every released format opens whole. The fixtures are never written again. */
class FormatTest {
    @TempDir
    Path directory;

    @ParameterizedTest
    @CsvSource({"1, closed", "1, crashed"})
    void anEarlierHeapOpensWhole(int format, String state) throws IOException, SQLException {
        Fixtures.unpack(getClass().getResourceAsStream("format-" + format + ".zip"), directory);
        Path heap = directory.resolve(state);
        try (EntityManagerFactory factory = Fixtures.open(heap, "validate")) {
            factory.runInTransaction(FormatTest::checkEntities);
            factory.runInTransaction(FormatTest::checkNewIds);
        }
        try (Connection connection = DriverManager.getConnection("jdbc:pjo:" + heap);
                Statement statement = connection.createStatement()) {
            checkSql(statement);
        }
        try (ObjectHeap objects = ObjectHeap.load(heap)) {
            assertThat(objects.getRoot("keepsakes", Keepsakes.class))
                    .matches(loaded -> loaded.self == loaded)
                    .usingRecursiveComparison()
                    .isEqualTo(new Keepsakes());
        }
        assertThat(HeapTools.check(heap, done -> {}).problems()).isEmpty();
    }

    @Test
    void theCurrentFormatHasAFixture() throws IOException, SQLException {
        Fixtures.write(directory.resolve("heap"), directory.resolve("new.zip"));
        int format = HeapTools.info(directory.resolve("heap")).format();
        assertThat(getClass().getResource("format-" + format + ".zip"))
                .as("run Fixtures for format %d", format)
                .isNotNull();
    }

    private static void checkEntities(EntityManager manager) {
        Archive.Box box = manager.find(Archive.Box.class, 1L);
        Archive.Box written = Archive.box();
        assertThat(List.copyOf(box.items))
                .usingRecursiveComparison()
                .ignoringFieldsMatchingRegexes("(.*\\.)?id")
                .isEqualTo(written.items);
        assertThat(box.labels).extracting(label -> label.place).containsExactly(new Archive.Place("Attic", -3));
        assertThat(box.places).isEqualTo(written.places);
        assertThat(box.words).containsExactlyElementsOf(written.words);
        assertThat(manager.createQuery("select i from Item i where i.title = 'Item 7'")
                        .getSingleResult())
                .isSameAs(box.items.get(1));
        assertThat(manager.find(Archive.Kinds.class, Archive.kinds().id))
                .usingRecursiveComparison()
                .isEqualTo(Archive.kinds());
        assertThat(manager.find(Archive.Kinds.class, new UUID(0, 0))).hasAllNullFieldsOrPropertiesExcept("id");
        assertThat(manager.createQuery("select type(n) from Note n order by n.id", Object.class)
                        .getResultList())
                .containsExactly(Archive.Note.class, Archive.Memo.class);
    }

    private static void checkNewIds(EntityManager manager) {
        Archive.Box box = new Archive.Box();
        Archive.Item item = new Archive.Item();
        Archive.Note note = new Archive.Note();
        List.of(box, item, note).forEach(manager::persist);
        manager.flush();
        assertThat(box.id).isGreaterThan(1);
        assertThat(item.id).isGreaterThan(300);
        assertThat(note.id).isGreaterThan(2);
    }

    private static void checkSql(Statement statement) throws SQLException {
        assertThat(text(statement, "select concat_ws(' ', name, months, pass, box) from adult where name = 'READER'"))
                .isEqualTo("Reader 216 day 1");
        assertThat(text(statement, "call next value for ticket")).isEqualTo("105");
        assertThat(text(
                        statement,
                        "select id || ' ' || months from final table (insert into visitor (name) values ('Next'))"))
                .isEqualTo("2 216");
        for (String broken : List.of("'reader', 20, null", "'Young', -1, null", "'Lost', 20, 999")) {
            assertThatThrownBy(() -> statement.execute("insert into visitor (name, age, box) values (" + broken + ")"))
                    .isInstanceOfSatisfying(
                            SQLException.class, e -> assertThat(e.getSQLState()).startsWith("23"));
        }
    }

    private static String text(Statement statement, String query) throws SQLException {
        try (ResultSet result = statement.executeQuery(query)) {
            assertThat(result.next()).isTrue();
            return result.getString(1);
        }
    }
}
