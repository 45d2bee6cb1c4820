package org.pjo.evolution;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceConfiguration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.pjo.evolution.ReleaseChain.Five;
import org.pjo.evolution.ReleaseChain.Four;
import org.pjo.evolution.ReleaseChain.Last;
import org.pjo.evolution.ReleaseChain.One;
import org.pjo.evolution.ReleaseChain.Three;
import org.pjo.evolution.ReleaseChain.Two;

/** A heap opens whole under the last release, whichever of the earlier ones wrote to it. */
class ReleaseChainTest extends EvolutionTestBase {
    /** A release, and how the last one must see what it stored. */
    private record Release(Class<?> classes, String renames, Supplier<Object> purchase, String seenAtLast) {}

    private static final List<Release> EARLIER = List.of(
            new Release(
                    One.class,
                    One.RENAMES,
                    One.Purchase::new,
                    "Ames 555 1 null [z, a] | PAID 10.00 GBP 2001-01-01T00:00 []"),
            new Release(
                    Two.class,
                    Two.RENAMES,
                    Two.Purchase::new,
                    "Brown-Featherstone null 70000 Address[city=Bath, street=null] [b] | SHIPPED 20.00 GBP 2002-02-02T00:00 []"),
            new Release(
                    Three.class,
                    Three.RENAMES,
                    Three.Purchase::new,
                    "Cole null 3 Address[city=Cork, street=null] [] IE3 | OPEN 30000000000.00 GBP 2003-03-03T00:00 []"),
            new Release(
                    Four.class,
                    Four.RENAMES,
                    Four.Purchase::new,
                    "Dunn null 4 Address[city=Derby, street=Mill Lane] [d, d] | HELD 40.00 GBP 2004-04-04T00:00 []"),
            new Release(
                    Five.class,
                    Five.RENAMES,
                    Five.Purchase::new,
                    "Eyre null 5 null [e] | SHIPPED 50.25 GBP 2005-05-05T05:05 [FIVE]"));

    /** Each choice of the earlier releases, by their numbers. */
    static Stream<List<Integer>> histories() {
        return IntStream.range(1, 1 << EARLIER.size())
                .mapToObj(chosen -> IntStream.rangeClosed(1, EARLIER.size())
                        .filter(number -> (chosen >> (number - 1) & 1) == 1)
                        .boxed()
                        .toList());
    }

    @ParameterizedTest(name = "written by {0}")
    @MethodSource("histories")
    void theLastReleaseReadsAndChangesAll(List<Integer> history) {
        List<Release> releases =
                history.stream().map(number -> EARLIER.get(number - 1)).toList();
        releases.forEach(release -> app.run(
                release.classes(), manager -> manager.persist(release.purchase().get()), RENAME, release.renames()));
        List<String> expected =
                new ArrayList<>(releases.stream().map(Release::seenAtLast).toList());
        app.run(
                Last.class,
                manager -> {
                    assertThat(describeAll(manager)).isEqualTo(expected);
                    assertThat(manager.createQuery("from Purchase where state = 'SHIPPED'", Last.Purchase.class)
                                    .getResultList())
                            .hasSize((int) expected.stream()
                                    .filter(line -> line.contains("SHIPPED"))
                                    .count());
                    manager.persist(new Last.Purchase());
                    manager.remove(manager.find(Last.Customer.class, 1L));
                    manager.createQuery("from Purchase", Last.Purchase.class)
                            .getResultList()
                            .forEach(purchase -> purchase.currency = "USD");
                },
                RENAME,
                Last.RENAMES);

        expected.remove(0);
        expected.replaceAll(line -> line.replace("GBP", "USD"));
        expected.add("Ford null 6 null [f] | OPEN 1.00 USD 2006-06-06T06:06 []");
        app.run(
                Last.class,
                manager -> assertThat(describeAll(manager)).isEqualTo(expected),
                RENAME,
                Last.RENAMES,
                PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION,
                "validate");
    }

    private static List<String> describeAll(EntityManager manager) {
        return manager.createQuery("from Customer order by id", Last.Customer.class).getResultList().stream()
                .map(ReleaseChainTest::describe)
                .toList();
    }

    private static String describe(Last.Customer customer) {
        assertThat(customer.purchases).hasSize(1);
        Last.Purchase purchase = customer.purchases.get(0);
        return "%s %s %s %s %s%s | %s %s %s %s %s"
                .formatted(
                        customer.name,
                        customer.fax,
                        customer.points,
                        customer.address,
                        List.copyOf(customer.labels),
                        customer instanceof Last.Firm firm ? " " + firm.vat : "",
                        purchase.state,
                        purchase.total,
                        purchase.currency,
                        purchase.placed,
                        purchase.coupons.stream().map(coupon -> coupon.code).toList());
    }
}
