package org.pjo.criteria;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import jakarta.persistence.criteria.CommonAbstractCriteria;
import jakarta.persistence.criteria.CriteriaDelete;
import jakarta.persistence.criteria.CriteriaUpdate;
import jakarta.persistence.criteria.Join;
import jakarta.persistence.criteria.Path;
import jakarta.persistence.criteria.Root;
import jakarta.persistence.criteria.Subquery;
import java.math.BigDecimal;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.pjo.criteria.Shop.Client;
import org.pjo.criteria.Shop.Item;
import org.pjo.criteria.Shop.Purchase;
import org.pjo.criteria.Shop.State;

class CriteriaSubqueryTest extends ShopTestBase {
    @Test
    void usesAnOuterRootDirectly() {
        assertThat(clients((query, c) -> {
                    Subquery<Purchase> open = query.subquery(Purchase.class);
                    Root<Purchase> purchase = open.from(Purchase.class);
                    return cb.exists(open.where(
                            cb.equal(purchase.get("client"), c), cb.equal(purchase.get("state"), State.OPEN)));
                }))
                .containsExactly("Ann");
    }

    @Test
    void joinsFromACorrelatedRoot() {
        assertThat(clients((query, c) -> {
                    Subquery<BigDecimal> spent = query.subquery(BigDecimal.class);
                    Root<Client> same = spent.correlate(c);
                    assertThat(same.getCorrelationParent()).isSameAs(c);
                    spent.select(cb.sum(same.join("purchases").get("total")));
                    assertThat(c.getJoins()).isEmpty();
                    return cb.lt(spent, 10);
                }))
                .containsExactly("Bob");
    }

    @Test
    void joinsFromACorrelatedJoin() {
        assertThat(clients((query, c) -> {
                    Subquery<Long> lines = query.subquery(Long.class);
                    Join<Client, Purchase> purchase = lines.correlate(c.<Client, Purchase>join("purchases"));
                    assertThat(lines.getCorrelatedJoins()).containsExactly(purchase);
                    return cb.equal(lines.select(cb.count(purchase.join("items"))), 2);
                }))
                .containsExactly("Ann");
    }

    @Test
    void aCorrelationAloneIsOneRow() {
        assertThat(clients((query, c) -> {
                    Subquery<String> self = query.subquery(String.class);
                    Root<Client> same = self.correlate(c);
                    return c.get("name").in(self.select(same.get("name")).where(cb.isNull(same.get("age"))));
                }))
                .containsExactly("Cy");
    }

    private Subquery<Integer> ages(CommonAbstractCriteria query) {
        Subquery<Integer> ages = query.subquery(Integer.class);
        Path<Integer> age = ages.from(Client.class).get("age");
        return ages.select(age).where(age.isNotNull());
    }

    @Test
    void comparesWithAllOrAnyRows() {
        assertThat(clients((query, c) -> cb.ge(c.get("age"), cb.all(ages(query)))))
                .containsExactly("Bob");
        assertThat(clients((query, c) -> cb.lt(c.get("age"), cb.any(ages(query)))))
                .containsExactly("Ann");
        assertThat(clients((query, c) -> cb.gt(cb.some(ages(query)), c.<Integer>get("age"))))
                .containsExactly("Ann");
        assertThat(clients((query, c) -> cb.in(c.get("age")).value(ages(query))))
                .containsExactly("Ann", "Bob");
    }

    @Test
    void updatesInBulk() {
        CriteriaUpdate<Client> update = cb.createCriteriaUpdate(Client.class);
        Root<Client> client = update.from(Client.class);
        update.set(client.<Integer>get("age"), cb.sum(client.get("age"), 1))
                .set(client.get("home").<String>get("city"), "Bern")
                .set("name", null)
                .where(cb.ge(client.get("age"), cb.all(ages(update))));

        assertThat(DB.<Integer>call(manager -> manager.createQuery(update).executeUpdate()))
                .isEqualTo(1);
        Client bob = em.find(Client.class, 2L);
        assertThat(Arrays.asList(bob.age, bob.home.city, bob.name)).containsExactly(42, "Bern", null);
    }

    @Test
    void updatesAnAssociation() {
        CriteriaUpdate<Purchase> update = cb.createCriteriaUpdate(Purchase.class);
        update.set("gift", em.getReference(Item.class, "saw"))
                .where(update.getRoot().get("gift").isNull());

        assertThat(DB.<Integer>call(manager -> manager.createQuery(update).executeUpdate()))
                .isEqualTo(2);
        assertThat(values(Purchase.class, p -> p.get("gift").get("id"))).containsExactly("atlas", "saw", "saw", "saw");
    }

    @Test
    void deletesWhatAJoinSelects() {
        CriteriaDelete<Purchase> delete = cb.createCriteriaDelete(Purchase.class);
        delete.where(cb.equal(delete.from(Purchase.class).join("client").get("name"), "Ann"));

        assertThat(DB.<Integer>call(manager -> manager.createQuery(delete).executeUpdate()))
                .isEqualTo(2);
        assertThat(values(Purchase.class, p -> p.get("id"))).containsExactly(3, 4);
    }

    @Test
    void refusesAnUpdateThatSetsNothing() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> em.createQuery(cb.createCriteriaUpdate(Client.class)))
                .withMessageContaining("set()");
    }
}
