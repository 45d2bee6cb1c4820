package org.pjo.bench;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.pjo.bench.chinook.Comparison;
import org.pjo.bench.chinook.Question;
import org.pjo.bench.chinook.Round;
import org.pjo.bench.chinook.Script;
import org.pjo.bench.chinook.Timing;
import org.pjo.bench.launch.Installation;
import org.pjo.bench.launch.Launcher;
import org.pjo.bench.plan.Contender;
import org.pjo.bench.plan.Durability;
import org.pjo.bench.plan.Product;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The command of the Chinook workload. Its exit status is as that of {@link Jpab}; differing answers are a failure. */
@Command(
        name = "chinook",
        description = "Times JPQL joins and aggregates over Chinook, checks that all providers give the same answers,"
                + " and writes chinook.md.",
        mixinStandardHelpOptions = true,
        showDefaultValues = true,
        sortOptions = false,
        abbreviateSynopsis = true,
        usageHelpWidth = 110)
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class Chinook implements Callable<Integer> {
    /** Room for H2 to keep every page of a hundred copies in its cache. */
    private static final String HEAP = "-Xmx4g";

    @Parameters(paramLabel = "SCRIPT", description = "Chinook's SQL script for PostgreSQL, with dates as yyyy-MM-dd.")
    Path script;

    @Option(
            names = "--scales",
            split = ",",
            paramLabel = "N",
            defaultValue = "1,100",
            description = "Copies of the data.")
    List<Integer> scales;

    @Option(
            names = "--providers",
            split = ",",
            paramLabel = "NAME",
            defaultValue = "hibernate,pjo-process",
            description = "Hibernate, and PJO on disk. Speeds are relative to the first.")
    List<String> providers;

    @Option(
            names = "--queries",
            split = ",",
            paramLabel = "NAME",
            showDefaultValue = CommandLine.Help.Visibility.NEVER,
            description = "${COMPLETION-CANDIDATES}. Default: all.")
    List<Question> questions = new ArrayList<>();

    @Option(names = "--warm-up", paramLabel = "SECONDS", description = "For each query.")
    double warmUp = 3;

    @Option(names = "--measure", paramLabel = "SECONDS", description = "For each query, at least.")
    double measure = 2;

    @Option(names = "--repeats", paramLabel = "N", description = "JVMs for each provider; the median counts.")
    int repeats = 1;

    @Option(names = "--jvm-arg", paramLabel = "ARGUMENT", description = "For each JVM; may be repeated.")
    List<String> jvmArguments = new ArrayList<>();

    @Option(names = "--databases", paramLabel = "DIRECTORY", description = "Keeps the loaded data for later runs.")
    @Nullable
    Path databases;

    @Option(
            names = "--output",
            paramLabel = "DIRECTORY",
            description = "Default: a new one in jpab-bench/target/results.")
    @Nullable
    Path output;

    @Spec
    CommandSpec spec;

    private final Installation installation = new Installation();
    private final List<String> failures = new ArrayList<>();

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
        List<Contender> contenders = contenders();
        if (repeats < 1 || scales.stream().anyMatch(scale -> scale < 1) || !(warmUp >= 0 && measure >= 0)) {
            throw new IllegalArgumentException("--scales and --repeats start at 1, --warm-up and --measure at 0.");
        }
        Script.check(script);
        List<String> arguments = new ArrayList<>(List.of(HEAP));
        arguments.addAll(jvmArguments);
        Path directory = Files.createDirectories(Jpab.outputDirectory(output, installation, List.of("chinook.md")));
        Launcher launcher = new Launcher(installation, directory, arguments, Map.of(), Duration.ofDays(1));
        StringBuilder report = new StringBuilder("# JPQL over Chinook\n\n- " + Conditions.machine() + ".\n");
        report.append("- Each query warms up for " + warmUp + " s and is measured for " + measure + " s, in " + repeats
                + " JVM(s) with " + String.join(" ", arguments) + ". No result is reused.\n\n");
        for (int scale : scales) {
            report.append(compare(scale, contenders, launcher).toMarkdown());
        }
        failures.forEach(failure -> report.append("- FAILED. ").append(failure).append('\n'));
        Files.writeString(directory.resolve("chinook.md"), report);
        spec.commandLine().getOut().println("\n" + report + "chinook.md is in " + directory);
        spec.commandLine().getOut().flush();
        return failures.isEmpty() ? 0 : 1;
    }

    private List<Contender> contenders() throws IOException {
        List<Contender> contenders = providers.stream()
                .flatMap(name -> Contender.select(name.strip()).stream())
                .distinct()
                .toList();
        for (Contender contender : contenders) {
            Product product = contender.product();
            if ((product.isPeer() && product != Product.HIBERNATE) || contender.durability() == Durability.VOLATILE) {
                throw new IllegalArgumentException(
                        "This workload runs on Hibernate and on PJO on disk, not on " + contender + ".");
            }
            installation.require(product);
        }
        return contenders;
    }

    private Comparison compare(int scale, List<Contender> contenders, Launcher launcher)
            throws IOException, InterruptedException {
        Comparison comparison = new Comparison(scale, contenders);
        PrintWriter progress = spec.commandLine().getErr();
        List<Question> asked = questions.isEmpty() ? List.of(Question.values()) : questions;
        for (int repeat = 1; repeat <= repeats; repeat++) {
            for (Contender contender : contenders) {
                Round round =
                        new Round(contender, script, scale, asked, Math.round(warmUp * 1e3), Math.round(measure * 1e3));
                progress.print(contender + " at " + scale + "x ");
                progress.flush();
                Path kept = databases == null ? null : databases.resolve(round.name());
                launcher.run(
                                round,
                                repeat,
                                kept,
                                line -> Timing.fromLine(line).ifPresent(timing -> {
                                    comparison.add(contender, timing);
                                    progress.print('.');
                                    progress.flush();
                                }))
                        .ifPresent(failure -> failures.add(round.name() + ": " + failure));
                progress.println();
            }
        }
        failures.addAll(comparison.disagreements());
        return comparison;
    }
}
