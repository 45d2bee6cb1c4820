package org.pjo.bench;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.pjo.bench.commit.Lap;
import org.pjo.bench.commit.Race;
import org.pjo.bench.commit.Standing;
import org.pjo.bench.launch.Installation;
import org.pjo.bench.launch.Launcher;
import org.pjo.bench.plan.Contender;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The command of the durable commit workload. Its exit status is as that of {@link Jpab}. */
@Command(
        name = "commits",
        description =
                "Times sync commits on one and on several threads beside a bare write and flush, and writes commits.md.",
        mixinStandardHelpOptions = true,
        showDefaultValues = true,
        sortOptions = false,
        abbreviateSynopsis = true,
        usageHelpWidth = 110)
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class Commits implements Callable<Integer> {
    private static final String REPORT = "commits.md";

    @Option(names = "--threads", paramLabel = "N", description = "Concurrent committers.")
    int threads = 8;

    @Option(names = "--laps", paramLabel = "N", description = "Turns that the disk, one thread and all threads take.")
    int laps = 9;

    @Option(names = "--warm-up", paramLabel = "SECONDS", description = "Before the first lap.")
    double warmUp = 8;

    @Option(names = "--measure", paramLabel = "SECONDS", description = "For each of the three in a lap.")
    double measure = 1;

    @Option(names = "--jvm-arg", paramLabel = "ARGUMENT", description = "For the JVM; may be repeated.")
    List<String> jvmArguments = new ArrayList<>();

    @Option(
            names = "--output",
            paramLabel = "DIRECTORY",
            description = "On the disk to measure. Default: a new one in jpab-bench/target/results.")
    @Nullable
    Path output;

    @Spec
    CommandSpec spec;

    @Override
    public Integer call() throws InterruptedException {
        try {
            return run();
        } catch (IllegalArgumentException | IOException e) {
            spec.commandLine().getErr().println(e instanceof FileSystemException ? e : e.getMessage());
            return 2;
        }
    }

    private int run() throws IOException, InterruptedException {
        if (threads < 1 || laps < 1 || !(warmUp >= 0 && measure >= 0)) {
            throw new IllegalArgumentException("--threads and --laps start at 1, --warm-up and --measure at 0.");
        }
        Installation installation = new Installation();
        Race race = new Race(
                Contender.select("pjo-plain-sync").get(0),
                threads,
                laps,
                Math.round(warmUp * 1e3),
                Math.round(measure * 1e3));
        Path directory = Files.createDirectories(Jpab.outputDirectory(output, installation, List.of(REPORT)));
        List<Lap> done = new ArrayList<>();
        Optional<String> failure = new Launcher(installation, directory, jvmArguments, Map.of(), Duration.ofDays(1))
                .run(
                        race,
                        1,
                        null,
                        line -> Lap.fromLine(line).ifPresent(lap -> {
                            done.add(lap);
                            spec.commandLine().getErr().println("Lap " + done.size() + " of " + laps);
                        }));
        if (failure.isPresent()) {
            spec.commandLine().getErr().println(failure.get());
            return 1;
        }
        String report =
                "# Durable commits\n\n- " + Conditions.machine() + ".\n" + new Standing(race, done).toMarkdown();
        Files.writeString(directory.resolve(REPORT), report);
        spec.commandLine().getOut().println("\n" + report + "\n" + REPORT + " is in " + directory);
        spec.commandLine().getOut().flush();
        return 0;
    }
}
