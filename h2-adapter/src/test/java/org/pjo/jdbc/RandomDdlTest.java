package org.pjo.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.h2.api.ErrorCode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pjo.store.HeapTools;

/**
 * Random DDL on tables that hold rows. Whatever a heap accepts, plain H2 must accept with the same rows and columns;
 * what it refuses must change nothing; and opening it again must change nothing either. {@code -Dsql.rounds} sets the
 * number of heaps, and {@code -Dseed} the first's seed.
 */
class RandomDdlTest {
    private static final int ROUNDS = Integer.getInteger("sql.rounds", 2);
    private static final int STATEMENTS = 100;

    @TempDir
    Path directory;

    private SplittableRandom random;
    private int accepted;

    @Test
    void keepsRowsAndDeclarations() throws SQLException {
        long first = Long.getLong("seed", System.nanoTime());
        System.out.println("RandomDdlTest: -Dseed=" + first);
        for (long seed = first; seed < first + ROUNDS; seed++) {
            random = new SplittableRandom(seed);
            Path heap = directory.resolve("heap" + seed);
            List<String> history = new ArrayList<>(List.of("-Dseed=" + seed));
            try (Twins twins = new Twins(heap, "")) {
                round(twins, history);
            } catch (SQLException | AssertionError e) {
                System.out.println(String.join(";\n", history));
                throw e;
            }
            assertThat(HeapTools.check(heap, done -> {}).problems()).isEmpty();
        }
        System.out.println("RandomDdlTest: " + ROUNDS * STATEMENTS + " statements, " + accepted + " accepted");
        assertThat(accepted).isGreaterThan(ROUNDS * STATEMENTS / 10);
    }

    private void round(Twins twins, List<String> history) throws SQLException {
        twins.agree("create table t0 (a int primary key, b int, c int) as values (1, 1, 1), (2, 1, null), (3, 2, 2)");
        twins.agree("create table t1 (a int, b int, c varchar(3)) as values (1, 3, '1'), (2, 2, '2'), (3, 1, '3')");
        List<String> state = Outcomes.everything(twins.pjo());
        for (int step = 0; step < STATEMENTS; step++) {
            String sql = next();
            history.add(sql);
            List<String> outcome = Outcomes.of(twins.pjo(), sql);
            if (outcome.toString().startsWith("[error")) {
                assertThat(differences(twins, state)).as("after the refusal").isEmpty();
                history.remove(history.size() - 1);
                continue;
            }
            accepted++;
            List<String> expected = Outcomes.of(twins.h2(), sql);
            if (expected.contains("error " + ErrorCode.INDEX_BELONGS_TO_CONSTRAINT_2)) {
                // Which of two equal indexes H2 gives to a constraint depends on its history.
                return;
            }
            assertThat(outcome).isEqualTo(expected);
            state = Outcomes.everything(twins.pjo());
            assertThat(rowsAndColumns(state)).isEqualTo(rowsAndColumns(Outcomes.everything(twins.h2())));
            if (random.nextInt(3) == 0) {
                twins.reopen();
                history.add("-- opened again");
                assertThat(differences(twins, state)).as("after opening again").isEmpty();
            }
        }
    }

    private static List<String> differences(Twins twins, List<String> state) throws SQLException {
        List<String> lost = new ArrayList<>(state);
        List<String> differences = Outcomes.everything(twins.pjo());
        differences.removeIf(lost::remove);
        lost.forEach(line -> differences.add("lost: " + line));
        // H2 goes on showing a renamed column's old name here until it is opened again.
        differences.removeIf(line -> line.matches("(lost: )?key .*"));
        return differences;
    }

    private static List<String> rowsAndColumns(List<String> state) {
        return state.stream().filter(line -> line.matches("(\"|column ).*")).toList();
    }

    private String next() {
        String alter = "alter table " + table();
        String change = alter + " alter column " + column();
        String add = alter + " add constraint k" + random.nextInt(5);
        return switch (random.nextInt(22)) {
            case 0 -> "create table " + table() + " (a int primary key, b int, c int)";
            case 1 -> alter + " rename to " + table();
            case 2, 3 -> alter + " add column " + column() + " " + type() + pick("", " first");
            case 4 ->
                alter + " add column " + column() + " int default "
                        + pick("day(current_date) * 0", "day(current_date) * 0 not null");
            case 5 -> alter + " drop column " + column();
            case 6 -> change + " rename to " + column();
            case 7, 8 -> change + " set data type " + type();
            case 9 -> change + pick(" set not null", " set not null", " drop not null", " drop default");
            case 10 -> add + " primary key " + columns();
            case 11 -> add + " unique " + columns();
            case 12 -> add + " check (" + column() + " < 9)";
            case 13, 14 ->
                add + " foreign key (" + column() + ") references " + table() + " (" + column() + ")"
                        + pick("", " on delete cascade", " on update cascade");
            case 15 -> alter + pick(" drop constraint k" + random.nextInt(5), " drop primary key");
            case 16 -> alter + " rename constraint k" + random.nextInt(5) + " to k" + random.nextInt(5);
            case 17 -> "create " + pick("", "unique ") + "index i" + random.nextInt(3) + " on " + table() + columns();
            case 18 -> "drop index i" + random.nextInt(3);
            case 19 -> pick("drop table " + table() + " cascade", "delete from " + table() + " where a = 2");
            default ->
                "insert into " + table() + " (a, b) values (" + random.nextInt(6) + ", " + random.nextInt(4) + ")";
        };
    }

    private String table() {
        return pick("t0", "t0", "t1", "t1", "t2");
    }

    private String column() {
        return pick("a", "a", "b", "b", "c", "d", "e");
    }

    private String columns() {
        return pick("(a)", "(b)", "(c)", "(a, b)", "(b, a)", "(c, a)", "(d)");
    }

    private String type() {
        return pick("int", "int", "bigint", "smallint", "varchar(5)", "numeric(4)");
    }

    private String pick(String... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
