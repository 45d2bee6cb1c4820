package org.pjo.nativequery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.persistence.NoResultException;
import jakarta.persistence.NonUniqueResultException;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.Query;
import jakarta.persistence.Tuple;
import jakarta.persistence.TupleElement;
import jakarta.persistence.TypedQuery;
import java.sql.Clob;
import java.sql.SQLException;
import java.time.LocalDate;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.pjo.nativequery.Shop.Book;
import org.pjo.nativequery.Shop.Code;
import org.pjo.nativequery.Shop.Customer;
import org.pjo.nativequery.Shop.Product;
import org.pjo.nativequery.Shop.Purchase;
import org.pjo.nativequery.Shop.Spending;
import org.pjo.nativequery.Shop.Tier;

class NativeResultsTest extends InShop {
    @Test
    void givesALoneColumnAsItIsAndSeveralAsAnArray() {
        assertThat(rows(sql("select name from customer order by id"))).containsExactly("Ada", "Bob", "Cy");
        assertThat(sql("select id, joined, city from customer where id = 2").getSingleResult())
                .isEqualTo(new Object[] {2L, LocalDate.of(2020, 1, 2), null});
    }

    @Test
    void givesTheManagedInstanceWithItsAssociations() {
        Customer ada = manager.find(Customer.class, 1L);
        List<Object> all = rows(manager.createNativeQuery("select * from customer order by id", Customer.class));
        Customer bob = (Customer) all.get(1);
        assertThat(all.get(0)).isSameAs(ada);
        assertThat(manager.contains(bob)).isTrue();
        assertThat(bob.code).isEqualTo(new Code("Bob"));
        assertThat(bob.purchases).extracting(purchase -> purchase.id).containsExactly(12L);
    }

    @Test
    void takesComputedColumnsFromTheResultAndStoresOnlyLaterChanges() {
        manager.getTransaction().begin();
        Customer ada = (Customer)
                manager.createNativeQuery("select id, repeat(name, 10) name from customer where id = 1", Customer.class)
                        .getSingleResult();
        assertThat(ada.name).isEqualTo("Ada".repeat(10));
        assertThat(ada.tier).isEqualTo(Tier.GOLD);
        ada.tier = Tier.BASIC;
        manager.getTransaction().commit();
        assertThat(sql("select name, tier, version from customer where id = 1").getSingleResult())
                .isEqualTo(new Object[] {"Ada", "BASIC", 1});
    }

    @Test
    void makesAnEntityThatNoTableHolds() {
        Book book = (Book) manager.createNativeQuery("select 77 id, 'Report' title, 3 pages", Book.class)
                .getSingleResult();
        assertThat(List.of(book.id, book.title, book.pages)).containsExactly(77, "Report", 3);
    }

    @Test
    void prefersTheEntitysOwnColumnAmongEqualLabels() {
        Query query = manager.createNativeQuery(
                "select * from purchase p join customer c on c.id = p.buyer_id where p.id = 12", Customer.class);
        assertThat(query.getSingleResult()).isSameAs(manager.find(Customer.class, 2L));
    }

    @Test
    void findsEachRowsSubclass() {
        List<Object> all = rows(manager.createNativeQuery("select * from product order by id", Product.class));
        assertThat(all.get(0)).isExactlyInstanceOf(Product.class);
        assertThat(((Book) all.get(1)).pages).isEqualTo(90);
        assertThatThrownBy(manager.createNativeQuery("select * from product", Book.class)::getResultList)
                .hasMessageContaining("is not a Book");
    }

    @Test
    void namesAMissingIdColumn() {
        assertThatThrownBy(manager.createNativeQuery("select name from customer", Customer.class)::getResultList)
                .isInstanceOf(PersistenceException.class)
                .hasMessageContainingAll("no column 'id'", "Customer", "[NAME]");
    }

    @Test
    void followsAResultSetMapping() {
        List<Object> all = rows(manager.createNativeQuery("""
                select c.id cid, 'Oslo' town, p.id pid, p.total, p.total * 2 twice
                from customer c left join purchase p on p.buyer_id = c.id where c.id > 1 order by c.id""", "both"));
        Customer bob = manager.find(Customer.class, 2L);
        assertThat(all).containsExactly(new Object[] {bob, manager.find(Purchase.class, 12L), 2.0}, new Object[] {
            manager.find(Customer.class, 3L), null, null
        });
        assertThat(bob.address.city).isEqualTo("Oslo");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> manager.createNativeQuery("select 1", "boht"))
                .withMessageContaining("Did you mean 'both'");
    }

    @Test
    void makesTuplesMapsListsAndRecords() {
        String text = "select name, 2 as purchases from customer where id = 1";
        Tuple tuple = (Tuple) manager.createNativeQuery(text, Tuple.class).getSingleResult();
        assertThat(tuple.get("name", String.class)).isEqualTo("Ada");
        assertThat(tuple.getElements()).extracting(TupleElement::getAlias).containsExactly("NAME", "PURCHASES");
        assertThat(one(text, Map.class)).isEqualTo(Map.of("name", "Ada", "purchases", 2));
        assertThat(one(text, List.class)).isEqualTo(List.of("Ada", 2));
        assertThat(one(text, Spending.class)).isEqualTo(new Spending("Ada", 2));
        assertThatThrownBy(() -> one("select 'a', null", Spending.class)).hasMessageContaining("takes no null");
        assertThatThrownBy(() -> one("select 1, 2, 3", Spending.class)).hasMessageContaining("no constructor");
        assertThatThrownBy(() -> one(text, String.class)).hasMessageContaining("holds one column");
    }

    @Test
    void convertsALoneColumn() {
        assertThat(one("select count(*) from customer", int.class)).isEqualTo(3);
        assertThat(one("select sum(total) from purchase", Double.class)).isEqualTo(11.0);
        assertThat(one("select tier from customer where id = 1", Tier.class)).isEqualTo(Tier.GOLD);
        assertThat(one("select code from customer where id = 1", Code.class)).isEqualTo(new Code("Ada"));
        assertThat(one("select joined from customer where id = 1", java.sql.Date.class))
                .isEqualTo(java.sql.Date.valueOf("2020-01-01"));
        assertThat(one("select array[1, 2]", long[].class)).isEqualTo(new long[] {1, 2});
        assertThatThrownBy(() -> one("select 3000000000", Integer.class)).isInstanceOf(PersistenceException.class);
    }

    private Object one(String text, Class<?> type) {
        return manager.createNativeQuery(text, type).getSingleResult();
    }

    @Test
    void pages() {
        Query query = sql("select name from customer order by id; -- all of them");
        assertThat(rows(query.setFirstResult(1).setMaxResults(1))).containsExactly("Bob");
        assertThat(rows(query.setMaxResults(Integer.MAX_VALUE))).containsExactly("Bob", "Cy");
        assertThat(rows(query.setFirstResult(5))).isEmpty();
        assertThat(rows(query.setFirstResult(0).setMaxResults(0))).isEmpty();
        assertThatThrownBy(query::getSingleResult).isInstanceOf(NoResultException.class);
        assertThatThrownBy(query.setMaxResults(9)::getSingleResult).isInstanceOf(NonUniqueResultException.class);
    }

    @Test
    void streamsUntilTheTransactionEnds() {
        manager.getTransaction().begin();
        Iterator<?> stream = manager.createNativeQuery("select * from customer order by id", Customer.class)
                .getResultStream()
                .iterator();
        assertThat(((Customer) stream.next()).name).isEqualTo("Ada");
        manager.clear();
        assertThat(manager.contains(stream.next())).isTrue();
        manager.getTransaction().commit();
        assertThatIllegalStateException().isThrownBy(stream::next).withMessageContaining("transaction has ended");
    }

    @Test
    void resultsOutliveTheManager() throws SQLException {
        Stream<?> stream =
                sql("select cast(name as clob) from customer order by id").getResultStream();
        manager.close();
        assertThat(((Clob) stream.findFirst().orElseThrow()).getSubString(1, 3)).isEqualTo("Ada");
    }

    @Test
    void runsNamedQueries() {
        TypedQuery<Customer> gold = manager.createNamedQuery("Customer.byTier", Customer.class);
        assertThat(gold.setParameter("tier", Tier.GOLD).getResultList())
                .extracting(customer -> customer.name)
                .containsExactly("Ada", "Cy");
        assertThat(gold.getHints()).containsEntry("some.vendor", "x");
        assertThat(manager.createNamedQuery("Customer.names", String.class).getResultList())
                .containsExactly("Ada", "Bob", "Cy");
        assertThat(manager.createQuery(factory.getNamedQueries(Spending.class).get("Customer.spending"))
                        .getResultList())
                .containsExactly(new Spending("Ada", 2), new Spending("Bob", 1), new Spending("Cy", 0));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> manager.createNamedQuery("Customer.byTier", String.class));
    }

    @Test
    void aNamePassesBetweenSqlAndJpql() {
        factory.addNamedQuery("some", manager.createQuery("select c.name from Customer c where c.id = 3"));
        factory.addNamedQuery(
                "some", sql("select name from customer order by id").setMaxResults(1));
        assertThat(rows(manager.createNamedQuery("some"))).containsExactly("Ada");
        factory.addNamedQuery("some", manager.createQuery("select c.name from Customer c where c.id = 2"));
        assertThat(rows(manager.createNamedQuery("some"))).containsExactly("Bob");
    }
}
