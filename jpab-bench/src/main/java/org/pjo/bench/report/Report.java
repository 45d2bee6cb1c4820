package org.pjo.bench.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.DoublePredicate;
import org.pjo.bench.plan.Contender;
import org.pjo.bench.plan.Phase;
import org.pjo.bench.report.Results.Summary;

/** The results as Markdown tables. */
public record Report(Results results) {
    /** The names of the files that {@link #write} makes. */
    public static final List<String> FILES = List.of("report.md", "chart.svg", "summary.svg");

    /** Returns the scores, the disk use the ratios and the summary, each if there is anything to show. */
    public String toMarkdown() {
        StringBuilder text = new StringBuilder();
        if (!results.cells().isEmpty()) {
            text.append("## Scores\n\nEntities per second, or for query, queries per second.")
                    .append(
                            " In brackets, the least and the greatest JVM, or fifth of the time if there was one JVM.\n\n")
                    .append(table(results.cells(), (contender, cell) -> text(results.rate(contender, cell), "")));
        }
        List<Cell> persisted = results.cells().stream()
                .filter(cell -> cell.phase() == Phase.PERSIST)
                .toList();
        if (!persisted.isEmpty()) {
            text.append("\n## Disk use\n\nMegabytes (10^6 bytes) of files after Persist, with the factory closed.\n\n")
                    .append(table(persisted, this::disk));
        }
        results.compared().forEach(contender -> text.append(ratios(contender)));
        if (results.contenders().stream().anyMatch(c -> results.summary(c).isPresent())) {
            text.append("\n## Summary\n\nRatios to the fastest peer in each cell.")
                    .append(" The mean and the count are over persist, retrieve, update and remove.\n\n")
                    .append(summary());
        }
        return text.toString();
    }

    /** Writes the report, after a head and before a tail, and the charts. Returns the report. */
    public String write(Path directory, String head, String tail) throws IOException {
        String text = head + toMarkdown() + tail;
        Files.writeString(directory.resolve("report.md"), text);
        Files.writeString(directory.resolve("chart.svg"), Chart.svg(results));
        Files.writeString(directory.resolve("summary.svg"), RatioChart.svg(results));
        return text;
    }

    /** Writes a rate with thousands separators, and with a decimal where it is small. */
    public static String rate(double rate) {
        return rate < 100 ? String.format(Locale.ROOT, "%.1f", rate) : String.format(Locale.ROOT, "%,.0f", rate);
    }

    private Table table(List<Cell> cells, BiFunction<Contender, Cell, String> entry) {
        List<Contender> contenders = results.contenders();
        List<String> header = new ArrayList<>(List.of("Test and batch", "Phase"));
        contenders.forEach(contender -> header.add(contender.toString()));
        Table table = new Table(2, header);
        for (Cell cell : cells) {
            List<String> row = new ArrayList<>(List.of(cell.test(), cell.phase().toString()));
            contenders.forEach(contender -> row.add(entry.apply(contender, cell)));
            table.add(row);
        }
        return table;
    }

    private String disk(Contender contender, Cell cell) {
        return text(results.diskBytes(contender, cell).map(bytes -> bytes.over(1e6)), "");
    }

    private String ratios(Contender contender) {
        List<Phase> phases = results.phases();
        List<String> header = new ArrayList<>(List.of("Test and batch"));
        phases.forEach(phase -> header.add(phase.toString()));
        header.add("disk");
        Table table = new Table(1, header);
        for (Cell test : results.tests()) {
            List<String> row = new ArrayList<>(List.of(test.test()));
            for (Phase phase : phases) {
                row.add(marked(results.ratio(contender, test.in(phase)), ratio -> ratio < Results.TARGET));
            }
            row.add(marked(results.diskRatio(contender, test), ratio -> ratio > 1));
            table.add(row);
        }
        return "\n## Ratios of " + contender + "\n\nSpeed to the fastest peer's, and disk use to the smallest peer's."
                + " In bold: a speed under " + times(Results.TARGET) + ", or more disk.\n\n" + table;
    }

    private static String marked(Optional<Spread> ratio, DoublePredicate misses) {
        String mark = ratio.isPresent() && misses.test(ratio.get().median()) ? "**" : "";
        return mark + text(ratio, "×") + mark;
    }

    private static String text(Optional<Spread> figure, String unit) {
        return figure.map(spread -> spread.format(unit)).orElse("-");
    }

    private Table summary() {
        Table table = new Table(2, List.of("Provider", "Weakest cell", "Minimum", "Geometric mean", "Cells"));
        for (Contender contender : results.contenders()) {
            results.summary(contender).ifPresent(summary -> table.add(row(contender, summary)));
        }
        return table;
    }

    private static List<String> row(Contender contender, Summary summary) {
        return List.of(
                contender.toString(),
                summary.weakest().toString(),
                times(summary.minimum()),
                times(summary.geometricMean()),
                summary.cells() + " of " + (summary.cells() + summary.missing()));
    }

    /** Writes a ratio. */
    public static String times(double ratio) {
        return String.format(Locale.ROOT, "%.2fx", ratio);
    }
}
