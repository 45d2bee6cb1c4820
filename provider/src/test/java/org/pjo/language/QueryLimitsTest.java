package org.pjo.language;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.pjo.testing.Units;

/** Puts statements on both sides of each limit to a process with a small Java heap. */
class QueryLimitsTest {
    private static final String SAMPLES = "select s.id from Sample s ";

    private record Trial(Supplier<String> statement, String outcome) {}

    private static final List<Trial> TRIALS = List.of(
            new Trial(() -> SAMPLES + "where s.id in (0" + repeat(99_999, ", #") + ")", "[1]"),
            new Trial(() -> SAMPLES + "where s.id = 0" + repeat(9_999, " or s.id = #"), "[1]"),
            new Trial(() -> around("where s.id in (0", ",1".repeat(4_000_000), ")"), "500,000 words"),
            new Trial(() -> around("where s.name = '", "x".repeat(10_000_000), "'"), "10,000,000 characters"),
            new Trial(() -> SAMPLES + "where s.id < " + "9".repeat(1_000), "[1]"),
            new Trial(() -> SAMPLES + "where s.id < " + "9".repeat(5_000_000), "1,000 characters"),
            new Trial(() -> SAMPLES + "where " + "(".repeat(200) + "true" + ")".repeat(200), "[1]"),
            new Trial(() -> SAMPLES + "where " + "(".repeat(400_000), "nested too deeply"),
            new Trial(() -> SAMPLES + "where " + "not ".repeat(500) + "true", "[1]"),
            new Trial(() -> SAMPLES + "where " + "not ".repeat(400_000) + "true", "nested too deeply"),
            new Trial(() -> SAMPLES + "where s.id = 1" + " + 1".repeat(200_000), "nested too deeply"),
            new Trial(() -> SAMPLES + "where s" + ".name".repeat(200_000), "64 names"),
            new Trial(() -> SAMPLES + repeat(199, " left join Sample s# on s# = s"), "[1]"),
            new Trial(() -> SAMPLES + repeat(5_000, " right join Sample s# on s# = s"), "200 entities and joins"),
            new Trial(() -> with(190, "t@ a"), "[1]"),
            new Trial(() -> with(2_000, "t@ a"), "nested too deeply"),
            new Trial(() -> with(60, "t@ a, t@ b"), "500,000 words"),
            new Trial(() -> "select 1 as a0" + repeat(60, ", a@ + a@ as a#"), "no alias or attribute 'a0'"),
            new Trial(() -> "/* ".repeat(1_000_000), "no closing */"));

    @Test
    void aStatementWithinTheLimitsRunsAndAnyOtherIsRefused() throws IOException, InterruptedException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        Process process = new ProcessBuilder(
                        java,
                        "-Xmx64m",
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        getClass().getName())
                .redirectErrorStream(true)
                .start();
        List<String> outcomes = process.inputReader(StandardCharsets.UTF_8)
                .lines()
                .filter(line -> !line.startsWith("Picked up"))
                .toList();

        assertThat(process.waitFor()).as("%s", outcomes).isZero();
        assertThat(outcomes)
                .zipSatisfy(TRIALS, (outcome, trial) -> assertThat(outcome).contains(trial.outcome()));
    }

    public static void main(String[] arguments) {
        try (EntityManagerFactory factory = Units.open(Sample.class);
                EntityManager manager = factory.createEntityManager()) {
            factory.runInTransaction(writer -> writer.persist(new Sample(1)));
            for (Trial trial : TRIALS) {
                try {
                    System.out.println(
                            manager.createQuery(trial.statement().get()).getResultList());
                } catch (IllegalArgumentException e) {
                    System.out.println(e.getMessage().lines().findFirst().orElseThrow());
                }
            }
        }
    }

    /** Joins at the exact length, since a growing builder would itself fill the small Java heap. */
    private static String around(String before, String huge, String after) {
        return String.join("", SAMPLES, before, huge, after);
    }

    private static String with(int tables, String from) {
        return "with t0 as (select 1 as n)" + repeat(tables, ", t# as (select a.n as n from " + from + ")")
                + " select n from t" + tables;
    }

    /** Repeats a part, with its number in place of # and the number before in place of @. */
    private static String repeat(int times, String part) {
        StringBuilder text = new StringBuilder();
        IntStream.rangeClosed(1, times)
                .forEach(i -> text.append(part.replace("#", "" + i).replace("@", "" + (i - 1))));
        return text.toString();
    }
}
