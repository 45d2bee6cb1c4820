package org.pjo.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pjo.bench.launch.Installation;
import org.pjo.bench.launch.Launcher;
import org.pjo.bench.plan.Contender;
import org.pjo.bench.plan.Job;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** A workload beside JPAB, which writes a report named after itself. Its exit status is as that of {@link Jpab}. */
@Command(
        mixinStandardHelpOptions = true,
        showDefaultValues = true,
        sortOptions = false,
        abbreviateSynopsis = true,
        usageHelpWidth = 110)
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
abstract class Subcommand implements Callable<Integer> {
    @Option(names = "--jvm-arg", paramLabel = "ARGUMENT", description = "For each JVM; may be repeated.")
    List<String> jvmArguments = new ArrayList<>();

    @Option(
            names = "--output",
            paramLabel = "DIRECTORY",
            description = "On the disk to measure. Default: a new one in jpab-bench/target/results.")
    @Nullable
    Path output;

    @Spec
    CommandSpec spec;

    final Installation installation = new Installation();
    final List<String> failures = new ArrayList<>();

    private @Nullable Path directory;

    /** Returns the report's heading. */
    abstract String title();

    /** Checks the options, measures, and returns the rest of the report, which starts with a list of conditions. */
    abstract String measure() throws IOException, InterruptedException;

    @Override
    public final Integer call() throws InterruptedException {
        try {
            String body = measure();
            StringBuilder report = new StringBuilder("# " + title() + "\n\n- " + Conditions.machine() + ".\n");
            report.append(body.stripTrailing()).append("\n\n");
            failures.forEach(
                    failure -> report.append("- FAILED. ").append(failure).append('\n'));
            Files.writeString(directory().resolve(reportName()), report);
            spec.commandLine().getOut().println("\n" + report + reportName() + " is in " + directory());
            spec.commandLine().getOut().flush();
            return failures.isEmpty() ? 0 : 1;
        } catch (IllegalArgumentException | IOException | UncheckedIOException e) {
            return Jpab.complain(spec, e);
        }
    }

    /** Returns the output directory, which the first call makes. */
    final Path directory() throws IOException {
        if (directory == null) {
            directory = Files.createDirectories(Jpab.outputDirectory(output, installation, List.of(reportName())));
        }
        return directory;
    }

    /** Returns a launcher whose JVMs get these arguments, and then the user's. */
    final Launcher launcher(String... arguments) throws IOException {
        List<String> all =
                Stream.concat(Stream.of(arguments), jvmArguments.stream()).toList();
        return new Launcher(installation, directory(), all, Map.of(), Duration.ofDays(1));
    }

    /** Runs a job as {@link Launcher} does, and tells whether it passed. A failure goes into the report. */
    final boolean run(Launcher launcher, Job job, int repeat, @Nullable Path kept, Consumer<String> listener)
            throws IOException, InterruptedException {
        spec.commandLine().getErr().println("Running " + job.name() + ", JVM " + repeat);
        spec.commandLine().getErr().flush();
        int before = failures.size();
        launcher.run(job, repeat, kept, listener).ifPresent(failure -> failures.add(job.name() + ": " + failure));
        return failures.size() == before;
    }

    /** Returns the named providers, all of which must be installed and be of the kind that is described. */
    final List<Contender> contenders(List<String> names, Predicate<Contender> fit, String kind) throws IOException {
        List<Contender> contenders = Contender.select(names);
        for (Contender contender : contenders) {
            require(fit.test(contender), "This workload runs on " + kind + ", not on " + contender + ".");
            installation.require(contender.product());
        }
        return contenders;
    }

    static void require(boolean holds, String complaint) {
        if (!holds) {
            throw new IllegalArgumentException(complaint);
        }
    }

    static long millis(double seconds) {
        return Math.round(seconds * 1e3);
    }

    private String reportName() {
        return spec.name() + ".md";
    }
}
