package org.pjo.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.pjo.bench.model.Purchase;
import org.pjo.bench.model.PurchaseLine;
import org.pjo.bench.plan.Contender;
import org.pjo.bench.plan.Task;
import org.pjo.bench.report.Samples;
import org.pjo.bench.report.Spread;
import org.pjo.bench.report.Table;
import org.pjo.bench.requests.Percentile;
import org.pjo.bench.requests.Request;
import org.pjo.bench.requests.Traffic;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The command of the workload of a server. */
@Command(
        name = "requests",
        description = "Times requests that find, load, change and create a versioned parent with children, and the"
                + " latency of their mix, and writes requests.md.")
final class Requests extends Subcommand {
    @Option(names = "--providers", split = ",", paramLabel = "NAME", description = "Any but the peers with -sync.")
    List<String> providers = List.of("peers", "pjo-process");

    @Option(names = "--objects", paramLabel = "N", description = "The parents that requests ask for.")
    int objects = 10_000;

    @Option(names = "--threads", paramLabel = "N", description = "For the mix.")
    int threads = 4;

    @Option(names = "--pace", paramLabel = "N", description = "Requests a second while latency is measured.")
    int pace = 2000;

    @Option(names = "--warm-up", paramLabel = "SECONDS", description = "For all kinds of request together.")
    double warmUp = 15;

    @Option(names = "--measure", paramLabel = "SECONDS", description = "For each kind in a lap.")
    double measure = 0.2;

    @Option(names = "--laps", paramLabel = "N", description = "In each JVM.")
    int laps = 5;

    @Option(names = "--repeats", paramLabel = "N", description = "JVMs for each provider.")
    int repeats = 1;

    private final Map<Contender, Samples> samples = new LinkedHashMap<>();

    @Override
    String title() {
        return "Requests";
    }

    @Override
    String measure() throws IOException, InterruptedException {
        require(
                objects >= 1 && threads >= 1 && pace >= 1 && laps >= 1 && repeats >= 1 && warmUp >= 0 && measure >= 0,
                "--objects, --threads, --pace, --laps and --repeats start at 1, --warm-up and --measure at 0.");
        List<Contender> contenders =
                contenders(providers, contender -> !contender.needsCheckpoints(), "PJO and on peers without -sync");
        List<String> classes = List.of(Purchase.class.getName(), PurchaseLine.class.getName());
        List<?> arguments = List.of(objects, threads, laps, pace, millis(warmUp), millis(measure));
        for (int repeat = 1; repeat <= repeats; repeat++) {
            for (Contender contender : contenders) {
                Samples own = samples.computeIfAbsent(contender, absent -> new Samples());
                run(
                        launcher(),
                        new Task(contender, "requests", classes, Traffic.class, arguments),
                        repeat,
                        null,
                        own::read);
            }
        }
        return "- " + objects + " parents of " + Purchase.LINES + " children. The median, least and greatest of " + laps
                + " laps in each of " + repeats + " JVM(s), after a warm-up of " + warmUp + " s.\n"
                + "\n## Requests a second\n\nOn one thread, and the mix on " + threads + ", for " + measure
                + " s a lap.\n\n"
                + table(Request.values(), (own, request) -> own.text(request, ""))
                + "\n## To the fastest peer\n\n"
                + table(Request.values(), (own, request) -> own.ratio(request, fastestPeer(request)))
                + "\n## Latency of the mix\n\nMicroseconds from when a request was due, at " + pace + " a second, for "
                + Traffic.PACED_LENGTH * measure + " s a lap. They include the time that a thread takes to wake.\n\n"
                + table(Percentile.values(), (own, percentile) -> own.text(percentile, ""));
    }

    private <T> Table table(T[] columns, BiFunction<Samples, T, String> entry) {
        List<String> header = new ArrayList<>(List.of("Provider"));
        List.of(columns).forEach(column -> header.add(column.toString()));
        Table table = new Table(1, header);
        samples.forEach((contender, own) -> {
            List<String> row = new ArrayList<>(List.of(contender.toString()));
            List.of(columns).forEach(column -> row.add(entry.apply(own, column)));
            table.add(row);
        });
        return table;
    }

    private Samples fastestPeer(Request request) {
        return samples.entrySet().stream()
                .filter(entry -> entry.getKey().product().isPeer())
                .map(Map.Entry::getValue)
                .max(Comparator.comparingDouble(
                        peer -> peer.spread(request).map(Spread::median).orElse(0.0)))
                .orElseGet(Samples::new);
    }
}
