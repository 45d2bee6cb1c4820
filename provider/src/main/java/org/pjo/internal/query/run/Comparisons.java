package org.pjo.internal.query.run;

import org.jspecify.annotations.Nullable;
import org.pjo.internal.query.function.Values;
import org.pjo.internal.query.syntax.ComparisonOperator;
import org.pjo.internal.query.tree.Term;
import org.pjo.store.internal.definition.ColumnType;
import org.pjo.store.internal.row.ColumnValues;
import org.pjo.store.internal.row.DBPersistable;

/** Makes the evaluators of comparisons. */
final class Comparisons {
    private Comparisons() {}

    static Evaluator of(Term.Compare compare, Evaluators evaluators) {
        ComparisonOperator operator = compare.operator();
        if (compare.right() instanceof Term.Field && !(compare.left() instanceof Term.Field)) {
            return of(compare.mirrored(), evaluators);
        }
        Evaluator left = evaluators.of(compare.left());
        Evaluator right = evaluators.of(compare.right());
        Evaluator general = frame -> {
            Object value = left.evaluate(frame);
            return value == null ? null : compare(operator, value, right.evaluate(frame));
        };
        Integral a = Integral.of(compare.left(), left);
        Integral b = Integral.of(compare.right(), right);
        if (a != null && b != null && (left instanceof Integral || right instanceof Integral)) {
            return new OfIntegers(operator, a, b, general);
        }
        StoredColumn column = evaluators.column(compare.left());
        if (column == null || column.type() != ColumnType.VARCHAR || operator != ComparisonOperator.EQUAL) {
            return general;
        }
        byte[] encoded = compare.right() instanceof Term.Constant constant && constant.value() instanceof String text
                ? ColumnValues.encode(text)
                : null;
        return new TextEquals(column, right, encoded);
    }

    private record OfIntegers(ComparisonOperator operator, Integral left, Integral right, Evaluator general)
            implements Evaluator {
        @Override
        public @Nullable Object evaluate(Frame frame) {
            long a = left.longValue(frame);
            long b = a == Integral.OTHER ? a : right.longValue(frame);
            return b == Integral.OTHER ? general.evaluate(frame) : (Object) operator.holds(Long.compare(a, b));
        }

        @Override
        public boolean holds(Frame frame) {
            long a = left.longValue(frame);
            long b = a == Integral.OTHER ? a : right.longValue(frame);
            return b == Integral.OTHER ? general.holds(frame) : operator.holds(Long.compare(a, b));
        }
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

    private static @Nullable Boolean compareRows(
            ComparisonOperator operator, @Nullable Object[] left, @Nullable Object[] right) {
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

    /**
     * Makes a string of the column only where it starts with the wanted text.
     *
     * @param encoded the stored form of that text, if it is a constant such as a discriminator. A match then needs no string
     */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    private record TextEquals(StoredColumn column, Evaluator other, byte @Nullable [] encoded) implements Evaluator {
        @Override
        public @Nullable Object evaluate(Frame frame) {
            return frame.rows[column.range()] instanceof DBPersistable row
                    ? compare(ComparisonOperator.EQUAL, row.getString(column.slot()), other.evaluate(frame))
                    : null;
        }

        @Override
        public boolean holds(Frame frame) {
            if (!(frame.rows[column.range()] instanceof DBPersistable row)) {
                return false;
            }
            if (encoded != null && row.holds(column.slot(), encoded)) {
                return true;
            }
            Object wanted = other.evaluate(frame);
            return wanted instanceof String text
                    ? row.startsWith(column.slot(), text) && text.equals(row.getString(column.slot()))
                    : Boolean.TRUE.equals(compare(ComparisonOperator.EQUAL, row.getString(column.slot()), wanted));
        }
    }
}
