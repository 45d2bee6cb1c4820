package org.pjo.bench;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pjo.bench.launch.Installation;
import org.pjo.bench.report.Table;
import org.pjo.bench.sql.Lookup;
import org.pjo.bench.sql.Reading;
import org.pjo.bench.sql.SqlWorker;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The command of the SQL workload. Its exit status is as that of {@link Jpab}; differing answers are a failure. */
@Command(
        name = "sql",
        description = "Times SQL point lookups and range scans on plain H2 and on a heap, checks that both give the"
                + " same answers, and writes sql.md.",
        mixinStandardHelpOptions = true,
        showDefaultValues = true,
        sortOptions = false,
        abbreviateSynopsis = true,
        usageHelpWidth = 110)
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class SqlLookups implements Callable<Integer> {
    private static final List<String> JVM = List.of("-Xms1g", "-Xmx1g");

    /** Both are on disk, and H2's cache has room for all of its pages. */
    private enum Database {
        H2,
        PJO;

        String url(Path directory) {
            return this == H2
                    ? "jdbc:h2:" + directory.resolve("items") + ";CACHE_SIZE=524288"
                    : "jdbc:pjo:" + directory;
        }
    }

    @Option(names = "--rows", paramLabel = "N", description = "In the table.")
    int rows = 100_000;

    @Option(names = "--warm-up", paramLabel = "SECONDS", description = "For each query.")
    double warmUp = 2;

    @Option(names = "--measure", paramLabel = "SECONDS", description = "For each query.")
    double measure = 1;

    @Option(names = "--repeats", paramLabel = "N", description = "JVMs for each database; the median counts.")
    int repeats = 3;

    @Option(names = "--jvm-arg", paramLabel = "ARGUMENT", description = "For each JVM; may be repeated.")
    List<String> jvmArguments = new ArrayList<>();

    @Option(
            names = "--output",
            paramLabel = "DIRECTORY",
            description = "Default: a new one in jpab-bench/target/results.")
    @Nullable
    Path output;

    @Spec
    CommandSpec spec;

    private final Map<Database, List<Reading>> readings = new EnumMap<>(Database.class);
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
        if (rows < Lookup.SPAN || repeats < 1 || !(warmUp >= 0 && measure >= 0)) {
            throw new IllegalArgumentException(
                    "--rows starts at " + Lookup.SPAN + ", --repeats at 1, --warm-up and --measure at 0.");
        }
        Path directory = Files.createDirectories(Jpab.outputDirectory(output, new Installation(), List.of("sql.md")));
        for (int repeat = 0; repeat < repeats; repeat++) {
            for (Database database : Database.values()) {
                Path files = Files.createTempDirectory(directory.toAbsolutePath(), "database");
                try {
                    launch(database, files);
                } finally {
                    delete(files);
                }
            }
        }
        StringBuilder report = new StringBuilder("# SQL lookups\n\n- " + Conditions.machine() + ".\n");
        report.append("- " + rows + " rows. Each query warms up for " + warmUp + " s and is measured for " + measure
                + " s, in " + repeats + " JVM(s). No result is reused.\n\n" + table() + "\n");
        failures.forEach(failure -> report.append("- FAILED. ").append(failure).append('\n'));
        Files.writeString(directory.resolve("sql.md"), report);
        spec.commandLine().getOut().println(report + "sql.md is in " + directory);
        spec.commandLine().getOut().flush();
        return failures.isEmpty() ? 0 : 1;
    }

    private void launch(Database database, Path files) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(JVM);
        command.addAll(jvmArguments);
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), SqlWorker.class.getName()));
        Stream.of(database.url(files), rows, Math.round(warmUp * 1e3), Math.round(measure * 1e3))
                .forEach(argument -> command.add(argument.toString()));
        Process worker = new ProcessBuilder(command).redirectErrorStream(true).start();
        try {
            String printed = new String(worker.getInputStream().readAllBytes(), Charset.defaultCharset());
            if (worker.waitFor() != 0) {
                failures.add(database + ": " + printed.strip());
            }
            printed.lines()
                    .flatMap(line -> Reading.fromLine(line).stream())
                    .forEach(readings.computeIfAbsent(database, absent -> new ArrayList<>())::add);
        } finally {
            worker.destroyForcibly();
        }
    }

    private Table table() {
        Table table = new Table(1, List.of("Query", "H2, per second", "PJO, per second", "PJO's speed"));
        for (Lookup lookup : Lookup.values()) {
            long answers = Stream.of(Database.values())
                    .flatMap(database -> of(database, lookup))
                    .mapToLong(Reading::answer)
                    .distinct()
                    .count();
            if (answers > 1) {
                failures.add("The answers to " + lookup + " differ.");
                continue;
            }
            double h2 = median(Database.H2, lookup);
            double pjo = median(Database.PJO, lookup);
            table.add(List.of(lookup.toString(), format("%,.0f", h2), format("%,.0f", pjo), format("%.2f×", pjo / h2)));
        }
        return table;
    }

    private Stream<Reading> of(Database database, Lookup lookup) {
        return readings.getOrDefault(database, List.of()).stream().filter(reading -> reading.lookup() == lookup);
    }

    private double median(Database database, Lookup lookup) {
        double[] sorted =
                of(database, lookup).mapToDouble(Reading::perSecond).sorted().toArray();
        return sorted.length == 0 ? Double.NaN : (sorted[sorted.length / 2] + sorted[(sorted.length - 1) / 2]) / 2;
    }

    private static String format(String pattern, double value) {
        return Double.isNaN(value) ? "-" : String.format(Locale.ROOT, pattern, value);
    }

    private static void delete(Path directory) throws IOException {
        try (Stream<Path> files = Files.walk(directory)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
    }
}
