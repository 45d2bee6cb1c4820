package org.pjo.criteria;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import jakarta.persistence.Tuple;
import jakarta.persistence.TupleElement;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.Nulls;
import jakarta.persistence.criteria.Root;
import jakarta.persistence.criteria.Selection;
import java.util.Arrays;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.pjo.criteria.Shop.Client;
import org.pjo.criteria.Shop.Item;
import org.pjo.criteria.Shop.Purchase;

@SuppressWarnings("deprecation") // Most applications still use multiselect.
class CriteriaSelectionTest extends ShopTestBase {
    record Summary(String name, long count) {}

    @Test
    void selectsTheOnlyRootByDefault() {
        CriteriaQuery<Client> query = cb.createQuery(Client.class);
        query.from(Client.class);

        assertThat(run(query)).extracting(client -> client.name).containsExactly("Ann", "Bob", "Cy");
    }

    @Test
    void readsTuplesByAliasElementAndPosition() {
        CriteriaQuery<Tuple> query = cb.createTupleQuery();
        Root<Client> client = query.from(Client.class);
        Expression<Integer> length = cb.length(client.get("name"));
        query.multiselect(client.get("name").alias("n"), length, client.get("age"))
                .where(cb.equal(client.get("id"), 1));
        Tuple row = run(query).get(0);

        assertThat(row.get("n")).isEqualTo("Ann");
        assertThat(row.get(length)).isEqualTo(3);
        assertThat(row.get(client.<Integer>get("age"))).isEqualTo(30);
        assertThat(row.get(2, Integer.class)).isEqualTo(30);
        assertThat(row.getElements()).extracting(TupleElement::getAlias).containsExactly("n", null, null);
    }

    private <T> T first(Class<T> type, String... attributes) {
        CriteriaQuery<T> query = cb.createQuery(type);
        Root<Client> client = query.from(Client.class);
        return run(query.multiselect(
                        Arrays.stream(attributes).<Selection<?>>map(client::get).toList()))
                .get(0);
    }

    @Test
    void multiselectFollowsTheResultType() {
        assertThat(first(Object.class, "name")).isEqualTo("Ann");
        assertThat(first(String.class, "name")).isEqualTo("Ann");
        assertThat(first(Object.class, "name", "age")).isEqualTo(new Object[] {"Ann", 30});
        assertThat(first(Object[].class, "name")).containsExactly("Ann");
        assertThat(first(String[].class, "name", "name")).containsExactly("Ann", "Ann");
        assertThat(first(Tuple.class, "name").toArray()).containsExactly("Ann");
        assertThat(first(Summary.class, "name", "id")).isEqualTo(new Summary("Ann", 1));
    }

    @Test
    void compoundSelectionsShapeAnUntypedQuery() {
        assertThat(values(Client.class, c -> cb.array(c.get("name"))).get(0)).isEqualTo(new Object[] {"Ann"});
        assertThat(values(Client.class, c -> cb.tuple(c.get("name"))).get(0)).isInstanceOf(Tuple.class);
        assertThat(values(
                                Client.class,
                                c -> cb.array(cb.construct(Summary.class, c.get("name"), c.get("id")), c.get("age")))
                        .get(0))
                .isEqualTo(new Object[] {new Summary("Ann", 1), 30});
    }

    @Test
    void refusesNestedRowsAndRepeatedAliases() {
        CriteriaQuery<Tuple> query = cb.createTupleQuery();
        Root<Client> client = query.from(Client.class);

        assertThatIllegalArgumentException().isThrownBy(() -> cb.tuple(cb.array(client)));
        assertThatIllegalArgumentException().isThrownBy(() -> cb.construct(Summary.class, cb.tuple(client)));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> query.multiselect(
                        client.get("id").alias("x"), client.get("age").alias("x")))
                .withMessageContaining("'x'");
        assertThatIllegalStateException().isThrownBy(client::getCompoundSelectionItems);
    }

    @Test
    void groupsByAnExpressionThatWasBuiltTwice() {
        CriteriaQuery<Summary> query = cb.createQuery(Summary.class);
        Root<Client> client = query.from(Client.class);
        Supplier<Expression<String>> initial =
                () -> cb.substring(client.get("home").get("city"), 1, 1);
        query.multiselect(initial.get(), cb.count(client))
                .groupBy(initial.get())
                .orderBy(cb.desc(initial.get()));

        assertThat(run(query)).containsExactly(new Summary("R", 1), new Summary("O", 2));
        assertThat(run(query.having(cb.gt(cb.count(client), 1)))).containsExactly(new Summary("O", 2));
    }

    @Test
    void aSumFitsTheConstructorThatTakesIt() {
        CriteriaQuery<Summary> query = cb.createQuery(Summary.class);
        query.multiselect(cb.literal("stock"), cb.sum(query.from(Item.class).get("stock")));

        assertThat(run(query)).containsExactly(new Summary("stock", 12));
    }

    @Test
    void ordersNullsAsAsked() {
        CriteriaQuery<String> query = cb.createQuery(String.class);
        Root<Client> client = query.from(Client.class);
        query.select(client.get("name"));

        assertThat(run(query.orderBy(cb.desc(client.get("age"), Nulls.FIRST)))).containsExactly("Cy", "Bob", "Ann");
        assertThat(run(query.orderBy(cb.desc(client.get("age"), Nulls.LAST).reverse())))
                .containsExactly("Ann", "Bob", "Cy");
    }

    @Test
    void combinesQueries() {
        CriteriaQuery<String> buyers = cb.createQuery(String.class);
        buyers.select(buyers.from(Purchase.class).join("client").get("name"));
        CriteriaQuery<String> active = cb.createQuery(String.class);
        Root<Client> client = active.from(Client.class);
        active.select(client.get("name")).where(cb.equal(client.get("active"), true));

        assertThat(run(cb.union(buyers, active))).containsExactlyInAnyOrder("Ann", "Bob", "Cy");
        assertThat(run(cb.unionAll(active, active))).hasSize(4);
        assertThat(run(cb.<String>intersect(buyers, active))).containsExactly("Ann");
        assertThat(run(cb.<String>intersectAll(buyers, buyers))).hasSize(3);
        assertThat(run(cb.except(buyers, active))).containsExactly("Bob");
        assertThat(run(cb.exceptAll(buyers, active))).containsExactlyInAnyOrder("Ann", "Bob");
        assertThat(run(buyers.distinct(true))).hasSize(2);
    }
}
