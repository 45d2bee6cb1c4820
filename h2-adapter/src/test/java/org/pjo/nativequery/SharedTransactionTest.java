package org.pjo.nativequery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.persistence.FlushModeType;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.Query;
import jakarta.persistence.QueryTimeoutException;
import jakarta.persistence.TransactionRequiredException;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLIntegrityConstraintViolationException;
import java.sql.Statement;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pjo.nativequery.Shop.Customer;
import org.pjo.nativequery.Shop.Tier;

class SharedTransactionTest extends InShop {
    private static final String INSERT = "insert into customer (id, name, version) values ";

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void eachSeesTheOthersWorkAndOneEndDecidesBoth(boolean commit) {
        manager.getTransaction().begin();
        manager.persist(new Customer(4, "Di", Tier.BASIC));
        assertThat(sql("insert into customer (id, name, version) select 5, name || '2', 0 from customer where id = 4")
                        .executeUpdate())
                .isOne();
        assertThat(manager.find(Customer.class, 5L).name).isEqualTo("Di2");
        assertThat(committedNames()).hasSize(3);
        if (commit) {
            manager.getTransaction().commit();
        } else {
            manager.getTransaction().rollback();
        }
        assertThat(committedNames()).hasSize(commit ? 5 : 3);
        assertThat(sql("select count(*) from customer").getSingleResult()).isEqualTo(commit ? 5L : 3L);
    }

    @Test
    void aFailedStatementUndoesOnlyItself() {
        manager.getTransaction().begin();
        manager.persist(new Customer(4, "Di", Tier.BASIC));
        manager.runWithConnection((Connection connection) -> {
            try (Statement statement = connection.createStatement()) {
                statement.execute(INSERT + "(5, 'Ed', 0)");
                assertThatThrownBy(() -> statement.execute(INSERT + "(6, 'Flo', 0), (4, 'Twin', 0)"))
                        .isInstanceOf(SQLIntegrityConstraintViolationException.class);
            }
        });
        manager.getTransaction().commit();
        assertThat(committedNames()).containsExactly("Ada", "Bob", "Cy", "Di", "Ed");
    }

    @Test
    void aFailedQueryMarksTheTransactionAndKeepsItsCause() {
        manager.getTransaction().begin();
        assertThatThrownBy(sql("delete from customer")::executeUpdate)
                .isInstanceOf(PersistenceException.class)
                .hasCauseInstanceOf(SQLIntegrityConstraintViolationException.class);
        assertThat(manager.getTransaction().getRollbackOnly()).isTrue();
        assertThat(sql("select count(*) from customer").getSingleResult()).isEqualTo(3L);
    }

    @Test
    void theFlushModeDecidesWhatAQuerySees() {
        manager.getTransaction().begin();
        manager.persist(new Customer(4, "Di", Tier.BASIC));
        Query count = sql("select count(*) from customer");
        assertThat(count.setFlushMode(FlushModeType.COMMIT).getSingleResult()).isEqualTo(3L);
        assertThat(count.setFlushMode(FlushModeType.AUTO).getSingleResult()).isEqualTo(4L);
    }

    @Test
    void aWriteNeedsATransactionAndExecuteUpdate() {
        Query delete = sql("delete from purchase");
        assertThatThrownBy(delete::executeUpdate).isInstanceOf(TransactionRequiredException.class);
        assertThatIllegalStateException().isThrownBy(delete::getResultList).withMessageContaining("executeUpdate");
        assertThat(sql("select count(*) from purchase").getSingleResult()).isEqualTo(3L);
    }

    @Test
    void theConnectionFollowsTheManagerAndCannotEndItsTransaction() throws SQLException {
        Connection connection = manager.unwrap(Connection.class);
        manager.getTransaction().begin();
        try (connection;
                Statement statement = connection.createStatement()) {
            statement.execute(INSERT + "(4, 'Di', 0)");
            assertThatThrownBy(connection::commit).isInstanceOf(SQLException.class);
            assertThatThrownBy(() -> statement.execute("commit")).isInstanceOf(SQLException.class);
        }
        manager.getTransaction().rollback();
        manager.getTransaction().begin();
        connection.createStatement().execute(INSERT + "(5, 'Ed', 0)");
        manager.getTransaction().commit();
        assertThat(committedNames()).containsExactly("Ada", "Bob", "Cy", "Ed");
        manager.close();
        assertThatThrownBy(connection::createStatement).hasMessageContaining("closed");
    }

    @Test
    void aCheckedExceptionOfTheWorkIsWrappedAndMarksTheTransaction() {
        manager.getTransaction().begin();
        assertThatThrownBy(() -> manager.runWithConnection(connection -> {
                    throw new IOException("no");
                }))
                .isInstanceOf(PersistenceException.class)
                .hasCauseInstanceOf(IOException.class);
        assertThat(manager.getTransaction().getRollbackOnly()).isTrue();
    }

    @Test
    void aVariableLastsForTheTransaction() {
        manager.getTransaction().begin();
        sql("set @least = 2").executeUpdate();
        assertThat(rows(sql("select id from customer where id > @least"))).containsExactly(3L);
    }

    @Test
    void aTimeOutEndsOnlyItsQuery() {
        manager.getTransaction().begin();
        Query endless = sql("select max(a.x + b.x) from system_range(1, 1000000) a, system_range(1, 1000000) b");
        assertThatThrownBy(endless.setTimeout(1)::getResultList).isInstanceOf(QueryTimeoutException.class);
        assertThat(manager.getTransaction().getRollbackOnly()).isFalse();
        assertThat(manager.<Connection, Integer>callWithConnection(
                        connection -> connection.createStatement().getQueryTimeout()))
                .isZero();
    }

    @Test
    void ddlCommitsTheWorkBeforeItAsInH2() {
        manager.getTransaction().begin();
        sql("update customer set name = 'Before' where id = 1").executeUpdate();
        sql("create table copied as select name from customer where id = 1").executeUpdate();
        sql("update customer set name = 'After' where id = 1").executeUpdate();
        manager.getTransaction().rollback();
        assertThat(committedNames()).startsWith("Before");
        assertThat(rows(sql("select name from copied"))).containsExactly("Before");
    }

    @Test
    void ddlNeverCommitsATransactionThatIsMarked() {
        manager.getTransaction().begin();
        sql("update customer set name = 'Marked' where id = 1").executeUpdate();
        manager.getTransaction().setRollbackOnly();
        sql("create table beside (n int)").executeUpdate();
        manager.getTransaction().rollback();
        assertThat(committedNames()).doesNotContain("Marked");
    }
}
