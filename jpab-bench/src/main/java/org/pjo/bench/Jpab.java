package org.pjo.bench;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pjo.bench.launch.Installation;
import org.pjo.bench.launch.Launcher;
import org.pjo.bench.plan.Contender;
import org.pjo.bench.plan.Trial;
import org.pjo.bench.report.Csv;
import org.pjo.bench.report.Measurement;
import org.pjo.bench.report.Report;
import org.pjo.bench.report.Results;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The benchmark's command. It ends with 0 if every trial passed, 1 if one failed, and 2 if it could not run. */
@Command(
        name = "jpab-bench/run",
        description = "Runs the JPA Benchmark on PJO and its peers, and writes results.csv, report.md and two charts.",
        subcommands = {
            Rebuild.class,
            Breakdown.class,
            Start.class,
            Scale.class,
            Requests.class,
            Chinook.class,
            Commits.class,
            HeapExperiments.class,
            SqlLookups.class
        },
        sortOptions = false,
        abbreviateSynopsis = true,
        usageHelpWidth = 110)
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
public final class Jpab implements Callable<Integer> {
    @Mixin
    Options options;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    @Spec
    CommandSpec spec;

    private final Installation installation = new Installation();

    private Jpab() {}

    /** Runs the benchmark. */
    public static void main(String[] arguments) {
        System.exit(commandLine().execute(arguments));
    }

    static CommandLine commandLine() {
        return new CommandLine(new Jpab()).setCaseInsensitiveEnumValuesAllowed(true);
    }

    @Override
    public Integer call() {
        try {
            return run();
        } catch (IllegalArgumentException | IOException | UncheckedIOException | InterruptedException e) {
            return complain(spec, e);
        }
    }

    /** Says why a command could not run, and returns its exit status. */
    static int complain(CommandSpec spec, Exception e) {
        spec.commandLine()
                .getErr()
                .println(e instanceof FileSystemException ? "Cannot use a file: " + e : e.getMessage());
        return 2;
    }

    private int run() throws IOException, InterruptedException {
        List<Trial> trials = options.trials();
        for (Contender contender : options.contenders()) {
            installation.require(contender.product());
        }
        List<Measurement> measurements = borrow(trials);
        String conditions = Conditions.toMarkdown(options, installation, new Results(measurements).contenders());
        Launcher launcher = new Launcher(
                installation,
                outputDirectory(
                        options.output,
                        installation,
                        Stream.concat(Stream.of("results.csv"), Report.FILES.stream())
                                .toList()),
                options.jvmArguments,
                options.properties,
                options.timeLimit());
        Path output = Files.createDirectories(launcher.output());
        Path csv = output.resolve("results.csv");
        Csv.create(csv);
        for (Measurement measurement : measurements) {
            Csv.append(csv, measurement);
        }

        Campaign campaign = new Campaign(launcher, csv, spec.commandLine().getErr());
        campaign.run(trials, options.repeats);
        measurements.addAll(campaign.measurements());

        StringBuilder failures = new StringBuilder(campaign.failures().isEmpty() ? "" : "\n## Failures\n\n");
        campaign.failures()
                .forEach(failure -> failures.append("    ").append(failure).append('\n'));
        String report = new Report(new Results(measurements)).write(output, conditions, failures.toString());
        PrintWriter out = spec.commandLine().getOut();
        out.println("\n" + report + "\nThe results, the report and the charts are in " + output);
        out.flush();
        return campaign.failures().isEmpty() ? 0 : 1;
    }

    /** Returns the earlier measurements of other providers in the cells that are about to run. */
    private List<Measurement> borrow(List<Trial> trials) throws IOException {
        List<Measurement> borrowed = new ArrayList<>();
        if (options.earlier == null) {
            return borrowed;
        }
        for (Measurement earlier : Csv.read(options.earlier)) {
            boolean sameCell = trials.stream()
                    .anyMatch(trial -> trial.scenario() == earlier.scenario()
                            && trial.batch() == earlier.batch()
                            && trial.phases().contains(earlier.score().phase()));
            if (sameCell && !options.contenders().contains(earlier.contender())) {
                if (earlier.objects() != options.effort().objects()) {
                    throw new IllegalArgumentException(options.earlier + " was measured with " + earlier.objects()
                            + " objects. To compare with it, add --objects " + earlier.objects() + ".");
                }
                borrowed.add(earlier);
            }
        }
        return borrowed;
    }

    /** Returns the given directory or else a new one, unless it has one of the files that are to be written. */
    static Path outputDirectory(@Nullable Path given, Installation installation, List<String> files)
            throws IOException {
        Path output = given;
        if (output == null) {
            String time = LocalDateTime.now(ZoneId.systemDefault())
                    .format(DateTimeFormatter.ofPattern("uuuu-MM-dd_HH-mm-ss", Locale.ROOT));
            output = installation.target().resolve("results").resolve(time);
        }
        if (Files.exists(output) && !Files.isDirectory(output)) {
            throw new IOException(output + " is a file. Set --output to a directory.");
        }
        if (output.toAbsolutePath().toString().contains(";")) {
            throw new IOException("H2 cannot open a database in " + output + ". Set --output to a path without ';'.");
        }
        for (String name : files) {
            if (Files.exists(output.resolve(name))) {
                throw new IOException(output + " already has a " + name + ". Set --output to another directory.");
            }
        }
        return output;
    }
}
