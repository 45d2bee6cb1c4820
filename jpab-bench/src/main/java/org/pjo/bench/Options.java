package org.pjo.bench;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pjo.bench.plan.BatchSize;
import org.pjo.bench.plan.Contender;
import org.pjo.bench.plan.Effort;
import org.pjo.bench.plan.Phase;
import org.pjo.bench.plan.Scenario;
import org.pjo.bench.plan.Trial;
import picocli.CommandLine.Option;

/** The command line, and the trials that it asks for. A value that cannot be used is an IllegalArgumentException. */
final class Options {
    private static final double LONGEST_SECONDS = 1_000_000;

    @Option(names = "--quick", description = "A few minutes instead of hours: it changes the defaults marked 'quick'.")
    boolean quick;

    @Option(
            names = "--providers",
            split = ",",
            paramLabel = "NAME",
            description = {
                "hibernate, eclipselink or datanucleus, on H2 at its default durability, or with -process or -sync added;"
                        + " pjo-plain or pjo-enhanced, with -process, -sync or -volatile added;"
                        + " or the groups peers, peers-process, peers-sync, pjo, pjo-process, pjo-sync and pjo-volatile.",
                "Default: peers,pjo; quick: peers,pjo-process."
            })
    List<String> providers = new ArrayList<>();

    @Option(
            names = "--tests",
            split = ",",
            paramLabel = "TEST",
            description = "${COMPLETION-CANDIDATES}. Default: all.")
    List<Scenario> tests = new ArrayList<>();

    @Option(
            names = "--batches",
            split = ",",
            paramLabel = "SIZE",
            description = "small (5 entities; 100 for graph), large (5,000). Default: both; quick: small.")
    List<BatchSize> batches = new ArrayList<>();

    @Option(
            names = "--phases",
            split = ",",
            paramLabel = "PHASE",
            description = "${COMPLETION-CANDIDATES}. Default: all. The objects are persisted in any case.")
    List<Phase> phases = new ArrayList<>();

    @Option(
            names = "--objects",
            paramLabel = "N",
            description = "A multiple of 100, at least 500. Default: 100000; quick: 20000.")
    @Nullable
    Integer objects;

    @Option(
            names = "--warm-up",
            paramLabel = "SECONDS",
            description = "For retrieve, query and update. Default: 30; quick: 0.5.")
    @Nullable
    Double warmUp;

    @Option(
            names = "--measure",
            paramLabel = "SECONDS",
            description = "For retrieve, query and update. Default: 30; quick: 0.5.")
    @Nullable
    Double measure;

    @Option(names = "--repeats", paramLabel = "N", description = "JVMs for each trial; the median counts. Default: 1.")
    int repeats = 1;

    @Option(
            names = "--rehearsals",
            paramLabel = "N",
            description =
                    "Persist and remove everything N times before the first phase, to measure or profile compiled code. Default: 0.")
    int rehearsals;

    @Option(names = "--seed", paramLabel = "N", description = "Decides the data and every random choice. Default: 1.")
    long seed = 1;

    @Option(
            names = "--jvm-arg",
            paramLabel = "ARGUMENT",
            description = "For each trial's JVM; may be repeated. {trial} becomes the trial's name.")
    List<String> jvmArguments = new ArrayList<>();

    @Option(
            names = "--property",
            paramLabel = "NAME=VALUE",
            description = "For the persistence unit, over the provider's tuning; may be repeated.")
    Map<String, String> properties = new LinkedHashMap<>();

    @Option(
            names = "--compare-with",
            paramLabel = "CSV",
            description = "Take the providers that do not run now from an earlier results.csv.")
    @Nullable
    Path earlier;

    @Option(
            names = "--timeout",
            paramLabel = "SECONDS",
            description =
                    "Stop a JVM that takes longer, and go on with the next. Default: 1800 more than its timed phases.")
    @Nullable
    Double timeout;

    @Option(
            names = "--output",
            paramLabel = "DIRECTORY",
            description =
                    "For the results and, while they run, the databases. Default: a new one in jpab-bench/target/results.")
    @Nullable
    Path output;

    List<Contender> contenders() {
        List<String> names = providers.isEmpty() ? List.of("peers", quick ? "pjo-process" : "pjo") : providers;
        return Contender.select(names);
    }

    Effort effort() {
        int count = objects != null ? objects : quick ? 20_000 : 100_000;
        require(count >= 500 && count % 100 == 0, "--objects must be a multiple of 100 and at least 500, not " + count);
        require(rehearsals >= 0, "--rehearsals must be 0 or more, not " + rehearsals);
        double usual = quick ? 0.5 : 30;
        return new Effort(
                count,
                millis("--warm-up", warmUp == null ? usual : warmUp, 0),
                millis("--measure", measure == null ? usual : measure, 0.001),
                rehearsals,
                seed);
    }

    Duration timeLimit() {
        return timeout != null
                ? Duration.ofMillis(millis("--timeout", timeout, 0.001))
                : Duration.ofMinutes(30).plusMillis(3 * (effort().warmUpMillis() + effort().measureMillis()));
    }

    /** The providers of one test follow each other, so that a slow spell of the machine falls on all alike. */
    List<Trial> trials() {
        require(repeats >= 1, "--repeats must be 1 or more, not " + repeats);
        List<Trial> trials = new ArrayList<>();
        for (Scenario scenario : chosen(tests, List.of(Scenario.values()))) {
            List<Phase> wanted = chosen(phases, List.of(Phase.values())).stream()
                    .filter(scenario::has)
                    .toList();
            for (BatchSize size : chosen(batches, quick ? List.of(BatchSize.SMALL) : List.of(BatchSize.values()))) {
                for (Contender contender : contenders()) {
                    if (!wanted.isEmpty()) {
                        trials.add(new Trial(contender, scenario, size, wanted, effort()));
                    }
                }
            }
        }
        require(!trials.isEmpty(), "There is nothing to run, since graph has no query phase");
        return trials;
    }

    private static <T extends Enum<T>> List<T> chosen(List<T> given, List<T> otherwise) {
        return given.isEmpty() ? otherwise : given.stream().distinct().sorted().toList();
    }

    private static long millis(String option, double seconds, double least) {
        require(
                seconds >= least && seconds <= LONGEST_SECONDS,
                option + " must be from " + least + " to " + (long) LONGEST_SECONDS + " seconds, not " + seconds);
        return Math.round(seconds * 1000);
    }

    private static void require(boolean holds, String complaint) {
        if (!holds) {
            throw new IllegalArgumentException(complaint + ".");
        }
    }
}
