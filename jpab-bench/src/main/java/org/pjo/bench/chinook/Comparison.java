package org.pjo.bench.chinook;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.pjo.bench.plan.Contender;
import org.pjo.bench.report.Report;
import org.pjo.bench.report.Table;

/** The timings at one scale. Each provider is compared with the first, in its answers and in its speed. */
public final class Comparison {
    private final int scale;
    private final List<Contender> contenders;
    private final Map<Question, Map<Contender, List<Timing>>> timings = new EnumMap<>(Question.class);

    /** Starts with no timing. */
    public Comparison(int scale, List<Contender> contenders) {
        this.scale = scale;
        this.contenders = contenders;
    }

    /** Adds the timing of one JVM. */
    public void add(Contender contender, Timing timing) {
        timings.computeIfAbsent(timing.question(), question -> new LinkedHashMap<>())
                .computeIfAbsent(contender, absent -> new ArrayList<>())
                .add(timing);
    }

    /** Describes each query whose answers are not all the same. */
    public List<String> disagreements() {
        return timings.keySet().stream()
                .filter(question -> !agrees(question))
                .map(question -> "The providers' answers to " + question + " differ at " + scale + "x.")
                .toList();
    }

    private boolean agrees(Question question) {
        Stream<Timing> all =
                timings.getOrDefault(question, Map.of()).values().stream().flatMap(List::stream);
        return all.mapToLong(Timing::answer).distinct().count() == 1;
    }

    /** Returns the times of a query's JVMs in ascending order; none if it failed or its answers differ. */
    private double[] micros(Question question, Contender contender) {
        List<Timing> own = timings.getOrDefault(question, Map.of()).getOrDefault(contender, List.of());
        return agrees(question)
                ? own.stream().mapToDouble(Timing::micros).sorted().toArray()
                : new double[0];
    }

    private static double median(double[] sorted) {
        return sorted.length == 0 ? Double.NaN : (sorted[sorted.length / 2] + sorted[(sorted.length - 1) / 2]) / 2;
    }

    private double ratio(Question question, Contender contender) {
        return median(micros(question, contenders.get(0))) / median(micros(question, contender));
    }

    /** Returns a heading and a table. */
    public String toMarkdown() {
        List<Contender> others = contenders.subList(1, contenders.size());
        List<String> header = new ArrayList<>(List.of("Query"));
        contenders.forEach(contender -> header.add(contender + ", µs"));
        others.forEach(contender -> header.add(contender + ", speed"));
        Table table = new Table(1, header);
        for (Question question : timings.keySet()) {
            table.add(row(question.toString(), own -> time(micros(question, own)), own -> ratio(question, own)));
        }
        table.add(row(
                "geometric mean",
                own -> "",
                own -> Math.exp(ratios(own).map(Math::log).average().orElse(Double.NaN))));
        table.add(row("least", own -> "", own -> ratios(own).min().orElse(Double.NaN)));
        return "## Chinook at " + scale + "x\n\n" + table + "\n";
    }

    private DoubleStream ratios(Contender contender) {
        return timings.keySet().stream().mapToDouble(question -> ratio(question, contender));
    }

    private List<String> row(String title, Function<Contender, String> time, ToDoubleFunction<Contender> ratio) {
        List<String> row = new ArrayList<>(List.of(title));
        contenders.forEach(contender -> row.add(time.apply(contender)));
        contenders.stream()
                .skip(1)
                .mapToDouble(ratio)
                .forEach(times -> row.add(Double.isNaN(times) ? "-" : Report.times(times)));
        return row;
    }

    private static String time(double[] sorted) {
        if (sorted.length == 0) {
            return "-";
        }
        double median = median(sorted);
        String time = String.format(Locale.ROOT, median < 100 ? "%.1f" : "%,.0f", median);
        long spread = Math.round(50 * (sorted[sorted.length - 1] - sorted[0]) / median);
        return sorted.length == 1 ? time : time + " ±" + spread + "%";
    }
}
