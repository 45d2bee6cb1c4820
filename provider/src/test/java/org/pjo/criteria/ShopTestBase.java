package org.pjo.criteria;

import jakarta.persistence.EntityManager;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.CriteriaSelect;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.Root;
import jakarta.persistence.criteria.Selection;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.pjo.criteria.Shop.Client;
import org.pjo.testing.Database;

/** Gives each test the shop's rows, a manager and a builder. */
abstract class ShopTestBase {
    @RegisterExtension
    static final Database DB = Shop.database();

    EntityManager em;
    CriteriaBuilder cb;

    @BeforeEach
    void fill() {
        Shop.fill(DB);
        em = DB.manager();
        cb = em.getCriteriaBuilder();
    }

    <T> List<T> run(CriteriaSelect<T> query) {
        return em.createQuery(query).getResultList();
    }

    /** Returns the names of the clients that match, in order. */
    List<String> clients(Function<Root<Client>, Expression<Boolean>> filter) {
        return clients((query, client) -> filter.apply(client));
    }

    List<String> clients(BiFunction<CriteriaQuery<?>, Root<Client>, Expression<Boolean>> filter) {
        CriteriaQuery<String> query = cb.createQuery(String.class);
        Root<Client> client = query.from(Client.class);
        return run(query.select(client.get("name"))
                .where(filter.apply(query, client))
                .orderBy(cb.asc(client.get("name"))));
    }

    /** Returns what an expression gives for each entity of a class, in the order of their ids. */
    <E> List<Object> values(Class<E> type, Function<Root<E>, Selection<?>> selection) {
        CriteriaQuery<Object> query = cb.createQuery();
        Root<E> root = query.from(type);
        return run(query.select(selection.apply(root)).orderBy(cb.asc(root.get("id"))));
    }
}
