package org.pjo.bench;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.pjo.bench.heap.Experiment;
import org.pjo.bench.report.Table;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The command of the heap's own benchmark. */
@Command(name = "heap", description = "Measures the collector and plain objects, and writes heap.md.")
final class HeapExperiments extends Subcommand {

    @Option(
            names = "--experiments",
            split = ",",
            paramLabel = "NAME",
            description = "Some of ${COMPLETION-CANDIDATES}.")
    List<Experiment.Kind> kinds = List.of(Experiment.Kind.values());

    @Option(names = "--scale", paramLabel = "FACTOR", description = "For the sizes and the times.")
    double scale = 1;

    @Option(names = "--repeats", paramLabel = "N", description = "JVMs for each experiment.")
    int repeats = 1;

    @Override
    String title() {
        return "The collector and plain objects";
    }

    @Override
    String measure() throws IOException, InterruptedException {
        if (!(scale > 0 && scale <= 10) || repeats < 1) {
            throw new IllegalArgumentException("--scale is above 0 and at most 10, and --repeats starts at 1.");
        }
        Table table = new Table(2, List.of("Experiment", "Figure", "Value in each JVM"));
        for (Experiment.Kind kind : kinds) {
            Experiment experiment = new Experiment(kind, scale);
            Map<String, String> figures = new LinkedHashMap<>();
            for (int repeat = 1; repeat <= repeats; repeat++) {
                run(launcher("-Xmx4g"), experiment, repeat, null, line -> {
                    if (line.startsWith(Experiment.FIGURE)) {
                        String[] parts =
                                line.substring(Experiment.FIGURE.length()).split("\t", 2);
                        figures.merge(parts[0], parts[1], (earlier, value) -> earlier + "; " + value);
                    }
                });
            }
            figures.forEach((figure, values) -> table.add(List.of(experiment.name(), figure, values)));
        }
        return "- Scale " + scale + ", at process durability.\n\n" + table;
    }
}
