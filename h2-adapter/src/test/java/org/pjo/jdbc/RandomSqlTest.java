package org.pjo.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pjo.store.HeapTools;

/**
 * Random SQL with rollbacks and savepoints must give plain H2's results, to its own connection and to another.
 * {@code -Dsql.rounds} sets the number of heaps, each of which gets 2,000 statements, and {@code -Dseed} the first's seed.
 */
class RandomSqlTest {
    private static final int ROUNDS = Integer.getInteger("sql.rounds", 3);
    private static final int STATEMENTS = 2000;

    @TempDir
    Path directory;

    private final Map<String, Integer> tally = new TreeMap<>();

    @Test
    void givesTheResultsOfPlainH2() throws SQLException {
        long first = Long.getLong("seed", System.nanoTime());
        System.out.println("RandomSqlTest: -Dseed=" + first);
        for (long seed = first; seed < first + ROUNDS; seed++) {
            Path heap = directory.resolve("heap" + seed);
            try (Twins twins = new Twins(heap, "")) {
                round(twins, seed);
                twins.agree("commit");
                twins.reopen();
                twins.agreeOnEverything("-Dseed=" + seed);
            }
            assertThat(HeapTools.check(heap, done -> {}).problems()).isEmpty();
        }
        System.out.println("RandomSqlTest: " + ROUNDS * STATEMENTS + " statements: " + tally);
        assertThat(tally)
                .as("what the statements came to")
                .containsKeys("insert", "update", "delete", "merge", "select", "rollback", "savepoint", "refused");
    }

    private void round(Twins twins, long seed) throws SQLException {
        SqlGenerator.SCHEMA.forEach(twins::agree);
        // H2 may give a view's old result after a commit.
        Outcomes.execute(twins.h2(), "set optimize_reuse_results 0");
        twins.agree("set autocommit off");
        SqlGenerator generator = new SqlGenerator(new SplittableRandom(seed));
        try (Connection otherH2 = twins.anotherH2();
                Connection otherPjo = twins.anotherPjo()) {
            for (int step = 0; step < STATEMENTS; step++) {
                String sql = generator.next();
                List<String> outcome = compare(twins.h2(), twins.pjo(), sql, seed, step);
                boolean refused = outcome.toString().startsWith("[error");
                tally.merge(refused ? "refused" : sql.split("[ ;]", 2)[0], 1, Integer::sum);
                if (!refused && sql.contains("drop index")) {
                    // Plain H2 would go on reading the view through the dropped index, and find no rows.
                    Outcomes.execute(twins.h2(), "alter view v recompile");
                }
                if (step % 10 == 0) {
                    compare(otherH2, otherPjo, generator.query().replace(" for update", ""), seed, step);
                }
            }
        }
    }

    private static List<String> compare(Connection h2, Connection pjo, String sql, long seed, int step) {
        List<String> expected = alike(Outcomes.of(h2, sql));
        List<String> actual = alike(Outcomes.of(pjo, sql));
        assertThat(actual)
                .as(() -> "-Dseed=" + seed + ", step " + step + ": " + sql + "\nonly H2: " + without(expected, actual)
                        + "\nonly PJO: " + without(actual, expected))
                .isEqualTo(expected);
        return expected;
    }

    private static List<String> without(List<String> rows, List<String> others) {
        List<String> rest = new ArrayList<>(rows);
        others.forEach(rest::remove);
        return rest;
    }

    /** A statement that breaks several constraints may be refused for any of them. */
    private static List<String> alike(List<String> outcome) {
        return outcome.toString().matches("\\[error 23\\d+]") ? List.of("error 23") : outcome;
    }
}
