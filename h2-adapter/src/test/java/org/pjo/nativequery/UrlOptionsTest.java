package org.pjo.nativequery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.persistence.Entity;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Id;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.Tuple;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class UrlOptionsTest {
    @TempDir
    Path directory;

    @Entity(name = "Note")
    static class Note {
        @Id
        int id;

        String text;
    }

    private static EntityManagerFactory start(String options) {
        return new PersistenceConfiguration("notes")
                .provider("org.pjo.PjoPersistenceProvider")
                .managedClass(Note.class)
                .property(PersistenceConfiguration.JDBC_URL, "jdbc:h2:mem:;" + options)
                .createEntityManagerFactory();
    }

    private static Object query(EntityManagerFactory factory, String sql) {
        return factory.callInTransaction(
                manager -> manager.createNativeQuery(sql).getSingleResult());
    }

    @Test
    void nativeQueriesAreInTheUrlsDialect() {
        try (EntityManagerFactory factory = start("MODE=MySQL;DATABASE_TO_LOWER=TRUE;NON_KEYWORDS=VALUE")) {
            factory.runInTransaction(manager -> {
                manager.createNativeQuery(
                                "insert into note (id, text) values (1, 'a'), (1, 'b') on duplicate key update text = 'c'")
                        .executeUpdate();
                Tuple row = (Tuple) manager.createNativeQuery("select text value from note", Tuple.class)
                        .getSingleResult();
                assertThat(row.getElements().get(0).getAlias()).isEqualTo("value");
                assertThat(manager.find(Note.class, 1).text).isEqualTo("c");
            });
        }
    }

    @Test
    void initRunsBeforeTheMappingIsBound() throws IOException {
        Path script = Files.writeString(
                directory.resolve("init.sql"),
                "create table note (id int primary key, text varchar(9)); insert into note values (1, 'a');");
        try (EntityManagerFactory factory =
                start("INIT=RUNSCRIPT FROM '" + script + "'\\;insert into note values (2, 'b')")) {
            assertThat(factory.<String>callInTransaction(manager -> manager.find(Note.class, 2).text))
                    .isEqualTo("b");
            assertThat(query(factory, "select count(*) from note")).isEqualTo(2L);
        }
    }

    @Test
    void theSchemaThatInitSetsIsEveryQuerys() {
        try (EntityManagerFactory factory =
                start("INIT=create schema app\\;set schema app\\;create table extra (n int)")) {
            assertThat(query(factory, "select count(*) from extra")).isEqualTo(0L);
            assertThat(query(factory, "select current_schema")).isEqualTo("APP");
        }
        try (EntityManagerFactory factory = start("INIT=create schema app\\;set schema app")) {
            factory.getSchemaManager().create(true);
            assertThat(query(factory, "select count(*) from note")).isEqualTo(0L);
        }
    }

    @Test
    void aFailedInitStopsTheStart() {
        assertThatThrownBy(() -> start("INIT=drop table nowhere"))
                .isInstanceOf(PersistenceException.class)
                .hasMessageContainingAll("INIT", "NOWHERE");
    }
}
