package org.pjo.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.pjo.bench.launch.Launcher;
import org.pjo.bench.plan.Contender;
import org.pjo.bench.plan.Task;
import org.pjo.bench.report.Spread;
import org.pjo.bench.report.Table;
import org.pjo.bench.sql.Lookup;
import org.pjo.bench.sql.Reading;
import org.pjo.bench.sql.SqlWorker;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The command of the SQL workload. Differing answers are a failure. */
@Command(
        name = "sql",
        description = "Times SQL point lookups and range scans on plain H2 and on a heap, checks that both give the"
                + " same answers, and writes sql.md.")
final class SqlLookups extends Subcommand {
    /** Both are on disk, and H2's cache has room for all of its pages. */
    private enum Database {
        H2,
        PJO;

        /** Both run on PJO's class path, which has H2. */
        Task task(List<?> arguments) {
            List<Object> all =
                    new ArrayList<>(List.of(this == H2 ? "jdbc:h2:%s/items;CACHE_SIZE=524288" : "jdbc:pjo:%s"));
            all.addAll(arguments);
            return new Task(Contender.select("pjo-plain-sync").get(0), "sql_" + this, List.of(), SqlWorker.class, all);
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

    private final Map<Database, List<Reading>> readings = new EnumMap<>(Database.class);

    @Override
    String title() {
        return "SQL lookups";
    }

    @Override
    String measure() throws IOException, InterruptedException {
        if (rows < Lookup.SPAN || repeats < 1 || !(warmUp >= 0 && measure >= 0)) {
            throw new IllegalArgumentException(
                    "--rows starts at " + Lookup.SPAN + ", --repeats at 1, --warm-up and --measure at 0.");
        }
        Launcher launcher = launcher("-Xms1g", "-Xmx1g");
        List<?> arguments = List.of(rows, millis(warmUp), millis(measure));
        for (int repeat = 1; repeat <= repeats; repeat++) {
            for (Database database : Database.values()) {
                List<Reading> own = readings.computeIfAbsent(database, absent -> new ArrayList<>());
                run(
                        launcher,
                        database.task(arguments),
                        repeat,
                        null,
                        line -> Reading.fromLine(line).ifPresent(own::add));
            }
        }
        return "- " + rows + " rows. Each query warms up for " + warmUp + " s and is measured for " + measure
                + " s, in " + repeats + " JVM(s). No result is reused.\n\n" + table();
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
            Optional<Spread> h2 = Spread.of(of(Database.H2, lookup).mapToDouble(Reading::perSecond));
            Optional<Spread> pjo = Spread.of(of(Database.PJO, lookup).mapToDouble(Reading::perSecond));
            if (h2.isPresent() && pjo.isPresent()) {
                String speed = pjo.get().over(h2.get().median()).format("×");
                table.add(List.of(
                        lookup.toString(), h2.get().format(""), pjo.get().format(""), speed));
            }
        }
        return table;
    }

    private Stream<Reading> of(Database database, Lookup lookup) {
        return readings.getOrDefault(database, List.of()).stream().filter(reading -> reading.lookup() == lookup);
    }
}
