package org.pjo.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pjo.bench.chinook.Comparison;
import org.pjo.bench.chinook.Question;
import org.pjo.bench.chinook.Timing;
import org.pjo.bench.plan.Contender;

/** Runs the command on PJO with a few made-up rows. It asserts nothing about speed. */
class ChinookTest {
    private static final String SCRIPT = """
            CREATE TABLE genre (genre_id INT, name VARCHAR(20));
            INSERT INTO genre (genre_id, name) VALUES (1, N'Jazz'), (2, N'Blues');
            INSERT INTO employee (employee_id, first_name, last_name) VALUES (1, N'A', N'B');
            INSERT INTO artist (artist_id, name) VALUES (1, N'It''s (two); really, 2');
            INSERT INTO album (album_id, title, artist_id) VALUES (1, N'One', 1);
            INSERT INTO track (track_id, name, album_id, genre_id, composer, milliseconds, bytes, unit_price) VALUES
                (1, N'Night', 1, 1, NULL, 300000, 5, 0.99),
                (2, N'Day', 1, 2, N'C', 100000, 6, 1.99);
            INSERT INTO customer (customer_id, first_name, last_name, address, city, country, email, support_rep_id) VALUES
                (1, N'D', N'E', N'F', N'G', N'H', N'I', 1);
            INSERT INTO invoice (invoice_id, customer_id, invoice_date, billing_address, billing_city, billing_country, total) VALUES
                (1, 1, '2021-01-01', N'F', N'G', N'H', 0.99);
            INSERT INTO invoice_line (invoice_line_id, invoice_id, track_id, unit_price, quantity) VALUES (1, 1, 1, 0.99, 1);
            INSERT INTO playlist (playlist_id, name) VALUES (1, N'All');
            INSERT INTO playlist_track (playlist_id, track_id) VALUES (1, 1), (1, 2);
            """;

    @TempDir
    Path directory;

    private final StringWriter printed = new StringWriter();

    @Test
    void everyQueryRunsOnSeveralCopies() throws IOException {
        assertThat(run(SCRIPT, "--scales=3")).as("%s", printed).isZero();

        assertThat(directory.resolve("chinook.md"))
                .content()
                .contains("Chinook at 3x")
                .contains(Stream.of(Question.values()).map(Question::toString).toList());
    }

    @Test
    void badInputIsNamed() throws IOException {
        assertThat(run("select 1;", "--scales=1")).isEqualTo(2);
        assertThat(run(SCRIPT, "--scales=0")).isEqualTo(2);
        assertThat(run(SCRIPT, "--providers=eclipselink")).isEqualTo(2);
        assertThat(printed.toString()).contains("has no INSERT INTO", "--scales, --repeats", "not on eclipselink");
    }

    @Test
    void severalLapsGiveAMedianAndASpread() {
        List<Contender> both = Contender.select("pjo-process");
        Comparison comparison = new Comparison(1, both);
        for (int nanos : new int[] {1000, 4000, 2000}) {
            comparison.add(both.get(0), new Timing(Question.SEARCH, 7, 1, 8000));
            comparison.add(both.get(1), new Timing(Question.SEARCH, 7, 1, nanos));
        }
        assertThat(comparison.toMarkdown())
                .contains("2.0 ±75%")
                .containsPattern("geometric mean.*4\\.0.*\\(2\\.0.* to 8\\.0");
    }

    @Test
    void aQueryWhoseAnswersDifferGetsNoSpeed() {
        List<Contender> both = Contender.select("pjo-process");
        Comparison comparison = new Comparison(1, both);
        comparison.add(both.get(0), new Timing(Question.SEARCH, 7, 1, 8000));
        comparison.add(both.get(1), new Timing(Question.SEARCH, 7, 2, 4000));
        assertThat(comparison.disagreements()).isEmpty();
        assertThat(comparison.toMarkdown()).containsPattern("geometric mean.*4\\.0");

        comparison.add(both.get(0), new Timing(Question.NEVER_SOLD, 1, 1, 8000));
        comparison.add(both.get(1), new Timing(Question.NEVER_SOLD, 2, 1, 1000));

        assertThat(comparison.disagreements()).singleElement().asString().contains("never-sold");
        assertThat(comparison.toMarkdown()).doesNotContainPattern("(geometric mean|never-sold).*\\d");
    }

    private int run(String script, String option) throws IOException {
        PrintWriter writer = new PrintWriter(printed, true);
        return Jpab.commandLine()
                .setOut(writer)
                .setErr(writer)
                .execute(
                        "chinook",
                        Files.writeString(directory.resolve("rows.sql"), script).toString(),
                        "--providers=pjo-plain-process",
                        "--warm-up=0",
                        "--measure=0",
                        "--jvm-arg=-XX:TieredStopAtLevel=1",
                        "--output=" + directory,
                        option);
    }
}
