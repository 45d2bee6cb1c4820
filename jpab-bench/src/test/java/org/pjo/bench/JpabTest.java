package org.pjo.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pjo.bench.plan.Phase;
import org.pjo.bench.report.Csv;
import org.pjo.bench.report.Measurement;

/** Runs the command on PJO with very little data. It asserts nothing about speed. */
class JpabTest {
    private static final String TINY = "--objects 500 --warm-up 0 --measure 0.02 --batches small --timeout 200"
            + " --jvm-arg=-XX:TieredStopAtLevel=1 ";

    @TempDir
    Path output;

    private final StringWriter printed = new StringWriter();

    @Test
    void everyTestPassesItsChecks() throws IOException {
        assertThat(run(TINY + "--providers pjo-plain-process"))
                .as("%s", printed)
                .isZero();

        List<Measurement> rows = Csv.read(output.resolve("results.csv"));
        assertThat(rows).hasSize(6 * 5 - 1);
        assertThat(rows).filteredOn(row -> row.score().phase() == Phase.PERSIST).allSatisfy(row -> {
            assertThat(row.score().count()).isEqualTo(400);
            assertThat(row.score().diskBytes()).isPositive();
        });
        assertThat(rows)
                .allSatisfy(row -> assertThat(row.score().rate())
                        .isBetween(row.score().slowest() - 0.1, row.score().fastest() + 0.1));
        assertThat(output.resolve("report.md")).content().contains("multithreading 5", "survives a killed process");
        assertThat(output.toFile().list()).containsOnly("results.csv", "report.md", "chart.svg", "summary.svg", "logs");
    }

    @Test
    void aVolatileHeapLastsThroughThePhases() throws IOException {
        assertThat(run(TINY + "--providers pjo-plain-volatile --tests basic --phases remove --rehearsals 1"))
                .as("%s", printed)
                .isZero();

        assertThat(Csv.read(output.resolve("results.csv")))
                .extracting(row -> row.score().phase())
                .containsExactly(Phase.REMOVE);
    }

    @Test
    void aFailedTrialGetsNoScore() throws IOException {
        assertThat(run(TINY + "--providers pjo-plain-process --tests basic --property pjo.durability=none"))
                .isEqualTo(1);

        assertThat(Csv.read(output.resolve("results.csv"))).isEmpty();
        assertThat(output.resolve("report.md")).content().contains("## Failures", "pjo.durability");
    }

    @Test
    void earlierResultsAreNotOverwritten() throws IOException {
        Files.writeString(output.resolve("results.csv"), "earlier");

        assertThat(run(TINY + "--providers pjo-plain-process")).isEqualTo(2);
        assertThat(output.resolve("results.csv")).hasContent("earlier");
    }

    @ParameterizedTest
    @CsvSource({
        "--providers hibernat, There is no provider 'hibernat'",
        "--objects 550, --objects must be a multiple of 100",
        "--measure 0, --measure must be from",
        "--repeats 0, --repeats must be 1 or more",
        "--tests graph --phases query, graph has no query phase",
        "--providers pjo-plain-sync --compare-with absent.csv, There is no file absent.csv"
    })
    void aBadOptionIsNamed(String arguments, String message) {
        assertThat(run(arguments)).isEqualTo(2);
        assertThat(printed.toString()).contains(message);
        assertThat(output).isEmptyDirectory();
    }

    private int run(String arguments) {
        List<String> all = new ArrayList<>(List.of(arguments.split(" ")));
        all.add("--output=" + output);
        PrintWriter writer = new PrintWriter(printed, true);
        return Jpab.commandLine().setOut(writer).setErr(writer).execute(all.toArray(String[]::new));
    }
}
