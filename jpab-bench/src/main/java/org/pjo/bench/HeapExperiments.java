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
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pjo.bench.heap.Experiment;
import org.pjo.bench.launch.Installation;
import org.pjo.bench.launch.Launcher;
import org.pjo.bench.report.Table;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The command of the heap's own benchmark. Its exit status is as that of {@link Jpab}. */
@Command(
        name = "heap",
        description = "Measures the collector and plain objects, and writes heap.md.",
        mixinStandardHelpOptions = true,
        showDefaultValues = true,
        sortOptions = false,
        abbreviateSynopsis = true,
        usageHelpWidth = 110)
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class HeapExperiments implements Callable<Integer> {
    private static final String REPORT = "heap.md";

    @Option(
            names = "--experiments",
            split = ",",
            paramLabel = "NAME",
            description = "Some of ${COMPLETION-CANDIDATES}.")
    List<Experiment.Kind> kinds = List.of(Experiment.Kind.values());

    @Option(names = "--scale", paramLabel = "FACTOR", description = "For the sizes and the times.")
    double scale = 1;

    @Option(names = "--jvm-arg", paramLabel = "ARGUMENT", description = "For each JVM, after -Xmx4g; may be repeated.")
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
        if (!(scale > 0 && scale <= 10)) {
            throw new IllegalArgumentException("--scale is above 0 and at most 10.");
        }
        Installation installation = new Installation();
        Path directory = Files.createDirectories(Jpab.outputDirectory(output, installation, List.of(REPORT)));
        List<String> arguments =
                Stream.concat(Stream.of("-Xmx4g"), jvmArguments.stream()).toList();
        Table table = new Table(2, List.of("Experiment", "Figure", "Value"));
        for (Experiment.Kind kind : kinds) {
            Experiment experiment = new Experiment(kind, scale);
            spec.commandLine().getErr().println("Running " + experiment.name());
            Optional<String> failure = new Launcher(installation, directory, arguments, Map.of(), Duration.ofHours(1))
                    .run(experiment, 1, null, line -> {
                        if (line.startsWith(Experiment.FIGURE)) {
                            table.add(List.of((experiment.name() + "\t" + line.substring(Experiment.FIGURE.length()))
                                    .split("\t", 3)));
                        }
                    });
            if (failure.isPresent()) {
                spec.commandLine().getErr().println(failure.get());
                return 1;
            }
        }
        String report = "# The collector and plain objects\n\n- " + Conditions.machine() + ".\n- Scale " + scale
                + ", at process durability.\n\n" + table;
        Files.writeString(directory.resolve(REPORT), report);
        spec.commandLine().getOut().println("\n" + report + "\n" + REPORT + " is in " + directory);
        spec.commandLine().getOut().flush();
        return 0;
    }
}
