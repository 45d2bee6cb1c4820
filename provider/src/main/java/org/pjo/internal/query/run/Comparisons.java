package org.pjo.internal.query.run;

import org.jspecify.annotations.Nullable;
import org.pjo.internal.query.function.Values;
import org.pjo.internal.query.syntax.ComparisonOperator;
import org.pjo.internal.query.tree.Term;
import org.pjo.store.internal.definition.ColumnType;
import org.pjo.store.internal.row.DBPersistable;

/** Makes the evaluators of comparisons. */
final class Comparisons {
    private Comparisons() {}

    static Evaluator of(Term.Compare compare, Evaluators evaluators) {
        ComparisonOperator operator = compare.operator();
        StoredColumn column = StoredColumn.of(compare.left());
        if (column == null && StoredColumn.of(compare.right()) != null) {
            return of(new Term.Compare(operator.mirrored(), compare.right(), compare.left()), evaluators);
        }
        Evaluator right = evaluators.of(compare.right());
        if (column != null && column.type().isInteger()) {
            return frame -> integer(operator, frame.rows[column.range()], column.slot(), right.evaluate(frame));
        } else if (column != null && column.type() == ColumnType.VARCHAR && operator == ComparisonOperator.EQUAL) {
            return new TextEquals(column, right);
        }
        Evaluator left = evaluators.of(compare.left());
        return frame -> {
            Object value = left.evaluate(frame);
            return value == null ? null : compare(operator, value, right.evaluate(frame));
        };
    }

    private static @Nullable Boolean integer(ComparisonOperator operator, @Nullable Object current, int slot, @Nullable Object other) {
        if (!(current instanceof DBPersistable row)) {
            return null;
        } else if (!(other instanceof Integer || other instanceof Long)) {
            return compare(operator, row.get(slot), other);
        }
        long value = row.getLong(slot);
        return value == 0 && row.isNull(slot) ? null : (Boolean) operator.holds(Long.compare(value, ((Number) other).longValue()));
    }

    /** Compares two values, or two rows of them; null is unknown. */
    static @Nullable Boolean compare(ComparisonOperator operator, @Nullable Object left, @Nullable Object right) {
        if (left == null || right == null) {
            return null;
        } else if (left instanceof Object[] a && right instanceof Object[] b) {
            return compareRows(operator, a, b);
        }
        return switch (operator) {
            case EQUAL -> Values.equal(left, right);
            case NOT_EQUAL -> !Values.equal(left, right);
            default -> operator.holds(Values.compare(left, right));
        };
    }

    private static @Nullable Boolean compareRows(ComparisonOperator operator, @Nullable Object[] left, @Nullable Object[] right) {
        boolean ordered = operator != ComparisonOperator.EQUAL && operator != ComparisonOperator.NOT_EQUAL;
        boolean unknown = false;
        for (int i = 0; i < left.length && !(unknown && ordered); i++) {
            Boolean equal = compare(ComparisonOperator.EQUAL, left[i], right[i]);
            if (equal == null) {
                unknown = true;
            } else if (!equal) {
                return compare(operator, left[i], right[i]);
            }
        }
        return unknown ? null : (Boolean) operator.holds(0);
    }

    /** Makes a string of the column only where it starts with the wanted text. */
    private record TextEquals(StoredColumn column, Evaluator other) implements Evaluator {
        @Override
        public @Nullable Object evaluate(Frame frame) {
            return frame.rows[column.range()] instanceof DBPersistable row
                    ? compare(ComparisonOperator.EQUAL, row.getString(column.slot()), other.evaluate(frame))
                    : null;
        }

        @Override
        public boolean holds(Frame frame) {
            if (other.evaluate(frame) instanceof String text && frame.rows[column.range()] instanceof DBPersistable row) {
                return row.startsWith(column.slot(), text) && text.equals(row.getString(column.slot()));
            }
            return Evaluator.super.holds(frame);
        }
    }
}
