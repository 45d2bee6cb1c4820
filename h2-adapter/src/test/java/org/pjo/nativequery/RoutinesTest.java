package org.pjo.nativequery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.persistence.ParameterMode;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.StoredProcedureQuery;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.pjo.nativequery.Shop.Customer;
import org.pjo.nativequery.Shop.Tier;

/** Stored procedures, and functions in JPQL. H2 calls the public methods here. */
public class RoutinesTest extends InShop {
    public static String nameOf(Connection connection, long id) throws SQLException {
        try (ResultSet row = row(connection, id)) {
            return row.next() ? row.getString(1) : null;
        }
    }

    public static ResultSet row(Connection connection, long id) throws SQLException {
        return connection.createStatement().executeQuery("select name, joined from customer where id = " + id);
    }

    public static ResultSet everyone(Connection connection) throws SQLException {
        return connection.createStatement().executeQuery("select * from customer order by id");
    }

    public static void shout(Connection connection) throws SQLException {
        connection.createStatement().execute("update customer set name = upper(name)");
    }

    @BeforeAll
    void createAliases() {
        Map.of("name_of", "nameOf", "row_of", "row", "everyone", "everyone", "shout", "shout")
                .forEach((alias, method) -> factory.runInTransaction(other -> other.createNativeQuery(
                                "create alias " + alias + " for '" + RoutinesTest.class.getName() + "." + method + "'")
                        .executeUpdate()));
    }

    @Test
    void anOutputParameterGetsTheReturnedValue() {
        manager.getTransaction().begin();
        manager.persist(new Customer(4, "Di", Tier.BASIC));
        StoredProcedureQuery call = manager.createNamedStoredProcedureQuery("Customer.name");
        assertThat(call.setParameter("id", 4L).execute()).isFalse();
        assertThat(call.getOutputParameterValue("name")).isEqualTo("Di");
        assertThat(call.setParameter("id", 1L).getOutputParameterValue("name")).isEqualTo("Ada");
        assertThatIllegalArgumentException().isThrownBy(() -> call.getOutputParameterValue("id"));
    }

    @Test
    void severalOutputParametersGetAColumnEach() {
        StoredProcedureQuery call = manager.createStoredProcedureQuery("row_of")
                .registerStoredProcedureParameter(3, LocalDate.class, ParameterMode.OUT)
                .registerStoredProcedureParameter(2, String.class, ParameterMode.OUT)
                .registerStoredProcedureParameter(1, Long.class, ParameterMode.IN)
                .setParameter(1, 2);
        assertThat(List.of(call.getOutputParameterValue(2), call.getOutputParameterValue(3)))
                .containsExactly("Bob", LocalDate.of(2020, 1, 2));
    }

    @Test
    void aReturnedResultSetIsTheResult() {
        StoredProcedureQuery call = manager.createStoredProcedureQuery("everyone", Customer.class)
                .registerStoredProcedureParameter(1, void.class, ParameterMode.REF_CURSOR);
        assertThat(call.execute()).isTrue();
        assertThat(rows(call)).hasSize(3).first().isSameAs(manager.find(Customer.class, 1L));
        assertThat(call.hasMoreResults()).isFalse();
        assertThat(call.getUpdateCount()).isEqualTo(-1);
    }

    @Test
    void aProceduresWritesAreRolledBackWithTheTransaction() {
        manager.getTransaction().begin();
        manager.createStoredProcedureQuery("shout").executeUpdate();
        assertThat(manager.find(Customer.class, 1L).name).isEqualTo("ADA");
        manager.getTransaction().rollback();
        assertThat(committedNames()).containsExactly("Ada", "Bob", "Cy");
    }

    @Test
    void aNameIsOnlyAName() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> manager.createStoredProcedureQuery("shout(); call shout"));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> manager.createQuery("select function('shout() || upper', c.name) from Customer c"));
        assertThatThrownBy(manager.createStoredProcedureQuery("nothing")::execute)
                .isInstanceOf(PersistenceException.class)
                .hasMessageContaining("NOTHING");
    }

    @Test
    void jpqlCallsH2sFunctions() {
        assertThat(manager.createQuery(
                                "select function('soundex', c.name) from Customer c where function('regexp_like', c.name, :p) = true",
                                String.class)
                        .setParameter("p", "^B")
                        .getResultList())
                .containsExactly("B100");
        assertThat(rows(manager.createQuery(
                        "select function('iso_day_of_week', c.joined) + 1 from Customer c order by c.id")))
                .containsExactly(4, 5, 6);
    }

    @Test
    void jpqlCallsAnAliasInItsOwnTransaction() {
        manager.getTransaction().begin();
        manager.persist(new Customer(4, "Di", Tier.BASIC));
        assertThat(rows(manager.createQuery("select function('name_of', c.id + 1) from Customer c order by c.id")))
                .containsExactly("Bob", "Cy", "Di", null);
    }

    @Test
    void jpqlRefusesWhatItCannotCall() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> manager.createQuery("select function('histogram', c.id) from Customer c"))
                .withMessageContaining("aggregate");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> manager.createQuery("select lenght(c.name) from Customer c"))
                .withMessageContaining("Did you mean 'length'");
    }
}
