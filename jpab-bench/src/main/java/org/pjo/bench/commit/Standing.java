package org.pjo.bench.commit;

import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import org.pjo.bench.report.Spread;
import org.pjo.bench.report.Table;

/** The report of a race. Ratios are taken within each lap, since a disk's speed drifts. */
public record Standing(Race race, List<Lap> laps) {
    /** Returns the method, and a table of the median, the least and the greatest lap. */
    public String toMarkdown() {
        Table table = new Table(1, List.of("", "Median", "Least", "Greatest"));
        String several = race.threads() + " threads";
        table.add(row("Bare writes and flushes per second", "%,.0f", Lap::bare));
        table.add(row("Commits per second, one thread", "%,.0f", Lap::alone));
        table.add(row("Commits per second, " + several, "%,.0f", Lap::together));
        table.add(row("One thread to the bare disk", "%.2f", lap -> lap.alone() / lap.bare()));
        table.add(row(several + " to one", "%.2f", lap -> lap.together() / lap.alone()));
        return "- " + race.contender() + " persists " + Committers.OBJECTS
                + " people in each commit. The bare disk gets "
                + BareLog.RECORD + " bytes for each flush.\n- " + laps.size() + " laps, with " + race.lapMillis() / 1e3
                + " s for each of the three, after a warm-up of " + race.warmUpMillis() / 1e3 + " s.\n\n" + table;
    }

    private List<String> row(String name, String format, ToDoubleFunction<Lap> figure) {
        Spread spread = Spread.of(laps.stream().mapToDouble(figure)).orElseThrow();
        return List.of(
                name,
                String.format(Locale.ROOT, format, spread.median()),
                String.format(Locale.ROOT, format, spread.least()),
                String.format(Locale.ROOT, format, spread.greatest()));
    }
}
