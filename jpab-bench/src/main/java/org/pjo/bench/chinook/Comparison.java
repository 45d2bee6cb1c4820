package org.pjo.bench.chinook;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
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

    /** Adds the timing of one lap. */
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

    /** Returns the times of a query's laps in ascending order; none if it failed or its answers differ. */
    private double[] micros(Question question, Contender contender) {
        return agrees(question)
                ? laps(question, contender).stream()
                        .mapToDouble(Timing::micros)
                        .sorted()
                        .toArray()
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
            table.add(row(question.toString(), own -> time(micros(question, own)), own -> speed(ratio(question, own))));
        }
        table.add(row("geometric mean", own -> "", this::mean));
        table.add(row("least", own -> "", own -> speed(ratios(own).min().orElse(Double.NaN))));
        return "## Chinook at " + scale + "x\n\n" + table + "\n";
    }

    private String mean(Contender contender) {
        double mean = geometricMean(ratios(contender));
        if (Double.isNaN(mean)) {
            return speed(mean);
        }
        int laps = timings.keySet().stream()
                .flatMapToInt(question -> IntStream.of(
                        laps(question, contender).size(),
                        laps(question, contenders.get(0)).size()))
                .min()
                .orElse(0);
        DoubleSummaryStatistics byLap = IntStream.range(0, laps)
                .mapToDouble(lap -> geometricMean(timings.keySet().stream()
                        .mapToDouble(question ->
                                laps(question, contenders.get(0)).get(lap).micros()
                                        / laps(question, contender).get(lap).micros())))
                .summaryStatistics();
        return speed(mean) + (laps < 2 ? "" : " (" + speed(byLap.getMin()) + " to " + speed(byLap.getMax()) + ")");
    }

    private static double geometricMean(DoubleStream ratios) {
        return Math.exp(ratios.map(Math::log).average().orElse(Double.NaN));
    }

    private static String speed(double ratio) {
        return Double.isNaN(ratio) ? "-" : Report.times(ratio);
    }

    private List<Timing> laps(Question question, Contender contender) {
        return timings.getOrDefault(question, Map.of()).getOrDefault(contender, List.of());
    }

    private DoubleStream ratios(Contender contender) {
        return timings.keySet().stream().mapToDouble(question -> ratio(question, contender));
    }

    private List<String> row(String title, Function<Contender, String> time, Function<Contender, String> speed) {
        List<String> row = new ArrayList<>(List.of(title));
        contenders.forEach(contender -> row.add(time.apply(contender)));
        contenders.stream().skip(1).map(speed).forEach(row::add);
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
