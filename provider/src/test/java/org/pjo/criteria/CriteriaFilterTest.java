package org.pjo.criteria;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.persistence.Tuple;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.Join;
import jakarta.persistence.criteria.JoinType;
import jakarta.persistence.criteria.MapJoin;
import jakarta.persistence.criteria.Root;
import jakarta.persistence.criteria.Subquery;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.pjo.criteria.Shop.Book;
import org.pjo.criteria.Shop.Client;
import org.pjo.criteria.Shop.Item;
import org.pjo.criteria.Shop.Place;
import org.pjo.criteria.Shop.Purchase;
import org.pjo.criteria.Shop.State;

/** Criteria as search forms, Spring Data specifications and reports build them. */
class CriteriaFilterTest extends ShopTestBase {
    @Test
    void aPathGoesThroughACollectionWithoutAJoin() {
        assertThat(clients(c -> cb.equal(c.get("purchases").get("state"), State.OPEN)))
                .containsExactly("Ann");
        assertThat(clients(c -> c.get("purchases").get("items").get("id").in("saw")))
                .containsExactly("Ann", "Bob");
        assertThat(clients(c -> c.get("tags").in(List.of("vip")))).containsExactly("Ann");
        assertThat(clients(c -> cb.like(c.get("tags"), "n%"))).containsExactly("Ann", "Bob");
        assertThat(clients(c -> cb.equal(c.get("purchases"), em.getReference(Purchase.class, 3))))
                .containsExactly("Bob");
    }

    @Test
    void aSearchBoxMatchesAnyColumnAsText() {
        assertThat(clients(c -> cb.like(
                        cb.lower(cb.concat(
                                cb.concat(c.get("name"), " "), c.get("home").get("city"))),
                        "%b osl%")))
                .containsExactly("Bob");
        assertThat(clients(c -> cb.or(cb.like(c.get("age").as(String.class), "3%"), cb.disjunction())))
                .containsExactly("Ann");
        assertThat(clients(c -> cb.like(c.join("purchases").get("state").as(String.class), "OP%")))
                .containsExactly("Ann");
        assertThat(clients(c -> cb.equal(c.get("home"), new Place("Rome", "High Street"))))
                .containsExactly("Cy");
        assertThat(clients(c ->
                        cb.equal(c.join("purchases").get("placed").as(LocalDate.class), LocalDate.of(2024, 3, 10))))
                .containsExactly("Bob");
    }

    @Test
    void aPageIsSortedThroughAFetchAndKeepsRowsWithoutATarget() {
        CriteriaQuery<Purchase> query = cb.createQuery(Purchase.class);
        Root<Purchase> purchase = query.from(Purchase.class);
        purchase.fetch("client", JoinType.LEFT);
        purchase.fetch("items", JoinType.LEFT);
        query.distinct(true)
                .orderBy(cb.desc(cb.lower(purchase.get("client").get("name"))), cb.desc(purchase.get("id")));

        assertThat(em.createQuery(query).setFirstResult(1).setMaxResults(3).getResultList())
                .extracting(found -> found.id)
                .containsExactly(2, 1, 4);
    }

    @Test
    void theNextPageStartsAfterTheLastKeys() {
        assertThat(clients(c -> cb.or(
                        cb.greaterThan(c.get("home").get("city"), "Oslo"),
                        cb.and(cb.equal(c.get("home").get("city"), "Oslo"), cb.greaterThan(c.get("id"), 1L)))))
                .containsExactly("Bob", "Cy");
    }

    @Test
    void findsTheOwnersOfAllOfSomeElements() {
        assertThat(clients((query, c) -> {
                    Subquery<Long> owners = query.subquery(Long.class);
                    Root<Client> owner = owners.from(Client.class);
                    Join<Client, String> tag = owner.join("tags");
                    owners.select(owner.get("id"))
                            .where(tag.in("new", "vip"))
                            .groupBy(owner.get("id"))
                            .having(cb.equal(cb.countDistinct(tag), 2));
                    return c.get("id").in(owners);
                }))
                .containsExactly("Ann");
    }

    @Test
    void filtersByTheLatestChild() {
        assertThat(clients((query, c) -> {
                    Join<Client, Purchase> purchase = c.join("purchases");
                    Subquery<LocalDateTime> latest = query.subquery(LocalDateTime.class);
                    Root<Purchase> other = latest.from(Purchase.class);
                    latest.select(cb.greatest(other.<LocalDateTime>get("placed")))
                            .where(cb.equal(other.get("client"), c));
                    return cb.and(
                            cb.equal(purchase.get("placed"), latest), cb.equal(purchase.get("state"), State.PAID));
                }))
                .containsExactly("Bob");
    }

    @Test
    void filtersByTheSubclassOfAMapsKey() {
        assertThat(clients(c -> {
                    MapJoin<Purchase, Item, Integer> returned =
                            c.join("purchases").joinMap("returned");
                    return cb.and(
                            cb.gt(cb.treat(returned.key(), Book.class).get("pages"), 100), cb.ge(returned.value(), 1));
                }))
                .containsExactly("Ann");
    }

    @Test
    void reportsConditionalSumsByYearAndEmbeddable() {
        CriteriaQuery<Tuple> query = cb.createTupleQuery();
        Root<Purchase> purchase = query.from(Purchase.class);
        Expression<Place> home = purchase.get("client").get("home");
        Expression<BigDecimal> paid = cb.sum(cb.<BigDecimal>selectCase()
                .when(cb.equal(purchase.get("state"), State.PAID), purchase.<BigDecimal>get("total"))
                .otherwise(BigDecimal.ZERO));
        Expression<Integer> year = cb.function("year", Integer.class, purchase.get("placed"));
        query.select(cb.tuple(home, year, cb.coalesce(paid, BigDecimal.ZERO).alias("paid")))
                .groupBy(home, year)
                .having(cb.gt(paid, 1))
                .orderBy(cb.desc(paid));

        Tuple row = em.createQuery(query).getSingleResult();

        assertThat(row.get(home).city).isEqualTo("Oslo");
        assertThat(row.get(year)).isEqualTo(2024);
        assertThat(row.get("paid")).isEqualTo(new BigDecimal("15.75"));
    }
}
