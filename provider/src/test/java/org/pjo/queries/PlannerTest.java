package org.pjo.queries;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.persistence.EntityManager;
import jakarta.persistence.Query;
import jakarta.persistence.TypedQuery;
import java.time.LocalDate;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.pjo.query.QueryPlan;
import org.pjo.testing.Database;

class PlannerTest {
    private static final LocalDate FIRST_DAY = LocalDate.of(2020, 1, 1);
    private static final long SEED = Long.getLong("seed", 1);
    private static final int QUERIES = Integer.getInteger("queries", 400);
    private static final List<String> OPERATORS = List.of("=", "=", "<", "<=", ">", ">=", "<>");

    @RegisterExtension
    static final Database DB = Depot.database();

    private final Random random = new Random(SEED);

    @Test
    void theJoinStartsWhereFewRowsMatchAndFollowsTheTablesAsTheyGrow() {
        String query = "select c from Crate c join c.shelf s where s.name = 'S7'";
        assertThat(plan(query)).containsSubsequence("Crate c", "Shelf s");

        Depot.fill(DB, 500, 3000);

        assertThat(plan(query)).containsSubsequence("scan Shelf s", "seek Crate c by index (shelf_id)");
        assertThat(DB.manager().createQuery(query, Object.class).getResultList())
                .hasSize(6);
        assertThat(plan("select s from Shelf s join s.crates c where c.code = 'C7'"))
                .containsSubsequence("seek Crate c by index (code)", "seek Shelf s by key");
    }

    @Test
    void aJoinWithoutAnIndexHashesTheSmallerSide() {
        Depot.fill(DB, 100, 3000, crate -> crate.note = "S" + crate.id);
        String query = "select count(c) from Shelf s, Crate c where s.name = c.note";

        assertThat(plan(query)).containsSubsequence("scan Crate c", "hash s.name = c.note");
        assertThat(Depot.number(DB.manager(), query)).isEqualTo(100);
    }

    @Test
    void theDifferentValuesOfAnIndexedColumnTakeOneSeekEach() {
        Depot.fill(DB, 2, 400, crate -> crate.grade = crate.place % 4 == 0 ? null : crate.place % 4 - 2);
        String values = "select distinct c.grade from Crate c order by c.grade desc";
        String count = "select count(distinct c.grade) from Crate c where c.grade is not null";
        assertThat(List.of(values, count)).allMatch(query -> plan(query).contains("skip through Crate c by grade"));
        assertThat(plan("select distinct c.code from Crate c")).doesNotContain("skip");
        assertThat(plan("select c.grade, count(c) from Crate c group by c.grade"))
                .doesNotContain("skip");
        EntityManager manager = Depot.begin(DB);
        assertThat(manager.createQuery(values, Integer.class).getResultList()).containsExactly(1, 0, -1, null);
        assertThat(Depot.number(manager, count)).isEqualTo(3);
        manager.createQuery("update Crate c set c.grade = null").executeUpdate();
        assertThat(manager.createQuery(values, Integer.class).getResultList()).containsExactly((Integer) null);
    }

    @Test
    void severalExtremesAndACountReadNoTable() {
        String query = "select max(c.id), count(c), min(c.grade), min(c.id) from Crate c";
        assertThat(DB.manager().createQuery(query, Object[].class).getSingleResult())
                .containsExactly(null, 0L, null, null);
        Depot.fill(DB, 2, 9, crate -> crate.grade = crate.place == 1 ? null : Math.abs(crate.place - 4));
        assertThat(plan(query)).contains("size of Crate", "backwards", "by index (grade, packed)");
        assertThat(DB.manager().createQuery(query, Object[].class).getSingleResult())
                .containsExactly(9L, 9L, 0, 1L);
    }

    @Test
    void groupsAreNotSortedAgainByTheirKeys() {
        Depot.fill(
                DB,
                2,
                600,
                crate -> crate.note = crate.place % 3 == 0 ? null : "same start " + crate.place % 3 + " same end");
        String query =
                "select c.note, count(c), avg(c.place), min(c.place) from Crate c group by c.note order by c.note";
        assertThat(plan(query)).doesNotContain("sort");
        assertThat(plan(query + " nulls last")).contains("sort");
        assertThat(DB.manager().createQuery(query, Object[].class).getResultList())
                .containsExactly(
                        new Object[] {null, 200L, 301.5, 3},
                        new Object[] {"same start 1 same end", 200L, 299.5, 1},
                        new Object[] {"same start 2 same end", 200L, 300.5, 2});
    }

    @Test
    void aLongRangeOfALargeTablesIndexGivesItsRowsInOrderAndAsTheyWere() {
        Depot.fill(DB, 1, 12_000, crate -> crate.grade = crate.place * 7919 % 12_000);
        String query = "select c.place * 7919 % 12000 + c.weight from Crate c where c.grade >= 0 order by c.grade";
        List<Long> expected = LongStream.range(10, 12_010).boxed().toList();
        assertThat(plan(query)).contains("by index (grade, packed)").doesNotContain("sort");
        EntityManager manager = Depot.begin(DB);
        try (Stream<Long> started = manager.createQuery(query, Long.class).getResultStream()) {
            DB.run(other -> other.createQuery("update Crate c set c.weight = 11 where mod(c.id, 500) = 0")
                    .executeUpdate());
            assertThat(started.toList()).isEqualTo(expected);
        }
        manager.createQuery("update Crate c set c.weight = 10 where c.weight = 11")
                .executeUpdate();
        assertThat(manager.createQuery(query, Long.class).setFirstResult(50).getResultList())
                .isEqualTo(expected.subList(50, 12_000));
    }

    @Test
    void aPageBuildsNoHashTableWhereAnIndexWouldDo() {
        Depot.fill(DB, 1000, 3000);
        Query query = DB.manager().createQuery("select s, c from Shelf s left join s.crates c");

        assertThat(plan(query)).contains("hash");
        assertThat(plan(query.setMaxResults(5))).contains("seek Crate c").doesNotContain("hash");
    }

    @Test
    void aConditionThatAnArgumentTurnsOnUsesItsIndex() {
        Depot.fill(DB, 2, 20);
        TypedQuery<Object> query = DB.manager()
                .createQuery(
                        "select c from Crate c where (:code is null or c.code = :code) and (:id = 0 or c.id = :id)",
                        Object.class);
        assertThat(plan(query)).contains("scan Crate c");

        for (int round = 0; round < 2; round++) {
            assertThat(query.setParameter("code", "C3").setParameter("id", 0).getResultList())
                    .hasSize(1);
            assertThat(plan(query)).contains("by index (code)");
            assertThat(query.setParameter("code", null).getResultList()).hasSize(20);
            assertThat(plan(query)).doesNotContain("filter");
            assertThat(query.setParameter("id", 4).getResultList()).hasSize(1);
            assertThat(plan(query)).contains("by key (id)");
        }
    }

    @Test
    void alternativesUseAnIndexEachAndKeepTheOrderOfIds() {
        Depot.fill(DB, 2, 20);
        String query = "select c.id from Crate c where c.code = 'C9' or c.place in (3, 9) or c.id = 5";

        assertThat(plan(query)).contains("by index (code)", "by index (place)", "by key (id)");
        assertThat(DB.manager().createQuery(query, Long.class).getResultList()).containsExactly(3L, 5L, 9L);
    }

    @Test
    void aDistinctJoinStopsAtEachRowsFirstMatch() {
        Depot.fill(DB, 3, 2);
        String query = "select distinct s.id from Shelf s join s.crates c left join s.labels l";

        assertThat(plan(query)).contains("first match").doesNotContain("distinct", "labels");
        assertThat(DB.manager().createQuery(query, Integer.class).getResultList())
                .containsExactly(1, 2);
    }

    @Test
    void aSubqueryRunsOnceOrForEachRowAsIsCheaper() {
        Depot.fill(DB, 300, 3000);
        String withCode = "select s.id from Shelf s where exists (select c from s.crates c where c.code = 'C7')";
        String ofOne =
                "select s.id from Shelf s where s.id = 7 and s in (select c.shelf from Crate c where c.weight = 10)";

        assertThat(plan(withCode)).contains("seek Shelf s by key", "run once", "by index (code)");
        assertThat(plan(ofOne)).contains("run for each row", "by index (shelf_id)");
        assertThat(plan("select s from Shelf s where 'L7' member of s.labels")).contains("run once");
        assertThat(Depot.number(DB.manager(), withCode)).isEqualTo(7);
        assertThat(Depot.number(DB.manager(), ofOne)).isEqualTo(7);
    }

    @Test
    void ofTwoIndexesTheOneWithFewerRowsForAValueIsUsed() {
        String query = "select c from Crate c where c.code = 'C1' and c.grade = 1";
        Depot.fill(DB, 2, 1000, crate -> crate.grade = 1);
        assertThat(plan(query)).contains("by index (code)");

        DB.run(manager -> manager.createQuery("update Crate c set c.code = 'C1', c.grade = c.place")
                .executeUpdate());
        assertThat(plan(query)).contains("by index (grade, packed)");
    }

    @Test
    void aJoinFollowsItsConditionsRatherThanMakeASmallCrossProduct() {
        Depot.fill(DB, 30, 3000, crate -> crate.grade = 1 + crate.place % 30);
        assertThat(plan("select t from Shelf s join s.crates c join Shelf t on t.id = c.grade where s.name = 'S7'"))
                .containsSubsequence("scan Shelf s", "Crate c", "Shelf t");
    }

    @Test
    void onlyTheTopRowsLookUpWhatTheSortDoesNotNeed() {
        Depot.fill(DB, 3, 300, crate -> crate.shelf = crate.id == 299 ? null : crate.shelf);
        TypedQuery<String> query = DB.manager()
                .createQuery("select c.shelf.name from Crate c order by c.place + 0 desc", String.class)
                .setMaxResults(2);

        assertThat(plan(query)).containsSubsequence("top rows by", "for each candidate", "seek Shelf");
        assertThat(query.getResultList()).containsExactly("S3", "S1");
        assertThat(DB.manager()
                        .createQuery(
                                "select c.shelf.name from Crate c order by 600 / (c.place - 299) desc", String.class)
                        .setMaxResults(1)
                        .getResultList())
                .containsExactly("S3");
    }

    /** The planner cannot see into a CASE, so a condition in one is tested on every row. */
    @Test
    void noChoiceOfPlanChangesTheRows() {
        Depot.fill(DB, 12, 400, crate -> {
            crate.code = random.nextInt(8) == 0 ? null : word();
            crate.note = random.nextInt(8) == 0 ? null : word();
            crate.grade = random.nextInt(8) == 0 ? null : random.nextInt(-3, 12);
            crate.packed = random.nextInt(8) == 0 ? null : FIRST_DAY.plusDays(random.nextInt(9));
            crate.weight = random.nextInt(-3, 12);
            crate.shelf = random.nextInt(8) == 0 || crate.shelf.id == 3 ? null : crate.shelf;
        });
        EntityManager manager = DB.manager();
        int withRows = 0;
        for (int i = 0; i < QUERIES; i++) {
            String shape = oneOf(
                    "select c.id from Crate c left join c.shelf s where # order by c.id",
                    "select c.id from Crate c join c.shelf s where # order by c.code desc, c.id desc",
                    "select c.id from Crate c left join c.shelf s where # order by c.grade, c.packed, c.id",
                    "select s.name, c.id from Crate c join c.shelf s where # order by c.code, c.weight desc, c.id",
                    "select s.id from Shelf s where not exists (select c from Crate c where c.grade = s.id and #) order by s.id",
                    "select s.id from Shelf s where s.floor in (select c.grade from Crate c where #) order by s.id",
                    "select x.id, (select sum(c.id) from Crate c join c.shelf s where c.grade = x.grade and #) from Crate x where x.id < 30 order by x.id",
                    "select count(distinct s), min(s.id) from Shelf s left join s.crates c where #",
                    "select s.id, c.id from Shelf s left join s.crates c on # order by s.id, c.id",
                    "select distinct s.id from Shelf s left join s.crates c where # order by s.id",
                    "select s.id from Shelf s where exists (select c from s.crates c where #) order by s.id",
                    "select s.id, count(c), sum(c.grade) from Shelf s join Crate c on c.weight = s.id where #"
                            + " group by s.id, s.name order by s.id",
                    "select c.note, max(c.code) from Crate c join c.shelf s where # group by c.note order by c.note");
            String condition = condition(2);
            int most = random.nextBoolean() ? Integer.MAX_VALUE : random.nextInt(1, 9);
            List<?> all = manager.createQuery(shape.replace("#", "case when " + condition + " then 1 end = 1"))
                    .getResultList();
            Query planned = manager.createQuery(shape.replace("#", condition)).setMaxResults(most);

            assertThat(planned.getResultList().toArray())
                    .as(() -> "seed " + SEED + ": " + planned + "\n" + plan(planned))
                    .isEqualTo(all.subList(0, Math.min(most, all.size())).toArray());
            withRows += all.isEmpty() ? 0 : 1;
        }
        assertThat(withRows).isGreaterThan(QUERIES / 2);
    }

    private String condition(int depth) {
        String operator = " " + OPERATORS.get(random.nextInt(OPERATORS.size())) + " ";
        String integer = oneOf("c.id", "c.place", "c.grade", "c.weight", "s.id", "s.floor", "c.shelf.id");
        String text = oneOf("c.code", "c.note");
        return switch (random.nextInt(depth == 0 ? 9 : 22)) {
            case 0 -> integer + operator + number();
            case 1 -> number() + operator + integer;
            case 2 -> integer + oneOf(" in (", " not in (") + number() + ", " + number() + ")";
            case 3 -> text + operator + "'" + word() + "'";
            case 4 -> text + " like '" + word() + oneOf("%", "", "_", "%a") + "'";
            case 5 -> "c.packed" + operator + "{d '" + FIRST_DAY.plusDays(random.nextInt(9)) + "'}";
            case 6 -> oneOf(text, integer, "c.packed") + oneOf(" is null", " is not null");
            case 7 -> integer + operator + oneOf("c.weight", "s.floor + 1", "mod(c.id, 7)");
            case 8 -> oneOf("1 = 1", "1 = 0", integer + " between " + number() + " and " + number());
            case 9 -> "not (" + condition(depth - 1) + ")";
            case 14 ->
                "(c.grade" + operator + number() + " or (c.grade = " + number() + " and " + condition(depth - 1) + "))";
            case 15 ->
                oneOf("", "not ") + "exists (select y from Crate y where y.grade = " + integer + " and y.code"
                        + operator + "'" + word() + "')";
            case 10, 11, 12, 13 -> "(" + condition(depth - 1) + " or " + condition(depth - 1) + ")";
            default -> condition(depth - 1) + " and " + condition(depth - 1);
        };
    }

    private String number() {
        return random.nextInt(6) == 0 ? oneOf("2.5", "3.0", "4000000000L", "null") : "" + random.nextInt(-3, 12);
    }

    private String word() {
        return oneOf("", "a", "b", "é", "ж") + oneOf("", "a", "b", "ж");
    }

    private String oneOf(String... choices) {
        return choices[random.nextInt(choices.length)];
    }

    private static String plan(String query) {
        return plan(DB.manager().createQuery(query));
    }

    private static String plan(Query query) {
        return query.unwrap(QueryPlan.class).describe();
    }
}
