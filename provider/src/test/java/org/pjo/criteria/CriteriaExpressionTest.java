package org.pjo.criteria;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.persistence.criteria.CriteriaBuilder.Trimspec;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.LocalDateTimeField;
import jakarta.persistence.criteria.Root;
import jakarta.persistence.criteria.Selection;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.pjo.criteria.Shop.Client;
import org.pjo.criteria.Shop.Item;
import org.pjo.criteria.Shop.Purchase;
import org.pjo.criteria.Shop.Tool;

class CriteriaExpressionTest extends ShopTestBase {
    private Object ofAnn(Function<Root<Client>, Selection<?>> expression) {
        return values(Client.class, expression).get(0);
    }

    private <E> Object over(Class<E> type, Function<Root<E>, Selection<?>> aggregate) {
        CriteriaQuery<Object> query = cb.createQuery();
        return run(query.select(aggregate.apply(query.from(type)))).get(0);
    }

    @Test
    void computesNumbers() {
        assertThat(ofAnn(c -> cb.sum(c.get("age"), 2))).isEqualTo(32);
        assertThat(ofAnn(c -> cb.diff(100L, c.get("id")))).isEqualTo(99L);
        assertThat(ofAnn(c -> cb.prod(c.<Number>get("age"), 0.5))).isEqualTo(15.0);
        assertThat(ofAnn(c -> cb.quot(c.<Integer>get("age"), 4))).isEqualTo(7);
        assertThat(ofAnn(c -> cb.mod(c.get("age"), 7))).isEqualTo(2);
        assertThat(ofAnn(c -> cb.abs(cb.neg(c.<Integer>get("age"))))).isEqualTo(30);
        assertThat(ofAnn(c -> cb.sign(c.get("age")))).isEqualTo(1);
        assertThat(ofAnn(c -> cb.sqrt(cb.power(c.get("age"), 2)))).isEqualTo(30.0);
        assertThat(ofAnn(c -> cb.exp(cb.ln(cb.literal(1))))).isEqualTo(1.0);
        assertThat(ofAnn(c -> cb.floor(cb.literal(2.7)))).isEqualTo(2.0);
        assertThat(ofAnn(c -> cb.ceiling(cb.literal(2.2f)))).isEqualTo(3.0f);
        assertThat(ofAnn(c -> cb.round(cb.literal(new BigDecimal("2.345")), 2))).isEqualTo(new BigDecimal("2.35"));
        assertThat(ofAnn(c -> cb.toLong(c.get("age")))).isEqualTo(30L);
        assertThat(ofAnn(c -> cb.literal("12").cast(Integer.class))).isEqualTo(12);
    }

    @Test
    void computesText() {
        assertThat(ofAnn(c -> cb.concat(List.of(cb.literal("<"), cb.upper(c.get("name")), cb.literal(">")))))
                .isEqualTo("<ANN>");
        assertThat(ofAnn(c -> cb.substring(c.get("name"), 2))).isEqualTo("nn");
        assertThat(ofAnn(c -> cb.substring(c.get("name"), 1, 2))).isEqualTo("An");
        assertThat(ofAnn(c -> cb.trim(Trimspec.TRAILING, 'n', c.get("name")))).isEqualTo("A");
        assertThat(ofAnn(c -> cb.trim(cb.literal(" a ")))).isEqualTo("a");
        assertThat(ofAnn(c -> cb.locate(c.get("name"), "n"))).isEqualTo(2);
        assertThat(ofAnn(c -> cb.locate(c.get("name"), "n", 3))).isEqualTo(3);
        assertThat(ofAnn(c -> cb.replace(c.get("name"), "n", "h"))).isEqualTo("Ahh");
        assertThat(ofAnn(c -> cb.concat(cb.right(c.get("name"), 1), cb.left(c.get("name"), 1))))
                .isEqualTo("nA");
        assertThat(ofAnn(c -> cb.function("LENGTH", Long.class, c.get("name")))).isEqualTo(3L);
        assertThat(ofAnn(c -> cb.toString(cb.literal('x')))).isEqualTo("x");
    }

    @Test
    void extractsFieldsOfTime() {
        assertThat(values(Purchase.class, p -> cb.extract(LocalDateTimeField.QUARTER, p.get("placed"))))
                .containsExactly(1, 1, 1, 2);
        assertThat(values(Purchase.class, p -> cb.extract(LocalDateTimeField.SECOND, p.get("placed"))))
                .containsOnly(15.0);
        assertThat(values(Purchase.class, p -> cb.extract(LocalDateTimeField.DATE, p.get("placed"))))
                .startsWith(LocalDate.of(2024, 1, 10));
        assertThat(ofAnn(c -> cb.localDate())).isInstanceOf(LocalDate.class);
        assertThat(ofAnn(c -> cb.currentTimestamp())).isInstanceOf(java.sql.Timestamp.class);
    }

    @Test
    void choosesBetweenValues() {
        assertThat(values(Client.class, c -> cb.coalesce(c.get("age"), 0))).containsExactly(30, 41, 0);
        assertThat(values(Client.class, c -> cb.nullif(c.get("name"), "Bob"))).containsExactly("Ann", null, "Cy");
        assertThat(values(
                        Client.class,
                        c -> cb.selectCase()
                                .when(cb.gt(c.get("age"), 40), "old")
                                .otherwise(c.get("name"))))
                .containsExactly("Ann", "old", "Cy");
        assertThat(values(
                        Client.class,
                        c -> cb.selectCase(c.get("name")).when("Ann", 1).when("Cy", 3)))
                .containsExactly(1, null, 3);
        assertThat(values(Client.class, c -> cb.isNull(c.get("age")))).containsExactly(false, false, true);
        assertThat(values(Client.class, c -> cb.nullLiteral(String.class))).containsExactly(null, null, null);
    }

    @Test
    void aggregatesHaveTheTypesThatTheBuilderPromises() {
        assertThat(over(Item.class, i -> cb.sum(i.<Integer>get("stock")))).isEqualTo(12);
        assertThat(over(Item.class, i -> cb.sumAsLong(i.get("stock")))).isEqualTo(12L);
        assertThat(over(Tool.class, t -> cb.sum(t.<Float>get("weight")))).isEqualTo(1.5f);
        assertThat(over(Tool.class, t -> cb.sumAsDouble(t.get("weight")))).isEqualTo(1.5);
        assertThat(over(Item.class, i -> cb.avg(i.get("stock")))).isEqualTo(6.0);
        assertThat(over(Item.class, i -> cb.max(i.get("stock")))).isEqualTo(7);
        assertThat(over(Item.class, i -> cb.least(i.<String>get("id")))).isEqualTo("atlas");
        assertThat(over(Client.class, c -> cb.count(c.get("age")))).isEqualTo(2L);
        assertThat(over(Client.class, c -> cb.countDistinct(c.get("home").get("city"))))
                .isEqualTo(2L);
    }

    @Test
    void aSumTakesTheResultTypeOfItsQuery() {
        CriteriaQuery<Long> query = cb.createQuery(Long.class);

        assertThat(run(query.select(cb.sum(query.from(Item.class).get("stock")))))
                .containsExactly(12L);
    }
}
