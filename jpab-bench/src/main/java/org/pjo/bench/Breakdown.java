package org.pjo.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.pjo.bench.breakdown.Layer;
import org.pjo.bench.breakdown.Profiler;
import org.pjo.bench.launch.Launcher;
import org.pjo.bench.plan.BatchSize;
import org.pjo.bench.plan.Contender;
import org.pjo.bench.plan.Effort;
import org.pjo.bench.plan.Phase;
import org.pjo.bench.plan.Product;
import org.pjo.bench.plan.Scenario;
import org.pjo.bench.plan.Task;
import org.pjo.bench.plan.Trial;
import org.pjo.bench.report.Samples;
import org.pjo.bench.report.Table;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The command that profiles JPAB's Basic test. */
@Command(
        name = "breakdown",
        description = "Shows each layer's share of the time in each phase of Basic, and writes breakdown.md.")
final class Breakdown extends Subcommand {
    @Option(names = "--providers", split = ",", paramLabel = "NAME", description = "DataNucleus and PJO.")
    List<String> providers = List.of("datanucleus", "pjo-enhanced-process");

    @Option(names = "--batch", paramLabel = "SIZE", description = "small (5 entities) or large (5,000).")
    BatchSize batch = BatchSize.SMALL;

    @Option(names = "--objects", paramLabel = "N", description = "At least 500.")
    int objects = 100_000;

    @Option(names = "--warm-up", paramLabel = "SECONDS", description = "For retrieve, query and update.")
    double warmUp = 2;

    @Option(names = "--measure", paramLabel = "SECONDS", description = "For retrieve, query and update.")
    double measure = 1;

    @Option(names = "--rehearsals", paramLabel = "N", description = "Times to persist and remove everything first.")
    int rehearsals = 1;

    @Option(names = "--repeats", paramLabel = "N", description = "JVMs for each provider.")
    int repeats = 3;

    @Override
    String title() {
        return "Where the time goes in Basic";
    }

    @Override
    String measure() throws IOException, InterruptedException {
        require(
                objects >= 500 && repeats >= 1 && rehearsals >= 0 && warmUp >= 0 && measure >= 0,
                "--objects starts at 500, --repeats at 1, --rehearsals, --warm-up and --measure at 0.");
        List<Contender> contenders = contenders(
                providers,
                contender -> !contender.product().isPeer() || contender.product() == Product.DATANUCLEUS,
                "DataNucleus and on PJO");
        Effort effort = new Effort(objects, millis(warmUp), millis(measure), rehearsals, 1);
        // Without these, a sample in inlined code is put down to the nearest safepoint.
        Launcher launcher = launcher("-XX:+UnlockDiagnosticVMOptions", "-XX:+DebugNonSafepoints");
        Map<Contender, Samples> samples = new LinkedHashMap<>();
        for (int repeat = 1; repeat <= repeats; repeat++) {
            for (Contender contender : contenders) {
                Trial trial = new Trial(contender, Scenario.BASIC, batch, List.of(Phase.values()), effort);
                Task task =
                        new Task(contender, "breakdown", trial.managedClasses(), Profiler.class, trial.toArguments());
                run(launcher, task, repeat, null, samples.computeIfAbsent(contender, absent -> new Samples())::read);
            }
        }
        return "- " + objects + " objects in batches of " + Scenario.BASIC.entities(batch) + ". The median, least and"
                + " greatest of " + repeats
                + " JVM(s).\n- A layer's share is of the working thread's samples, and that of"
                + " the pauses is of the whole time. The store is PJO's, or H2.\n\n" + table(samples);
    }

    private static Table table(Map<Contender, Samples> samples) {
        List<Object> shares = new ArrayList<>(List.of(Layer.values()));
        shares.add(Profiler.PAUSED);
        List<String> header = new ArrayList<>(List.of("Provider", "Phase", "µs for each entity or query"));
        shares.forEach(share -> header.add(share + ", %"));
        header.add(Profiler.SAMPLES);
        Table table = new Table(2, header);
        samples.forEach((contender, own) -> {
            for (Phase phase : Phase.values()) {
                List<String> row = new ArrayList<>(List.of(contender.toString(), phase.toString()));
                row.add(own.text(Profiler.figure(phase, Profiler.MICROS), ""));
                shares.forEach(share -> row.add(own.text(Profiler.figure(phase, share), "")));
                row.add(own.text(Profiler.figure(phase, Profiler.SAMPLES), ""));
                table.add(row);
            }
        });
        return table;
    }
}
