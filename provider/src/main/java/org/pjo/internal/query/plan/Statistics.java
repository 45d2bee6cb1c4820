package org.pjo.internal.query.plan;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import org.pjo.internal.query.tree.Range;
import org.pjo.internal.query.tree.Term;
import org.pjo.store.internal.catalog.Column;
import org.pjo.store.internal.catalog.ForeignKey;
import org.pjo.store.internal.catalog.Index;
import org.pjo.store.internal.catalog.Table;

/** Estimates from the sizes of tables, which is all that the store knows of its data. It remembers what it was asked. */
final class Statistics {
    /** The size that a table is taken to have where only the choice of an index depends on it. */
    private static final double NOMINAL_ROWS = 10_000;

    private final ToLongFunction<Table> counts;
    private final Map<Table, Long> asked = new LinkedHashMap<>();
    
    private final boolean needed;

    Statistics(ToLongFunction<Table> counts, List<Range> ranges) {
        this.counts = counts;
        this.needed = ranges.stream().filter(range -> !range.tables().isEmpty()).count() > 1;
        
    }

    Map<Table, Long> asked() {
        return asked;
    }

    double rows(Table table) {
        return needed ? Math.max(1, (double) asked.computeIfAbsent(table, counts::applyAsLong)) : NOMINAL_ROWS;
    }

    /** Estimates the rows that share one value of an index's leading columns. */
    double rowsPerKey(Table table, Index index, int columns) {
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
        return Math.max(1.1, Math.pow(rows, 0.5 / columns));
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
