package org.pjo.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.pjo.bench.launch.Launcher;
import org.pjo.bench.model.Account;
import org.pjo.bench.plan.Contender;
import org.pjo.bench.plan.Durability;
import org.pjo.bench.plan.Task;
import org.pjo.bench.report.Samples;
import org.pjo.bench.report.Table;
import org.pjo.bench.scale.Cost;
import org.pjo.bench.scale.Filler;
import org.pjo.bench.scale.Prober;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The command of the workload that compares a database with one of ten times its size. */
@Command(
        name = "scale",
        description = "Persists, opens, finds, queries and updates a number of entities and a tenth of it, in a small"
                + " Java heap, and writes scale.md.")
final class Scale extends Subcommand {
    private static final String HEAP = "-Xmx128m";
    private static final int FACTOR = 10;

    @Option(
            names = "--providers",
            split = ",",
            paramLabel = "NAME",
            description = "Each is compared with itself. A peer takes several times as long as PJO.")
    List<String> providers = List.of("pjo-plain-process");

    @Option(names = "--objects", paramLabel = "N", description = "The larger number; a multiple of 10,000.")
    int objects = 10_000_000;

    @Option(
            names = "--measure",
            paramLabel = "SECONDS",
            description = "For each operation, after twice that of warm-up.")
    double measure = 0.7;

    @Option(names = "--repeats", paramLabel = "N", description = "JVMs for the single operations at each size.")
    int repeats = 3;

    private record Size(int objects, Path database, Samples samples) {}

    @Override
    String title() {
        return "Ten times the entities";
    }

    @Override
    String measure() throws IOException, InterruptedException {
        require(objects > 0 && objects % (FACTOR * Filler.BATCH) == 0, "--objects must be a multiple of 10,000.");
        require(repeats >= 1 && measure >= 0, "--repeats starts at 1, and --measure at 0.");
        List<Contender> contenders = contenders(
                providers,
                contender -> contender.durability() != Durability.VOLATILE && !contender.needsCheckpoints(),
                "PJO on disk and on peers without -sync");
        Table table = new Table(2, List.of("Provider", "Cost", count(objects / FACTOR), count(objects), "Ratio"));
        for (Contender contender : contenders) {
            Path scratch = Files.createTempDirectory(directory(), "scale");
            try {
                Size small = new Size(objects / FACTOR, scratch.resolve("small"), new Samples());
                Size large = new Size(objects, scratch.resolve("large"), new Samples());
                run(contender, List.of(small, large));
                for (Cost cost : Cost.values()) {
                    table.add(List.of(
                            contender.toString(),
                            cost.description(),
                            small.samples.text(cost, cost.unit()),
                            large.samples.text(cost, cost.unit()),
                            large.samples.ratio(cost, small.samples)));
                }
            } finally {
                Launcher.delete(scratch);
            }
        }
        return "- Every JVM has " + String.join(" ", launcher(HEAP).jvmArguments()) + ". In brackets, the least and the"
                + " greatest fifth of the work on all entities, or sample from " + repeats + " JVM(s).\n\n" + table;
    }

    private void run(Contender contender, List<Size> sizes) throws IOException, InterruptedException {
        List<Size> filled = new ArrayList<>();
        for (Size size : sizes) {
            if (run(contender, "fill", Filler.class, size, 1)) {
                filled.add(size);
            }
        }
        for (int repeat = 1; repeat <= repeats; repeat++) {
            for (Size size : filled) {
                run(contender, "probe", Prober.class, size, repeat);
            }
        }
    }

    private boolean run(Contender contender, String title, Class<?> main, Size size, int repeat)
            throws IOException, InterruptedException {
        List<String> classes = List.of(Account.class.getName());
        List<?> arguments = List.of(size.objects, millis(measure));
        // H2's cache is in the Java heap, and gets a quarter of it.
        Task task = new Task(contender, title + "_" + size.objects, classes, main, arguments, 32 << 10);
        return run(launcher(HEAP), task, repeat, size.database, size.samples::read);
    }

    private static String count(int objects) {
        return String.format(Locale.ROOT, "%,d entities", objects);
    }
}
