package org.pjo.criteria;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import jakarta.persistence.Parameter;
import jakarta.persistence.TypedQuery;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.ParameterExpression;
import jakarta.persistence.criteria.Predicate;
import jakarta.persistence.criteria.Root;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.pjo.criteria.Shop.Client;
import org.pjo.criteria.Shop.Purchase;
import org.pjo.criteria.Shop.State;

class CriteriaPredicateTest extends ShopTestBase {
    @Test
    void comparesWithThreeValuedLogic() {
        assertThat(clients(c -> cb.gt(c.get("age"), 30))).containsExactly("Bob");
        assertThat(clients(c -> cb.gt(c.get("age"), 30).not())).containsExactly("Ann");
        assertThat(clients(c -> cb.ge(c.get("age"), 30.5))).containsExactly("Bob");
        assertThat(clients(c -> cb.lessThanOrEqualTo(c.get("name"), "Bob"))).containsExactly("Ann", "Bob");
        assertThat(clients(c -> cb.between(c.get("age"), 30, 40))).containsExactly("Ann");
        assertThat(clients(c -> c.get("age").isNull())).containsExactly("Cy");
        assertThat(clients(c -> c.get("age").notEqualTo(30))).containsExactly("Bob");
        assertThat(clients(c -> cb.equal(c.get("age"), (Object) null))).isEmpty();
    }

    @Test
    void takesBooleanAttributesAsPredicates() {
        assertThat(clients(c -> c.<Boolean>get("active"))).containsExactly("Ann", "Cy");
        assertThat(clients(c -> cb.not(c.get("active")))).containsExactly("Bob");
        assertThat(clients(c -> cb.isFalse(c.get("active")))).containsExactly("Bob");
        assertThat(clients(c -> cb.isTrue(cb.literal(true)))).hasSize(3);
        assertThat(clients(c -> cb.conjunction())).hasSize(3);
        assertThat(clients(c -> cb.disjunction())).isEmpty();
    }

    @Test
    void matchesPatterns() {
        assertThat(clients(c -> cb.like(cb.lower(c.get("name")), "%n"))).containsExactly("Ann");
        assertThat(clients(c -> cb.notLike(c.get("name"), "_o_"))).containsExactly("Ann", "Cy");
        assertThat(clients(c -> cb.like(cb.concat(c.get("name"), "%"), "Cy!%", '!')))
                .containsExactly("Cy");
        assertThat(clients(c -> cb.like(c.get("age").as(String.class), "4%"))).containsExactly("Bob");
    }

    @Test
    void takesEveryFormOfIn() {
        assertThat(clients(c -> c.get("id").in(1L, 3L))).containsExactly("Ann", "Cy");
        assertThat(clients(c -> c.get("id").in(List.of(2)))).containsExactly("Bob");
        assertThat(clients(c -> c.get("id").in(List.of()))).isEmpty();
        assertThat(clients(c -> c.get("id").in(List.of()).not())).hasSize(3);
        assertThat(clients(c -> c.get("id").in((Object) new long[] {2, 3}))).containsExactly("Bob", "Cy");
        assertThat(clients(c -> cb.in(c.get("name")).value("Cy").value(cb.concat(cb.literal("B"), "ob"))))
                .containsExactly("Bob", "Cy");
        assertThat(clients(c -> cb.in(c.get("name")).value(Set.of("Ann")))).containsExactly("Ann");
        assertThat(clients(c -> c.in(em.getReference(Client.class, 2L)))).containsExactly("Bob");
    }

    @Test
    void testsCollections() {
        assertThat(clients(c -> cb.isMember("vip", c.<Set<String>>get("tags")))).containsExactly("Ann");
        assertThat(clients(c -> cb.isNotMember("vip", c.<Set<String>>get("tags"))))
                .containsExactly("Bob", "Cy");
        assertThat(clients(c -> cb.isEmpty(c.get("purchases")))).containsExactly("Cy");
        assertThat(clients(c -> cb.equal(cb.size(c.<Collection<Purchase>>get("purchases")), 2)))
                .containsExactly("Ann");
        assertThat(clients(c -> cb.<String, Set<String>>isMember(c.get("name"), cb.keys(Map.of("Cy", 1)))))
                .containsExactly("Cy");
        assertThat(clients(c -> cb.equal(c.get("id"), cb.size(cb.values(Map.of("Cy", 1))))))
                .containsExactly("Ann");
    }

    @Test
    void convertsTextToTheAttributesType() {
        assertThat(clients(c -> cb.equal(c.get("age"), "41"))).containsExactly("Bob");
        assertThat(clients(c -> cb.equal(c.get("age"), "40.6"))).isEmpty();
        assertThat(clients(c -> cb.equal(c.get("active"), "false"))).containsExactly("Bob");
        assertThat(clients(c -> cb.equal(c.join("purchases").get("state"), "OPEN")))
                .containsExactly("Ann");
        assertThat(clients(c -> c.join("purchases").get("state").in(State.PAID)))
                .containsExactly("Ann", "Bob");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> clients(c -> cb.equal(c.get("age"), "old")))
                .withMessageContaining("'old'");
    }

    @Test
    void foldsTenThousandTerms() {
        assertThat(clients(c -> {
                    Predicate any = cb.disjunction();
                    Predicate all = cb.conjunction();
                    for (long id = 2; id < 10_002; id++) {
                        any = cb.or(any, cb.equal(c.get("id"), id));
                        all = cb.and(cb.notEqual(c.get("id"), id + 1), all);
                    }
                    return cb.and(any, all);
                }))
                .containsExactly("Bob");
        assertThat(clients(
                        c -> c.get("id").in(IntStream.range(3, 100_003).boxed().toList())))
                .containsExactly("Cy");
    }

    @Test
    void refusesEndlessNestingClearly() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> clients(c -> {
                    Predicate predicate = c.get("age").isNull();
                    for (int i = 0; i < 50_000; i++) {
                        predicate = predicate.not();
                    }
                    return predicate;
                }))
                .withMessageContaining("levels deep");
    }

    @Test
    void describesPredicates() {
        Root<Client> client = cb.createQuery().from(Client.class);
        Predicate young = cb.lt(client.get("age"), 18);
        Predicate either = cb.or(young, client.get("age").isNotNull());

        assertThat(young.getOperator()).isEqualTo(Predicate.BooleanOperator.AND);
        assertThat(either.getOperator()).isEqualTo(Predicate.BooleanOperator.OR);
        assertThat(either.isNegated()).isFalse();
        assertThat(either.not().isNegated()).isTrue();
        either.getExpressions().clear();
        assertThat(either.getExpressions()).hasSize(2).startsWith(young);
    }

    @Test
    void bindsNamedAndUnnamedParameters() {
        CriteriaQuery<String> query = cb.createQuery(String.class);
        Root<Client> client = query.from(Client.class);
        ParameterExpression<Integer> age = cb.parameter(Integer.class);
        ParameterExpression<String> city = cb.parameter(String.class, "city");
        ParameterExpression<?> ids = cb.parameter(List.class);
        query.select(client.get("name"))
                .where(
                        cb.gt(client.get("age"), age),
                        cb.equal(client.get("home").get("city"), city),
                        client.get("id").in(ids),
                        cb.notEqual(client.get("name"), "hidden"));
        TypedQuery<String> typed = em.createQuery(query);
        @SuppressWarnings("unchecked")
        Parameter<Object> anyIds = (Parameter<Object>) ids;
        typed.setParameter(age, 35).setParameter("city", "Oslo").setParameter(anyIds, List.of(1L, 2L));

        assertThat(query.getParameters()).containsExactlyInAnyOrder(age, city, ids);
        assertThat(typed.getParameters()).hasSize(3);
        assertThat(typed.getResultList()).containsExactly("Bob");
        assertThat(typed.setParameter(age, 1).getResultList()).containsExactlyInAnyOrder("Ann", "Bob");
    }

    @Test
    void keepsTheValuesOfQueriesThatShareAShapeApart() {
        CriteriaQuery<String> query = cb.createQuery(String.class);
        Root<Client> client = query.from(Client.class);
        query.select(client.get("name"));
        TypedQuery<String> first = em.createQuery(query.where(cb.equal(client.get("id"), 1L)));
        TypedQuery<String> second = em.createQuery(query.where(cb.equal(client.get("id"), 2L)));

        assertThat(second.getSingleResult()).isEqualTo("Bob");
        assertThat(first.getSingleResult()).isEqualTo("Ann");
    }

    @Test
    void namesTheMistake() {
        Root<Client> other = cb.createQuery().from(Client.class);

        assertThatIllegalArgumentException()
                .isThrownBy(() -> other.get("nmae"))
                .withMessageContaining("Did you mean 'name'?");
        assertThatIllegalStateException().isThrownBy(() -> other.get("name").get("length"));
        assertThatIllegalArgumentException().isThrownBy(() -> cb.literal(null)).withMessageContaining("nullLiteral");
        assertThatIllegalArgumentException().isThrownBy(() -> cb.createQuery().from(String.class));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> run(cb.createQuery()))
                .withMessageContaining("no root");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> clients(c -> other.get("age").isNull()))
                .withMessageContaining("another query");
    }
}
