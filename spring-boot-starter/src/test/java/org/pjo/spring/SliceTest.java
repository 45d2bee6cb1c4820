package org.pjo.spring;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import javax.sql.DataSource;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.pjo.spring.library.Author;
import org.pjo.spring.library.Authors;
import org.pjo.spring.library.Library;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.data.jpa.test.autoconfigure.DataJpaTest;
import org.springframework.boot.jpa.test.autoconfigure.TestEntityManager;
import org.springframework.test.context.ContextConfiguration;
import org.springframework.test.context.jdbc.Sql;

/** The application's own heap is named, and a test slice must leave it alone. */
@DataJpaTest(properties = "pjo.heap=" + SliceTest.HEAP, showSql = false)
@ContextConfiguration(classes = Library.class)
@Sql(statements = "insert into author (full_name, city, version) values ('From a script', 'Hull', 0)")
class SliceTest {
    static final String HEAP = "target/never-made.pjo";

    @Autowired
    private TestEntityManager entities;

    @Autowired
    private Authors authors;

    @RepeatedTest(2)
    void eachTestSeesItsScriptAndIsRolledBack() {
        entities.persistAndFlush(new Author("From a test", "Hull"));
        assertThat(authors.findAll()).extracting(Author::getFullName).containsExactly("From a script", "From a test");
    }

    @Test
    void theDataSourceIsOnTheSameVolatileHeap(@Autowired DataSource source) throws SQLException {
        try (Connection outside = source.getConnection();
                ResultSet rows = outside.createStatement().executeQuery("select * from author")) {
            assertThat(rows.next()).isFalse();
        }
        assertThat(Path.of(HEAP)).doesNotExist();
    }
}
