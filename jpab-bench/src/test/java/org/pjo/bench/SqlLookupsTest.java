package org.pjo.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pjo.bench.sql.Lookup;

class SqlLookupsTest {
    @TempDir
    Path directory;

    private final StringWriter printed = new StringWriter();

    @Test
    void bothDatabasesGiveTheSameAnswersToEveryQuery() {
        assertThat(run("--rows=300")).as("%s", printed).isZero();

        assertThat(directory.resolve("sql.md"))
                .content()
                .contains(Stream.of(Lookup.values()).map(Lookup::toString).toList())
                .doesNotContain(" - |");
    }

    @Test
    void tooFewRowsAreRefused() {
        assertThat(run("--rows=5")).isEqualTo(2);
        assertThat(printed.toString()).contains("--rows starts at 100");
    }

    private int run(String rows) {
        return Jpab.commandLine()
                .setOut(new PrintWriter(printed, true))
                .setErr(new PrintWriter(printed, true))
                .execute(
                        "sql",
                        rows,
                        "--warm-up=0",
                        "--measure=0",
                        "--repeats=1",
                        "--jvm-arg=-XX:TieredStopAtLevel=1",
                        "--output=" + directory);
    }
}
