package org.pjo.bootstrap;

import static jakarta.persistence.PersistenceConfiguration.JDBC_URL;
import static jakarta.persistence.PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.PersistenceUnitTransactionType;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pjo.testing.Units;

class SettingsTest {
    @TempDir
    Path directory;

    @Test
    void anH2UrlPutsTheHeapBesideWhereTheDatabaseWouldBe() {
        PersistenceConfiguration unit = withUrl("jdbc:h2:file:" + directory.resolve("data/shop") + ";MODE=MySQL");
        store(unit);
        assertThat(directory.resolve("data/shop.pjo")).isDirectory();
        assertThat(holdsNote(unit)).isTrue();
    }

    @Test
    void anH2FileWithNoHeapStopsTheStart() throws IOException {
        Path database = Files.writeString(directory.resolve("shop.mv.db"), "data");
        assertThatThrownBy(withUrl("jdbc:h2:" + directory.resolve("shop"))::createEntityManagerFactory)
                .isInstanceOf(PersistenceException.class)
                .hasMessageContainingAll(database.toString(), "org.pjo:pjo-h2-adapter", "pjo.heap");
        assertThat(directory.resolve("shop.pjo")).doesNotExist();
        assertThat(database).hasContent("data");
    }

    @Test
    void anH2FileDoesNotMatterOnceThereIsAHeap() throws IOException {
        PersistenceConfiguration unit = withUrl("jdbc:h2:" + directory.resolve("shop"));
        store(unit);
        Files.writeString(directory.resolve("shop.mv.db"), "data");
        assertThat(holdsNote(unit)).isTrue();
    }

    @Test
    void ourUrlCanGiveTheDurability() {
        try (EntityManagerFactory factory =
                withUrl("jdbc:pjo:mem:;PJO.Durability=process").createEntityManagerFactory()) {
            assertThat(factory.getProperties()).containsEntry("pjo.durability", "process");
        }
        assertThatThrownBy(withUrl("jdbc:pjo:mem:;pjo.durabilty=sync")::createEntityManagerFactory)
                .hasMessageContainingAll("pjo.durabilty", "pjo.durability");
    }

    @ParameterizedTest
    @CsvSource({"jdbc:h2:", "jdbc:pjo:"})
    void ifExistsMakesNoNewHeap(String prefix) {
        assertThatThrownBy(withUrl(prefix + directory.resolve("shop") + ";IFEXISTS=TRUE")::createEntityManagerFactory)
                .hasMessageContaining("IFEXISTS");
        assertThat(directory).isEmptyDirectory();
    }

    @ParameterizedTest
    @CsvSource({"'', false", ";DB_CLOSE_DELAY=-1, true"})
    void aVolatileHeapLivesAsLongAsItsUrlSays(String option, boolean kept) {
        PersistenceConfiguration unit = withUrl("jdbc:h2:mem:" + UUID.randomUUID() + option);
        store(unit);
        assertThat(holdsNote(unit)).isEqualTo(kept);
    }

    @Test
    void factoriesShareAnOpenHeap() {
        PersistenceConfiguration unit = Units.configure(Note.class).property("pjo.heap", directory);
        try (EntityManagerFactory first = unit.createEntityManagerFactory()) {
            store(unit);
            assertThat(first.callInTransaction(manager -> manager.find(Note.class, 1L)).text)
                    .isEqualTo("kept");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "none, true",
        "create, true",
        "validate, true",
        "drop-and-create, false",
        "drop, false",
        "create-only, true",
        "create-or-extend-tables, true",
        "create-drop, false"
    })
    void aSchemaActionKeepsOrDropsTheData(String action, boolean kept) {
        PersistenceConfiguration unit = Units.configure(Note.class).property("pjo.heap", directory);
        store(unit);
        unit.property(SCHEMAGEN_DATABASE_ACTION, action)
                .createEntityManagerFactory()
                .close();
        assertThat(holdsNote(unit.property(SCHEMAGEN_DATABASE_ACTION, "none"))).isEqualTo(kept);
    }

    @Test
    void createDropAlsoDropsWhenTheFactoryCloses() {
        PersistenceConfiguration unit = Units.configure(Note.class).property("pjo.heap", directory);
        store(unit.property(SCHEMAGEN_DATABASE_ACTION, "create-drop"));
        assertThat(holdsNote(unit.property(SCHEMAGEN_DATABASE_ACTION, "create")))
                .isFalse();
    }

    @ParameterizedTest
    @CsvSource({"hibernate.hbm2ddl.auto, create-drop", "eclipselink.ddl-generation, drop-and-create-tables"})
    void anotherProvidersActionEmptiesMemoryButNeverADisk(String setting, String action) {
        PersistenceConfiguration memory = withUrl("jdbc:h2:mem:" + UUID.randomUUID() + ";DB_CLOSE_DELAY=-1");
        store(memory.property(setting, action));
        assertThat(holdsNote(memory)).isFalse();
        PersistenceConfiguration disk = withUrl("jdbc:h2:" + directory.resolve("shop") + ";DB_CLOSE_DELAY=-1");
        store(disk.property(setting, action));
        assertThat(holdsNote(disk)).isTrue();
    }

    @Test
    void truncateDeletesNothingIfItCannotRunTheLoadScript() {
        PersistenceConfiguration unit = Units.configure(Note.class)
                .property("pjo.heap", directory)
                .property("jakarta.persistence.sql-load-script-source", "data.sql");
        store(unit);
        try (EntityManagerFactory factory = unit.createEntityManagerFactory()) {
            assertThatThrownBy(factory.getSchemaManager()::truncate).hasMessageContaining("org.pjo:pjo-h2-adapter");
        }
        assertThat(holdsNote(unit)).isTrue();
    }

    @Test
    void aRefusedStartDropsNothing() {
        PersistenceConfiguration unit = Units.configure(Note.class).property("pjo.heap", directory);
        store(unit);
        assertThatThrownBy(Units.configure(Note.class)
                        .property("pjo.heap", directory)
                        .property(SCHEMAGEN_DATABASE_ACTION, "drop-and-create")
                        .property("jakarta.persistence.sql-load-script-source", "data.sql")::createEntityManagerFactory)
                .hasMessageContaining("org.pjo:pjo-h2-adapter");
        assertThat(holdsNote(unit)).isTrue();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            pjo.durabilty                                              | sync     | Did you mean 'pjo.durability'?
            PJO.Heap                                                   | x        | Did you mean 'pjo.heap'?
            pjo.durability                                             | proces   | Did you mean 'process'?
            pjo.heap                                                   | " "      | pjo.heap is empty
            jakarta.persistence.lock.timeout                           | soon     | lock.timeout is 'soon'
            jakarta.persistence.schema-generation.database.action      | recreate | drop-and-create
            jakarta.persistence.schema-generation.scripts.action       | create   | org.pjo:pjo-h2-adapter
            jakarta.persistence.schema-generation.database.action      | validate | Note
            """)
    void anUnusableSettingIsNamed(String name, String value, String message) {
        assertThatThrownBy(Units.configure(Note.class).property(name, value)::createEntityManagerFactory)
                .isInstanceOf(PersistenceException.class)
                .hasMessageContaining(message);
    }

    @Test
    void aFileInPlaceOfTheHeapIsNamed() throws IOException {
        Path file = Files.writeString(directory.resolve("notes.txt"), "mine");
        assertThatThrownBy(() -> Units.open(file, Note.class))
                .isInstanceOf(PersistenceException.class)
                .hasMessageContaining(file.toString());
        assertThat(file).hasContent("mine");
    }

    @Test
    void jtaIsRefused() {
        assertThatThrownBy(
                        Units.configure(Note.class).transactionType(PersistenceUnitTransactionType.JTA)
                                ::createEntityManagerFactory)
                .hasMessageContainingAll("JTA", "RESOURCE_LOCAL");
    }

    private static PersistenceConfiguration withUrl(String url) {
        return Units.configure(Note.class)
                .property("pjo.heap", null)
                .property("hibernate.dialect", "org.hibernate.dialect.H2Dialect")
                .property(JDBC_URL, url);
    }

    private static void store(PersistenceConfiguration unit) {
        try (EntityManagerFactory factory = unit.createEntityManagerFactory()) {
            factory.runInTransaction(manager -> manager.persist(new Note(1, "kept")));
        }
    }

    private static boolean holdsNote(PersistenceConfiguration unit) {
        try (EntityManagerFactory factory = unit.createEntityManagerFactory()) {
            return factory.callInTransaction(manager -> manager.find(Note.class, 1L)) != null;
        }
    }
}
