package org.pjo.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pjo.bench.commit.Lap;
import org.pjo.bench.commit.Race;
import org.pjo.bench.commit.Standing;
import org.pjo.bench.plan.Contender;

/** Runs the command for an instant. It asserts nothing about speed. */
class CommitsTest {
    @Test
    void runsAndReports(@TempDir Path directory) {
        assertThat(Jpab.commandLine()
                        .execute("commits", "--laps=2", "--warm-up=0", "--measure=0", "--output=" + directory))
                .isZero();
        assertThat(directory.resolve("commits.md")).content().contains("2 laps", "8 threads to one");
    }

    @Test
    void takesRatiosWithinEachLap() {
        Race race = new Race(Contender.select("pjo-plain-sync").get(0), 8, 3, 0, 0);
        List<Lap> laps = List.of(new Lap(100, 50, 200), new Lap(10, 9, 18), new Lap(1000, 700, 2100));
        assertThat(new Standing(race, laps).toMarkdown())
                .containsPattern("bare disk +\\| +0.70 \\| +0.50 \\| +0.90")
                .containsPattern("to one +\\| +3.00 \\| +2.00 \\| +4.00");
    }
}
