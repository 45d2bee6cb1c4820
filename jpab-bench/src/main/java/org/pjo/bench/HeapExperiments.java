package org.pjo.bench;

import java.io.IOException;
import java.util.List;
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

    @Override
    String title() {
        return "The collector and plain objects";
    }

    @Override
    String measure() throws IOException, InterruptedException {
        if (!(scale > 0 && scale <= 10)) {
            throw new IllegalArgumentException("--scale is above 0 and at most 10.");
        }
        Table table = new Table(2, List.of("Experiment", "Figure", "Value"));
        for (Experiment.Kind kind : kinds) {
            Experiment experiment = new Experiment(kind, scale);
            run(launcher("-Xmx4g"), experiment, 1, null, line -> {
                if (line.startsWith(Experiment.FIGURE)) {
                    table.add(List.of(
                            (experiment.name() + "\t" + line.substring(Experiment.FIGURE.length())).split("\t", 3)));
                }
            });
        }
        return "- Scale " + scale + ", at process durability.\n\n" + table;
    }
}
