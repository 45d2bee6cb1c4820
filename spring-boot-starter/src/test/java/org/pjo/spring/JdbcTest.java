package org.pjo.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.persistence.EntityManager;
import java.sql.SQLException;
import org.junit.jupiter.api.Test;
import org.pjo.spring.library.Author;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.dao.DuplicateKeyException;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.ConnectionHandle;

class JdbcTest extends LibraryContext {
    private static final String ADD = "insert into author (full_name, city, version) values (?, 'Hull', 0)";

    @Autowired
    private JdbcTemplate jdbc;

    @Test
    void seesTheEntitiesUnderSpringBootsNames() {
        assertThat(jdbc.queryForList(
                        "select b.title from book b join book_stored_on s on s.book_id = b.id"
                                + " where s.stored_on_room = 'hall' and b.published_on is not null",
                        String.class))
                .containsExactly("1984");
        assertThat(jdbc.queryForObject("select isbn from book where title = 'Emma'", String.class))
                .isEqualTo("ISBN 14143");
    }

    @Test
    void sharesATransactionWithEntities() {
        transaction.executeWithoutResult(status -> {
            jdbc.update(ADD, "By SQL");
            authors.save(new Author("By JPA", "Hull"));
            assertThat(jdbc.queryForObject("select count(*) from author where city = 'Hull'", Integer.class))
                    .isEqualTo(2);
            assertThat(authors.findByAddressCity("Hull")).hasSize(2);
            status.setRollbackOnly();
        });
        assertThat(authors.findByAddressCity("Hull")).isEmpty();
    }

    @Test
    void aFailedStatementUndoesOnlyItself() {
        transaction.executeWithoutResult(status -> {
            jdbc.update(ADD, "Once");
            assertThatThrownBy(() -> jdbc.update(ADD, "Once")).isInstanceOf(DuplicateKeyException.class);
        });
        assertThat(authors.findByAddressCity("Hull")).hasSize(1);
    }

    @Test
    void translatesAFailureOfTheFlushBeforeAStatement() {
        assertThatThrownBy(() -> transaction.executeWithoutResult(status -> {
                    authors.findByFullName("Emily Bronte").setFullName("Jane Austen");
                    jdbc.update(ADD, "Never");
                }))
                .isInstanceOf(DataIntegrityViolationException.class);
    }

    @Test
    void commitsByItselfOutsideATransactionAndSharesTheIdentityCounter() {
        jdbc.update(ADD, "By SQL");
        Long bySql = authors.findByFullName("By SQL").getId();
        assertThat(authors.save(new Author("By JPA", "Hull")).getId()).isEqualTo(bySql + 1);
    }

    @Test
    void aTransactionMakesNoConnectionUntilOneIsUsed() throws SQLException {
        EntityManager closed = manager.getEntityManagerFactory().createEntityManager();
        closed.close();
        ConnectionHandle handle = new PjoJpaVendorAdapter().getJpaDialect().getJdbcConnection(closed, false);
        assertThatThrownBy(handle::getConnection).hasMessageContaining("closed");
    }
}
