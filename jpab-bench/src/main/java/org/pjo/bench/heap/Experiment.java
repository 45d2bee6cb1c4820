package org.pjo.bench.heap;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.pjo.bench.plan.Contender;
import org.pjo.bench.plan.Job;
import org.pjo.heap.Durability;
import org.pjo.heap.objects.HeapOptions;

/** The work of one JVM of the heap's own benchmark. A scale of 1 is the full size. */
public record Experiment(Kind kind, double scale) implements Job {
    /** What starts a line that is a figure. Its name and its value follow, after tabs. */
    public static final String FIGURE = "figure\t";

    /** What is measured. */
    public enum Kind {
        ROWS,
        OBJECTS,
        PAUSES,
        HEAT,
        RECOVERY,
        OPENING
    }

    /** Takes a directory to work in, the kind and the scale. */
    public static void main(String[] arguments) throws Exception {
        Path directory = Path.of(arguments[0]);
        Experiment experiment = new Experiment(Kind.valueOf(arguments[1]), Double.parseDouble(arguments[2]));
        switch (experiment.kind) {
            case ROWS -> new Space(experiment, directory).ofRows();
            case OBJECTS -> new Space(experiment, directory).ofObjects();
            case PAUSES -> new Pauses(experiment).run(directory);
            case HEAT -> Skew.run(experiment, directory);
            case RECOVERY -> Loading.recovery(experiment, directory);
            case OPENING -> Loading.opening(experiment, directory);
        }
    }

    static HeapOptions options() {
        return HeapOptions.DEFAULT.withDurability(Durability.PROCESS);
    }

    static void report(String name, String format, Object... values) {
        System.out.println(FIGURE + name + "\t" + String.format(Locale.ROOT, format, values));
    }

    static void expect(boolean holds, String what) {
        if (!holds) {
            throw new IllegalStateException("Wrong result: " + what);
        }
    }

    int scaled(int full) {
        return (int) Math.ceil(full * scale);
    }

    @Override
    public String name() {
        return kind.name().toLowerCase(Locale.ROOT);
    }

    @Override
    public Contender contender() {
        return Contender.select("pjo-plain-process").get(0);
    }

    @Override
    public List<String> managedClasses() {
        return List.of(Item.class.getName());
    }

    @Override
    public String mainClass() {
        return Experiment.class.getName();
    }

    @Override
    public List<String> toArguments() {
        return List.of(kind.name(), Double.toString(scale));
    }
}
