package org.pjo.internal.query.plan;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.pjo.internal.query.tree.Range;
import org.pjo.internal.query.tree.Term;
import org.pjo.store.internal.View;
import org.pjo.store.internal.catalog.Column;
import org.pjo.store.internal.catalog.ForeignKey;
import org.pjo.store.internal.catalog.Index;
import org.pjo.store.internal.catalog.Table;

/** Estimates from the sizes of tables and from samples of indexes. It remembers the sizes that it was asked for. */
final class Statistics {
    /** The size that a table is taken to have where only the choice of an index depends on it. */
    private static final double NOMINAL_ROWS = 10_000;

    /** Fewer rows than this are too few to judge by. */
    private static final double LEAST_SAMPLED = 200;

    private final View view;
    private final Map<Index, Double> samples = new HashMap<>();
    private final Map<Table, Long> asked = new LinkedHashMap<>();

    private final boolean needed;

    Statistics(View view, List<Range> ranges) {
        this.view = view;
        this.needed = ranges.stream().filter(range -> !range.tables().isEmpty()).count() > 1;
    }

    Map<Table, Long> asked() {
        return asked;
    }

    double rows(Table table) {
        return needed ? size(table) : NOMINAL_ROWS;
    }

    private double size(Table table) {
        return Math.max(1, (double) asked.computeIfAbsent(table, view::estimate));
    }

    /**
     * Estimates the rows that share one value of an index's leading columns.
     *
     * @param rivalled whether another index could serve too, which makes even a lone table's contents matter
     */
    double rowsPerKey(Table table, Index index, int columns, boolean rivalled) {
        double rows = rows(table);
        if (columns == 0) {
            return rows;
        } else if (index.unique() && columns == index.columns().size()) {
            return 1;
        }
        List<Column> leading = index.columns().subList(0, columns);
        for (ForeignKey key : table.foreignKeys()) {
            if (needed && key.columns().equals(leading)) {
                return Math.max(1.1, rows / rows(key.parentIndex().table()));
            }
        }
        double first = Math.sqrt(rows);
        if ((needed || rivalled) && size(table) >= LEAST_SAMPLED) {
            double size = size(table);
            double sampled = sampledRowsPerValue(table, index);
            // Of a few values, such as those of a status, the one that is sought is often the rarest.
            double likely = Math.min(sampled, Math.sqrt(sampled * Math.sqrt(size)));
            first = likely <= 1 ? 1 : Math.pow(likely, Math.log(rows) / Math.log(size));
        }
        return Math.max(1.1, Math.pow(first, 1.0 / columns));
    }

    /** Returns about how many rows share a value of an index's first column; 1 if the table is too small to tell. */
    double sampledRowsPerValue(Table table, Index index) {
        double size = size(table);
        return size < LEAST_SAMPLED
                ? 1
                : samples.computeIfAbsent(index, absent -> KeySample.rowsPerKey(view, index, size));
    }

    /** Guesses the share of rows for which a condition holds. */
    static double selectivity(Term condition) {
        if (condition instanceof Term.Compare compare) {
            return switch (compare.operator()) {
                case EQUAL -> 0.05;
                case NOT_EQUAL -> 0.95;
                default -> 0.35;
            };
        } else if (condition instanceof Term.In || condition instanceof Term.Like || condition instanceof Term.IsNull) {
            return 0.15;
        }
        return condition instanceof Term.Not ? 0.9 : 0.5;
    }
}
