package org.pjo.criteria;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.Fetch;
import jakarta.persistence.criteria.Join;
import jakarta.persistence.criteria.JoinType;
import jakarta.persistence.criteria.ListJoin;
import jakarta.persistence.criteria.Path;
import jakarta.persistence.criteria.Root;
import jakarta.persistence.metamodel.PluralAttribute;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.pjo.criteria.Shop.Book;
import org.pjo.criteria.Shop.Client;
import org.pjo.criteria.Shop.Item;
import org.pjo.criteria.Shop.Purchase;
import org.pjo.criteria.Shop.State;
import org.pjo.criteria.Shop.Tool;

class CriteriaJoinTest extends ShopTestBase {
    @Test
    void joinsInnerLeftAndRight() {
        assertThat(values(Purchase.class, p -> p.join("client").get("name"))).containsExactly("Ann", "Ann", "Bob");
        assertThat(values(Purchase.class, p -> p.join("client", JoinType.LEFT).get("name")))
                .containsExactly("Ann", "Ann", "Bob", null);
        assertThat(values(Purchase.class, p -> p.join("client", JoinType.RIGHT).get("name")))
                .containsExactlyInAnyOrder("Ann", "Ann", "Bob", "Cy");
        assertThat(values(Client.class, c -> c.join("home").get("city"))).containsExactly("Oslo", "Oslo", "Rome");
    }

    @Test
    void restrictsAJoinWithOn() {
        assertThat(values(Client.class, c -> {
                    Join<Client, Purchase> purchase = c.join("purchases", JoinType.LEFT);
                    return purchase.on(cb.equal(purchase.get("state"), State.OPEN))
                            .get("id");
                }))
                .containsExactly(2, null, null);
    }

    @Test
    void joinsAnUnrelatedEntity() {
        assertThat(values(Client.class, c -> {
                    Join<Client, Item> item = c.join(Item.class, JoinType.LEFT);
                    assertThat(item.getAttribute()).isNull();
                    return item.on(cb.equal(cb.prod(item.get("stock"), 6), c.get("age")))
                            .get("id");
                }))
                .containsExactly("atlas", null, null);
    }

    @Test
    void reachesIndexesKeysAndEntries() {
        assertThat(values(Purchase.class, p -> {
                    ListJoin<Purchase, Item> item = p.joinList("items");
                    return item.on(cb.equal(item.index(), 1)).get("id");
                }))
                .containsExactly("atlas");
        assertThat(values(Client.class, c -> c.joinMap("phones").key())).containsExactlyInAnyOrder("home", "work");
        assertThat(values(Client.class, c -> c.joinMap("phones").value())).containsExactlyInAnyOrder("11", "12");
        assertThat(values(Client.class, c -> c.joinMap("phones").entry())).contains(Map.entry("home", "11"));
        assertThat(values(Purchase.class, p -> p.joinMap("returned").key().get("stock")))
                .containsExactly(5);
        assertThat(clients(c -> cb.equal(c.joinSet("tags"), "new"))).containsExactly("Ann", "Bob");
    }

    @Test
    void refusesAJoinOfTheWrongKind() {
        Root<Client> client = cb.createQuery().from(Client.class);

        assertThatIllegalArgumentException()
                .isThrownBy(() -> client.joinList("tags"))
                .withMessageContaining("Client.tags");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> client.join("name"))
                .withMessageContaining("basic");
        assertThatIllegalStateException().isThrownBy(client::getCorrelationParent);
        assertThat(client.getJoins()).isEmpty();
    }

    @Test
    @SuppressWarnings("unchecked") // The mistake under test needs the cast.
    void aFetchOfAnotherTypesAttributeIsRefusedWithItsQuery() {
        CriteriaQuery<Purchase> query = cb.createQuery(Purchase.class);
        Object foreign = em.getMetamodel().entity(Client.class).getAttribute("purchases");

        Fetch<?, ?> fetch = query.from(Purchase.class).fetch((PluralAttribute<Purchase, ?, Object>) foreign);

        assertThat(fetch.getAttribute()).isSameAs(foreign);
        assertThatThrownBy(() -> em.createQuery(query)).isInstanceOf(IllegalArgumentException.class);
    }

    @Test
    void aFetchIsAlsoAJoin() {
        CriteriaQuery<Purchase> query = cb.createQuery(Purchase.class);
        Root<Purchase> purchase = query.from(Purchase.class);
        Fetch<Purchase, Client> fetch = purchase.fetch("client", JoinType.LEFT);
        fetch.fetch("tags", JoinType.LEFT);
        Join<?, ?> client = (Join<?, ?>) fetch;
        List<Purchase> found =
                run(query.where(cb.equal(client.get("name"), "Ann")).orderBy(cb.desc(purchase.get("id"))));
        em.close();

        assertThat(purchase.getFetches()).containsExactly(fetch);
        assertThat(purchase.getJoins()).isEmpty();
        assertThat(client.getModel()).isSameAs(purchase.getModel().getAttribute("client"));
        assertThat(found).extracting(p -> p.id).containsExactly(2, 1);
        assertThat(found.get(0).client.tags).containsExactlyInAnyOrder("new", "vip");
    }

    @Test
    void aJoinUsedAsOneSubclassKeepsOnlyThatSubclass() {
        assertThat(values(
                        Purchase.class,
                        p -> cb.treat(p.<Purchase, Item>join("gift"), Book.class)
                                .get("pages")))
                .containsExactly(300);
        assertThat(values(
                        Purchase.class,
                        p -> cb.treat(p.<Purchase, Item>joinList("items"), Book.class)
                                .join("topics")))
                .containsExactly("maps", "maps");
    }

    @Test
    void aTreatOnOneSideOfAnOrRemovesNoRow() {
        assertThat(clients(c -> {
                    Join<?, Item> gift = c.join("purchases").join("gift");
                    return cb.or(cb.gt(cb.treat(gift, Book.class).get("pages"), 1), cb.equal(c.get("name"), "Bob"));
                }))
                .containsExactly("Ann", "Bob");
        assertThat(clients(c -> {
                    Path<Item> gift = c.join("purchases").get("gift");
                    return cb.or(
                            cb.gt(cb.treat(gift, Book.class).get("pages"), 999),
                            cb.gt(cb.treat(gift, Tool.class).get("weight"), 1));
                }))
                .containsExactly("Bob");
    }

    @Test
    void filtersRootsByClass() {
        CriteriaQuery<String> query = cb.createQuery(String.class);
        Root<Item> item = query.from(Item.class);
        query.select(item.get("id"));

        assertThat(run(query.where(cb.equal(item.type(), Tool.class)))).containsExactly("saw");
        assertThat(run(query.where(item.type().in(Book.class, Item.class)))).containsExactly("atlas");
        assertThat(run(query.where(cb.lt(cb.treat(item, Book.class).get("pages"), 999))))
                .containsExactly("atlas");
        assertThat(run(query.where(cb.gt(item.get("weight"), 1)))).containsExactly("saw");
        assertThat(values(Item.class, Root::type)).containsExactly(Book.class, Tool.class);
    }

    @Test
    void aCountReusesPredicatesThroughTheRootsAlias() {
        Root<Client> listed = cb.createQuery(Client.class).from(Client.class);
        listed.alias("c");
        CriteriaQuery<Long> count = cb.createQuery(Long.class);
        Root<Client> counted = count.from(Client.class);
        counted.alias("c");

        assertThat(run(count.select(cb.count(counted)).where(cb.isTrue(listed.get("active")))))
                .containsExactly(2L);
    }
}
