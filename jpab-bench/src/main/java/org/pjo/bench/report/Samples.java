package org.pjo.bench.report;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pjo.bench.plan.Figure;

/** The figures that one or more JVMs of the same kind have printed. */
public final class Samples {
    private final Map<String, List<Double>> values = new HashMap<>();

    /** Keeps a line of a JVM's output if it is a figure. */
    public void read(String line) {
        Figure.fromLine(line)
                .ifPresent(figure -> values.computeIfAbsent(figure.name(), absent -> new ArrayList<>())
                        .add(figure.value()));
    }

    /** Returns the spread of a figure, unless no JVM got as far as it. */
    public Optional<Spread> spread(Object name) {
        return Spread.of(
                values.getOrDefault(name.toString(), List.of()).stream().mapToDouble(Double::doubleValue));
    }

    /** Writes a figure for a table. */
    public String text(Object name, String unit) {
        return spread(name).map(spread -> spread.format(unit)).orElse("-");
    }

    /** Writes a figure as a multiple of the median that others have for it. */
    public String ratio(Object name, Samples others) {
        return others.spread(name)
                .flatMap(base -> spread(name).map(own -> own.over(base.median()).format("×")))
                .orElse("-");
    }
}
