package org.pjo.queries;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import jakarta.persistence.Query;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.pjo.testing.Database;

/** A condition that a scan tries on the stored bytes must select what it selects inside a {@code case}, where it is not. */
class StoredFilterTest {
    private static final long SEED = Long.getLong("seed", 1);
    private static final int QUERIES = Integer.getInteger("queries", 600);
    private static final int ROWS = 150;
    private static final LocalDateTime START = LocalDateTime.of(1969, 12, 31, 23, 59, 58);
    private static final List<String> COLUMNS =
            List.of("word", "amount", "price", "ratio", "due", "seen", "opens", "done", "token");

    @RegisterExtension
    static final Database DB = new Database(Sample.class);

    private final Random random = new Random(SEED);
    private final List<Object> arguments = new ArrayList<>();

    @Entity(name = "Sample")
    public static class Sample {
        @Id
        int id;

        @Column(length = 1000)
        String word;

        Long amount;

        @Column(precision = 30, scale = 2)
        BigDecimal price;

        Double ratio;
        LocalDate due;
        LocalDateTime seen;
        LocalTime opens;
        Boolean done;
        UUID token;
    }

    @Test
    void randomConditionsSelectTheSameRowsEitherWay() {
        DB.run(manager -> add(manager, 0, 2));
        EntityManager manager = Depot.begin(DB);
        int withRows = 0;
        for (int i = 0; i < QUERIES; i++) {
            if (i == QUERIES / 2) {
                add(manager, 1, 6);
                manager.createQuery("delete from Sample s where mod(s.id, 10) = 0")
                        .executeUpdate();
                manager.createQuery("update Sample s set s.word = 'ab', s.amount = 1 where mod(s.id, 14) = 0")
                        .executeUpdate();
            }
            arguments.clear();
            String condition = condition(2);
            String order = oneOf(" order by s.id", " order by s.id desc");
            List<?> expected = ids(manager, "case when " + condition + " then 1 end = 1" + order);
            assertThat(ids(manager, condition + order))
                    .as(() -> "-Dseed=" + SEED + ": " + condition + " with " + arguments)
                    .isEqualTo(expected);
            withRows += expected.isEmpty() ? 0 : 1;
        }
        assertThat(withRows).isGreaterThan(QUERIES / 2);
    }

    @Test
    void aSortedPageIsThatPartOfTheWholeOrder() {
        DB.run(manager -> add(manager, 0, 1));
        EntityManager manager = DB.manager();
        for (String column : COLUMNS) {
            for (String order : List.of("", " desc", " nulls last", " desc nulls first")) {
                String query =
                        "select s.id from Sample s where s.amount <> 1 order by s." + column + order + ", s.id desc";
                List<?> all = manager.createQuery(query).getResultList();
                for (int first : new int[] {0, 40}) {
                    assertThat(manager.createQuery(query, Object.class)
                                    .setFirstResult(first)
                                    .setMaxResults(5)
                                    .getResultList())
                            .as("-Dseed=%d: %s", SEED, query)
                            .isEqualTo(all.subList(first, first + 5));
                }
            }
        }
    }

    @Test
    void anOperandThatNoRowReachesMayFail() {
        DB.run(manager -> add(manager, 0, 1));
        arguments.add(0L);
        assertThat(ids(DB.manager(), "s.id + 1 < 0 and s.amount > 10 / ?1")).isEmpty();
    }

    private void add(EntityManager manager, int first, int step) {
        for (int id = first; id < 2 * ROWS; id += step) {
            Sample sample = new Sample();
            sample.id = id;
            sample.word = (String) valueOrNull("word");
            sample.amount = (Long) valueOrNull("amount");
            sample.price = (BigDecimal) valueOrNull("price");
            sample.ratio = (Double) valueOrNull("ratio");
            sample.due = (LocalDate) valueOrNull("due");
            sample.seen = (LocalDateTime) valueOrNull("seen");
            sample.opens = (LocalTime) valueOrNull("opens");
            sample.done = (Boolean) valueOrNull("done");
            sample.token = (UUID) valueOrNull("token");
            manager.persist(sample);
        }
    }

    private List<?> ids(EntityManager manager, String clauses) {
        Query query = manager.createQuery("select s.id from Sample s where " + clauses);
        for (int i = 0; i < arguments.size(); i++) {
            query.setParameter(i + 1, arguments.get(i));
        }
        return query.getResultList();
    }

    private String condition(int depth) {
        String name = COLUMNS.get(random.nextInt(COLUMNS.size()));
        String column = "s." + name;
        String operator =
                name.equals("done") ? oneOf(" = ", " <> ") : oneOf(" = ", " <> ", " < ", " <= ", " > ", " >= ");
        String text = oneOf("s.word", "s.word", "lower(s.word)", "upper(s.word)");
        return switch (random.nextInt(depth == 0 ? 9 : 14)) {
            case 0, 1 -> column + operator + argument(valueOrNull(name));
            case 2 -> argument(value(name)) + operator + column;
            case 3 -> column + " in (" + argument(value(name)) + ", " + argument(valueOrNull(name)) + ")";
            case 4 -> oneOf(column + " is null", column + " is not null", "s.done", "not s.done");
            case 5, 6 -> text + oneOf(" like ", " ilike ") + argument(pattern());
            case 7 -> text + operator + argument(value("word"));
            case 8 -> oneOf("s.amount", "s.price", "s.ratio") + operator + oneOf("1", "0.5", "1.005", "1e0", "-0.0d");
            case 9 -> "not (" + condition(depth - 1) + ")";
            case 10, 11 -> "(" + condition(depth - 1) + " or " + condition(depth - 1) + ")";
            default -> "(" + condition(depth - 1) + " and " + condition(depth - 1) + ")";
        };
    }

    private String argument(Object value) {
        arguments.add(value);
        return "?" + arguments.size();
    }

    private Object valueOrNull(String column) {
        return random.nextInt(8) == 0 ? null : value(column);
    }

    private Object value(String column) {
        int small = random.nextInt(-3, 4);
        boolean large = random.nextInt(8) == 0;
        return switch (column) {
            case "word" ->
                oneOf("", "", "zzzzzzz", "zzzzzzzzzzzzzzzz")
                        + letter()
                        + letter()
                        + (large ? "a".repeat(130) : oneOf("", letter()));
            case "amount" -> (long) small << (large ? 60 : 0);
            case "price" -> BigDecimal.valueOf(small * 5L, large ? -20 : random.nextInt(1, 4));
            case "ratio" -> large ? -0.0 : small / 2.0;
            case "due" -> START.toLocalDate().plusDays(small);
            case "seen" -> START.plusNanos(small * 750_000_000L);
            case "opens" -> LocalTime.MIDNIGHT.plusHours(small);
            case "done" -> small > 0;
            default -> new UUID(small, large ? 1 : 0);
        };
    }

    private String pattern() {
        return oneOf("", "%", "%", "_")
                + letter()
                + oneOf("", "", "%", "_")
                + oneOf("", letter())
                + oneOf("", "%", "%");
    }

    /** Among them are those whose other case is in ASCII or beyond Latin-1, and two that differ by the bit of case. */
    private String letter() {
        return random.nextBoolean()
                ? oneOf("a", "A", "b", "S", "k")
                : oneOf("", "ß", "é", "É", "ÿ", "\u212A", "ж", "@", "`");
    }

    private String oneOf(String... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
