package org.pjo.bench.spring;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Every figure of a run. The median of each counts, and the least and the greatest are shown beside it. */
final class Scores {
    private static final String START = "start";
    private static final String MEAN = "mean";

    private final Map<Provider, Map<String, List<Double>>> figures = new EnumMap<>(Provider.class);

    void add(Provider provider, Map<String, Double> trial) {
        Map<String, List<Double>> own = figures.computeIfAbsent(provider, absent -> new HashMap<>());
        trial.forEach((name, value) ->
                own.computeIfAbsent(name, absent -> new ArrayList<>()).add(value));
        Double save = trial.get("save");
        Double find = trial.get("findById");
        Double page = trial.get("page");
        if (save != null && find != null && page != null) {
            own.computeIfAbsent(MEAN, absent -> new ArrayList<>()).add(Math.cbrt(save * find * page));
        }
    }

    /** Returns a table in which each ratio says how many times faster than Hibernate a provider is. */
    String toMarkdown() {
        StringBuilder table = new StringBuilder(
                "| Provider | save/s | findById/s | page/s | geometric mean | start, ms |\n| --- | ---: | ---: | ---: | ---: | ---: |\n");
        for (Provider provider : figures.keySet()) {
            table.append("| ").append(provider);
            for (String name : List.of("save", "findById", "page", MEAN, START)) {
                table.append(" | ").append(cell(provider, name));
            }
            table.append(" |\n");
        }
        return table.toString();
    }

    private String cell(Provider provider, String name) {
        Double own = median(provider, name);
        Double peer = median(Provider.HIBERNATE, name);
        if (own == null) {
            return "";
        }
        List<Double> sorted = sorted(provider, name);
        String figure = sorted.size() == 1
                ? String.format(Locale.ROOT, "%,.0f", own)
                : String.format(Locale.ROOT, "%,.0f (%,.0f–%,.0f)", own, sorted.get(0), sorted.get(sorted.size() - 1));
        return peer == null || provider == Provider.HIBERNATE
                ? figure
                : String.format(Locale.ROOT, "%s, %.2f×", figure, name.equals(START) ? peer / own : own / peer);
    }

    private List<Double> sorted(Provider provider, String name) {
        return figures.getOrDefault(provider, Map.of()).getOrDefault(name, List.of()).stream()
                .sorted()
                .toList();
    }

    private @Nullable Double median(Provider provider, String name) {
        List<Double> sorted = sorted(provider, name);
        return sorted.isEmpty() ? null : (sorted.get((sorted.size() - 1) / 2) + sorted.get(sorted.size() / 2)) / 2;
    }
}
