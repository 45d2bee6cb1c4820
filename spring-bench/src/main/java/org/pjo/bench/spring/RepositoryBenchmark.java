package org.pjo.bench.spring;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import org.pjo.bench.spring.shop.Shop;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The command. Providers take turns, so that a change in the machine's speed falls on all of them. */
@Command(
        name = "spring-bench/run",
        description = "Compares Spring Data repositories on PJO and on Hibernate with H2.",
        mixinStandardHelpOptions = true,
        showDefaultValues = true,
        sortOptions = false)
public final class RepositoryBenchmark implements Callable<Integer> {
    @Option(
            names = "--providers",
            split = ",",
            defaultValue = "hibernate,pjo-process",
            description = "Of: ${COMPLETION-CANDIDATES}.")
    private List<Provider> providers = List.of();

    @Option(names = "--rows", description = "Rows to save, a multiple of 100. The first half warms up.")
    private int rows = 400_000;

    @Option(names = "--warm-up", description = "Seconds, for findById and page.")
    private double warmUp = 10;

    @Option(names = "--measure", description = "Seconds, for findById and page.")
    private double measure = 5;

    @Option(names = "--repeats", description = "JVMs that run the workload, for each provider.")
    private int repeats = 1;

    @Option(names = "--starts", description = "Further JVMs that only start, for each provider.")
    private int starts = 4;

    @Option(names = "--jvm-arg", description = "An argument for each JVM; {trial} becomes the provider's name.")
    private List<String> jvmArguments = new ArrayList<>();

    RepositoryBenchmark() {}

    /** Exits with 0 if every trial passed, 1 if one failed, and 2 for wrong arguments. */
    public static void main(String[] arguments) {
        System.exit(new CommandLine(new RepositoryBenchmark()).execute(arguments));
    }

    @Override
    public Integer call() throws InterruptedException, URISyntaxException {
        if (rows <= 0 || rows % 100 != 0 || warmUp < 0 || measure <= 0 || repeats < 0 || starts < 0) {
            System.err.println("--rows must be a positive multiple of 100, --measure above 0, and the rest 0 or more.");
            return CommandLine.ExitCode.USAGE;
        }
        Path classes = Path.of(
                Shop.class.getProtectionDomain().getCodeSource().getLocation().toURI());
        Trials trials = new Trials(classes, jvmArguments, (long) (warmUp * 1000), (long) (measure * 1000));
        Scores scores = new Scores();
        try {
            for (int round = 0; round < starts + repeats; round++) {
                for (Provider provider : providers) {
                    Map<String, Double> figures = trials.run(provider, round < starts ? 0 : rows);
                    StringBuilder line = new StringBuilder(provider + ":");
                    new TreeMap<>(figures)
                            .forEach((name, value) ->
                                    line.append(' ').append(name).append(' ').append(Math.round(value)));
                    System.err.println(line);
                    scores.add(provider, figures);
                }
            }
        } catch (IOException e) {
            System.err.println(e.getMessage());
            return CommandLine.ExitCode.SOFTWARE;
        }
        System.out.print(scores.toMarkdown());
        return CommandLine.ExitCode.OK;
    }
}
