package org.pjo.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pjo.bench.chinook.Comparison;
import org.pjo.bench.chinook.Question;
import org.pjo.bench.chinook.Round;
import org.pjo.bench.chinook.Script;
import org.pjo.bench.chinook.Timing;
import org.pjo.bench.launch.Launcher;
import org.pjo.bench.plan.Contender;
import org.pjo.bench.plan.Durability;
import org.pjo.bench.plan.Product;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command of the Chinook workload. Differing answers are a failure. */
@Command(
        name = "chinook",
        description = "Times JPQL joins and aggregates over Chinook, checks that all providers give the same answers,"
                + " and writes chinook.md.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class Chinook extends Subcommand {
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
    double warmUp = 1;

    @Option(names = "--measure", paramLabel = "SECONDS", description = "For each query in each lap, at least.")
    double measure = 0.2;

    @Option(names = "--laps", paramLabel = "N", description = "Turns of each query in a JVM; the median counts.")
    int laps = 3;

    @Option(names = "--repeats", paramLabel = "N", description = "JVMs for each provider.")
    int repeats = 1;

    @Option(names = "--databases", paramLabel = "DIRECTORY", description = "Keeps the loaded data for later runs.")
    @Nullable
    Path databases;

    @Override
    String title() {
        return "JPQL over Chinook";
    }

    @Override
    String measure() throws IOException, InterruptedException {
        List<Contender> contenders = contenders(providers, Chinook::canRunOn, "Hibernate and on PJO on disk");
        if (repeats < 1 || laps < 1 || scales.stream().anyMatch(scale -> scale < 1) || !(warmUp >= 0 && measure >= 0)) {
            throw new IllegalArgumentException(
                    "--scales, --repeats and --laps start at 1, --warm-up and --measure at 0.");
        }
        Script.check(script);
        Launcher launcher = launcher(HEAP);
        StringBuilder report = new StringBuilder();
        report.append("- Each query warms up for " + warmUp + " s and is measured for " + measure + " s in each of "
                + laps + " laps, in " + repeats + " JVM(s) with " + String.join(" ", launcher.jvmArguments())
                + ". No result is reused.\n");
        report.append(
                "- A time is the median lap, ± half the range. A mean is followed by its range over the laps.\n\n");
        for (int scale : scales) {
            report.append(compare(scale, contenders, launcher).toMarkdown());
        }
        return report.toString();
    }

    static boolean canRunOn(Contender contender) {
        Product product = contender.product();
        return (!product.isPeer() || product == Product.HIBERNATE) && contender.durability() != Durability.VOLATILE;
    }

    private Comparison compare(int scale, List<Contender> contenders, Launcher launcher)
            throws IOException, InterruptedException {
        Comparison comparison = new Comparison(scale, contenders);
        List<Question> asked = questions.isEmpty() ? List.of(Question.values()) : questions;
        for (int repeat = 1; repeat <= repeats; repeat++) {
            for (Contender contender : contenders) {
                Round round = new Round(contender, script, scale, asked, millis(warmUp), millis(measure), laps);
                Path kept = databases == null ? null : databases.resolve(round.name());
                run(
                        launcher,
                        round,
                        repeat,
                        kept,
                        line -> Timing.fromLine(line).ifPresent(timing -> comparison.add(contender, timing)));
            }
        }
        failures.addAll(comparison.disagreements());
        return comparison;
    }
}
