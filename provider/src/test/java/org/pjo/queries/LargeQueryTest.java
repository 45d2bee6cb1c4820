package org.pjo.queries;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.persistence.EntityManager;
import jakarta.persistence.Query;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.Root;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pjo.queries.Depot.Crate;
import org.pjo.testing.Database;

/** Queries of the sizes that programs generate. */
class LargeQueryTest {
    private static final int TERMS = 10_000;
    private static final int VALUES = 100_000;

    @RegisterExtension
    static final Database DB = Depot.database();

    private EntityManager manager;

    @BeforeEach
    void fill() {
        Depot.fill(DB, 2, 50);
        manager = Depot.begin(DB);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"c.id = ?# | or | 25", "(c.place = ?# and c.weight = 10) | or | 25", "c.id + 0 <> ?# | and | 25"})
    void tenThousandTerms(String term, String junction, int expected) {
        Query delete = manager.createQuery("delete from Crate c where "
                + joined(TERMS, i -> term.replace("#", Integer.toString(i)), " " + junction + " "));
        for (int i = 1; i <= TERMS; i++) {
            delete.setParameter(i, 2 * i);
        }

        assertThat(delete.executeUpdate()).isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(strings = {"id", "weight"})
    void aHundredThousandValues(String attribute) {
        List<Long> even =
                LongStream.rangeClosed(1, VALUES).map(i -> 2 * i).boxed().toList();
        long expected = attribute.equals("id") ? 25 : 50;
        String count = "select count(c) from Crate c where c." + attribute + " in ";
        CriteriaBuilder builder = manager.getCriteriaBuilder();
        CriteriaQuery<Long> criteria = builder.createQuery(Long.class);
        Root<Crate> crate = criteria.from(Crate.class);
        criteria.select(builder.count(crate)).where(crate.get(attribute).in(even));

        assertThat(Depot.number(manager, count + "(" + joined(VALUES, i -> Integer.toString(2 * i), ",") + ")"))
                .isEqualTo(expected);
        assertThat(manager.createQuery(count + ":all").setParameter("all", even).getSingleResult())
                .isEqualTo(expected);
        assertThat(manager.createQuery(criteria).getSingleResult()).isEqualTo(expected);
    }

    /** Each shape is run at the greatest depth that is accepted, on a thread with a usual stack. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "abs( | ) | c.id",
                "(0 + | ) | c.id",
                "nullif( | , 0) | c.id",
                "coalesce(c.grade, | ) | c.id",
                "case | when 1 then 1 when 2 then 2 end | c.id",
                "case when | between 1 and 1 then 1 end | c.id",
                "case when | in (1, c.weight, c.grade) then 1 end | c.id",
                "(select | from Crate x# where x#.id = c.id) | c.id",
                "(select max(x#.id) from Crate x# where x#.id = | ) | c.id",
                "(select x#.id from Crate x# where x#.id = | ) | 1",
                "(select 1 from Crate x# where x#.id = 1 and exists | ) | (select y from Crate y where y = c)",
                "(select t#.n as n from | t#) | (select 1 as n from Crate y where y.id = 1)",
            })
    void theDeepestQueryThatIsAcceptedRuns(String before, String after, String core) {
        IntFunction<String> nested = depth -> "select "
                + joined(depth, i -> before.replace("#", "" + i), " ") + " " + core + " "
                + joined(depth, i -> after.replace("#", "" + (depth + 1 - i)), " ")
                + " from Crate c where c.id = 1";
        FutureTask<Void> task = new FutureTask<>(() -> {
            int depth = 201;
            while (isTooDeep(nested.apply(depth))) {
                depth--;
            }
            assertThat(depth).isGreaterThan(190);
            assertThat(Depot.number(manager, nested.apply(depth))).isEqualTo(1);
            return null;
        });
        new Thread(null, task, "deep", 1 << 20).start();

        assertThat(task).succeedsWithin(Duration.ofMinutes(2));
    }

    private boolean isTooDeep(String query) {
        try {
            manager.createQuery(query);
            return false;
        } catch (IllegalArgumentException e) {
            assertThat(e).hasMessageContaining("is nested");
            return true;
        }
    }

    private static String joined(int count, IntFunction<String> part, String separator) {
        return IntStream.rangeClosed(1, count).mapToObj(part).collect(Collectors.joining(separator));
    }
}
