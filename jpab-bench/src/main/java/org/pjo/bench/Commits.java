package org.pjo.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.pjo.bench.commit.Lap;
import org.pjo.bench.commit.Race;
import org.pjo.bench.commit.Standing;
import org.pjo.bench.plan.Contender;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The command of the durable commit workload. */
@Command(
        name = "commits",
        description =
                "Times sync commits on one and on several threads beside a bare write and flush, and writes commits.md.")
final class Commits extends Subcommand {

    @Option(names = "--threads", paramLabel = "N", description = "Concurrent committers.")
    int threads = 8;

    @Option(names = "--laps", paramLabel = "N", description = "Turns that the disk, one thread and all threads take.")
    int laps = 9;

    @Option(names = "--warm-up", paramLabel = "SECONDS", description = "Before the first lap.")
    double warmUp = 8;

    @Option(names = "--measure", paramLabel = "SECONDS", description = "For each of the three in a lap.")
    double measure = 1;

    @Override
    String title() {
        return "Durable commits";
    }

    @Override
    String measure() throws IOException, InterruptedException {
        if (threads < 1 || laps < 1 || !(warmUp >= 0 && measure >= 0)) {
            throw new IllegalArgumentException("--threads and --laps start at 1, --warm-up and --measure at 0.");
        }
        Race race = new Race(Contender.select("pjo-plain-sync").get(0), threads, laps, millis(warmUp), millis(measure));
        List<Lap> done = new ArrayList<>();
        boolean passed =
                run(launcher(), race, 1, null, line -> Lap.fromLine(line).ifPresent(done::add));
        return passed ? new Standing(race, done).toMarkdown() : "";
    }
}
