package org.pjo.internal.query.run;

import java.time.LocalDate;
import java.time.temporal.ChronoField;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.LongBinaryOperator;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.query.tree.Dependencies;
import org.pjo.internal.query.tree.Term;
import org.pjo.store.internal.definition.ColumnType;
import org.pjo.store.internal.row.DBPersistable;

/** An evaluator that can give an integer without boxing it. */
abstract class Integral implements Evaluator {
    /** Stands for null, an error or any value that is no plain integer: {@link #evaluate} then tells which. */
    static final long OTHER = Long.MIN_VALUE;

    private static final Map<String, ChronoField> DATE_PARTS =
            Map.of("year", ChronoField.YEAR, "month", ChronoField.MONTH_OF_YEAR, "day", ChronoField.DAY_OF_MONTH);

    abstract long longValue(Frame frame);

    /** Returns any evaluator as one of these, or null if evaluating its term twice could be slow or differ. */
    static @Nullable Integral of(Term term, Evaluator evaluator) {
        if (evaluator instanceof Integral integral) {
            return integral;
        }
        boolean kept = evaluator instanceof Memo
                || term instanceof Term.Constant
                || term instanceof Term.Parameter
                || term instanceof Term.Computed;
        return kept ? new Unboxed(evaluator) : null;
    }

    /** Returns an evaluator of a call that also does its arithmetic on integers, if it has any. */
    static Evaluator call(Term.Call call, Evaluator[] arguments, Evaluator general, Evaluators evaluators) {
        ChronoField part = DATE_PARTS.get(call.name());
        StoredColumn date =
                part == null ? null : evaluators.column(call.operands().get(0));
        if (part != null && date != null && (date.type() == ColumnType.DATE || date.type() == ColumnType.TIMESTAMP)) {
            return new DatePart(date, part, general);
        }
        LongBinaryOperator operator = switch (call.name()) {
            case "+" -> (a, b) -> a + b;
            case "-" -> (a, b) -> a - b;
            case "*" -> (a, b) -> a * b;
            case "/" -> (a, b) -> b == 0 ? OTHER : a / b;
            case "%", "mod" -> (a, b) -> b == 0 ? OTHER : (int) a % (int) b;
            default -> null;
        };
        Class<?> type = call.function().type();
        if (operator == null || arguments.length != 2 || (type != Integer.class && type != Long.class)) {
            return general;
        }
        Integral left = of(call.operands().get(0), arguments[0]);
        Integral right = of(call.operands().get(1), arguments[1]);
        return left == null || right == null ? general : new Operation(operator, left, right, general);
    }

    /** Returns an evaluator of a case that also picks among integers, if its results are integer constants or columns. */
    static Evaluator choice(List<Term> terms, Evaluator[] parts, Evaluator general) {
        Integral[] results = new Integral[parts.length / 2 + 1];
        for (int i = 0; i < results.length; i++) {
            int at = Math.min(2 * i + 1, parts.length - 1);
            boolean constant = terms.get(at) instanceof Term.Constant given
                    && (given.value() == null || given.value() instanceof Integer || given.value() instanceof Long);
            if (!constant && !(parts[at] instanceof Stored)) {
                return general;
            }
            results[i] = Objects.requireNonNull(of(terms.get(at), parts[at]));
        }
        boolean repeatable = terms.stream().noneMatch(Integral::isCostly)
                && !Dependencies.of(terms).get(Dependencies.CHANCE);
        return repeatable ? new Choice(parts, results, general) : general;
    }

    /** A case within a case would be evaluated twice at each level. */
    private static boolean isCostly(Term term) {
        return term instanceof Term.Nested
                || term instanceof Term.Case
                || term.operands().stream().anyMatch(Integral::isCostly);
    }

    /** Gives the values that are no plain integers, and every boxed one, by another evaluator. */
    private abstract static class Shortcut extends Integral {
        private final Evaluator general;

        Shortcut(Evaluator general) {
            this.general = general;
        }

        @Override
        public final @Nullable Object evaluate(Frame frame) {
            return general.evaluate(frame);
        }
    }

    /** A case, with its tests at the even positions of its parts. */
    private static final class Choice extends Shortcut {
        private final Evaluator[] parts;
        private final Integral[] results;

        Choice(Evaluator[] parts, Integral[] results, Evaluator general) {
            super(general);
            this.parts = parts;
            this.results = results;
        }

        @Override
        long longValue(Frame frame) {
            int taken = 0;
            while (taken < results.length - 1 && !parts[2 * taken].holds(frame)) {
                taken++;
            }
            return results[taken].longValue(frame);
        }
    }

    /** A column of integers. */
    static final class Stored extends Integral {
        private final int range;
        private final int slot;

        Stored(StoredColumn column) {
            this.range = column.range();
            this.slot = column.slot();
        }

        @Override
        public @Nullable Object evaluate(Frame frame) {
            return frame.rows[range] instanceof DBPersistable row ? row.get(slot) : null;
        }

        @Override
        long longValue(Frame frame) {
            if (!(frame.rows[range] instanceof DBPersistable row)) {
                return OTHER;
            }
            long value = row.getLong(slot);
            return value == 0 && row.isNull(slot) ? OTHER : value;
        }
    }

    /** A field of a stored date, by which reports group. */
    private static final class DatePart extends Shortcut {
        private final StoredColumn column;
        private final ChronoField part;

        DatePart(StoredColumn column, ChronoField part, Evaluator general) {
            super(general);
            this.column = column;
            this.part = part;
        }

        @Override
        long longValue(Frame frame) {
            long day = frame.rows[column.range()] instanceof DBPersistable row ? row.getEpochDay(column.slot()) : OTHER;
            if (day == OTHER) {
                return OTHER;
            }
            LocalDate date = LocalDate.ofEpochDay(day);
            return part == ChronoField.YEAR
                    ? date.getYear()
                    : part == ChronoField.MONTH_OF_YEAR ? date.getMonthValue() : date.getDayOfMonth();
        }
    }

    private static final class Unboxed extends Integral {
        private final Evaluator value;

        Unboxed(Evaluator value) {
            this.value = value;
        }

        @Override
        public @Nullable Object evaluate(Frame frame) {
            return value.evaluate(frame);
        }

        @Override
        long longValue(Frame frame) {
            Object boxed = value.evaluate(frame);
            if (boxed instanceof Integer number) {
                return number;
            }
            return boxed instanceof Long number ? number : OTHER;
        }
    }

    /** Arithmetic within 32 bits, where no type overflows. The general evaluator does the rest. */
    private static final class Operation extends Shortcut {
        private final LongBinaryOperator operator;
        private final Integral left;
        private final Integral right;

        Operation(LongBinaryOperator operator, Integral left, Integral right, Evaluator general) {
            super(general);
            this.operator = operator;
            this.left = left;
            this.right = right;
        }

        @Override
        long longValue(Frame frame) {
            long a = left.longValue(frame);
            long b = right.longValue(frame);
            long result = a == (int) a && b == (int) b ? operator.applyAsLong(a, b) : OTHER;
            return result == (int) result ? result : OTHER;
        }
    }
}
