package org.pjo.bench.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import org.pjo.bench.plan.Contender;
import org.pjo.bench.plan.Phase;
import org.pjo.bench.report.Results.Summary;

/** The results as Markdown tables. */
public record Report(Results results) {

    /** Returns the scores, the disk use and the summary, each if there is anything to show. */
    public String toMarkdown() {
        StringBuilder text = new StringBuilder();
        if (!results.cells().isEmpty()) {
            text.append("## Scores\n\nEntities per second, or for query, queries per second.")
                    .append(" In brackets, the ratio to the fastest peer in that row.\n\n")
                    .append(table(results.cells(), this::score));
        }
        List<Cell> persisted = results.cells().stream()
                .filter(cell -> cell.phase() == Phase.PERSIST)
                .toList();
        if (!persisted.isEmpty()) {
            text.append("\n## Disk use\n\nMegabytes (10^6 bytes) of files after Persist, with the factory closed.\n\n")
                    .append(table(persisted, this::disk));
        }
        if (results.contenders().stream().anyMatch(c -> results.summary(c).isPresent())) {
            text.append("\n## Summary\n\nRatios to the fastest peer in each cell")
                    .append(" of persist, retrieve, update and remove.\n\n")
                    .append(summary());
        }
        return text.toString();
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

    private String score(Contender contender, Cell cell) {
        OptionalDouble rate = results.rate(contender, cell);
        if (rate.isEmpty()) {
            return "-";
        }
        OptionalDouble ratio = results.ratio(contender, cell);
        return rate(rate.getAsDouble()) + (ratio.isPresent() ? " (" + times(ratio.getAsDouble()) + ")" : "");
    }

    private String disk(Contender contender, Cell cell) {
        OptionalDouble bytes = results.diskBytes(contender, cell);
        return bytes.isPresent() ? String.format(Locale.ROOT, "%.1f", bytes.getAsDouble() / 1e6) : "-";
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
