package org.pjo.internal.query.tree;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.query.function.Scalar;
import org.pjo.internal.query.syntax.ComparisonOperator;
import org.pjo.store.internal.catalog.Column;

/**
 * An expression over the current rows. Its values are those that the store holds, not those of the attributes. A
 * condition gives a Boolean, with null for unknown.
 */
public sealed interface Term {

    /** Returns the terms that this one is made of, apart from those of a subquery's clauses. */
    default List<Term> operands() {
        return List.of();
    }

    /** A term that runs a query. */
    sealed interface Nested extends Term {
        Query query();
    }

    /** A column of a range: one for each of its tables, or null for a table that has none. */
    record Field(Range range, List<@Nullable Column> columns) implements Term {}

    /** One of the computed values that a range holds. */
    record Computed(Range range, int index) implements Term {}

    /** A range's current row, which is null where a left join found none. */
    record RowOf(Range range) implements Term {}

    /** A value. */
    record Constant(@Nullable Object value) implements Term {}

    /** The argument at an index, as the application gave it. */
    record Parameter(int index, String label) implements Term {}

    /** A function of values. */
    record Call(String name, Scalar function, List<Term> operands) implements Term {
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Call call && name.equals(call.name) && operands.equals(call.operands);
        }

        @Override
        public int hashCode() {
            return 31 * name.hashCode() + operands.hashCode();
        }
    }

    /** A change in how a value is represented. Null stays null. Conversions with equal identities are the same. */
    record Convert(Object identity, Conversion conversion, Term operand) implements Term {
        @Override
        public List<Term> operands() {
            return List.of(operand);
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Convert convert
                    && identity.equals(convert.identity)
                    && operand.equals(convert.operand);
        }

        @Override
        public int hashCode() {
            return 31 * identity.hashCode() + operand.hashCode();
        }
    }

    /** A text with its case folded, as a column that ignores case compares it. */
    record Fold(Term operand) implements Term {
        @Override
        public List<Term> operands() {
            return List.of(operand);
        }
    }

    /** Computes a value once, and then a term that reads it as the row of a range of its own. */
    record With(Range holder, Term value, Term body) implements Term {
        @Override
        public List<Term> operands() {
            return List.of(value, body);
        }
    }

    /** Several values as one {@code Object[]}. */
    record Row(List<Term> operands) implements Term {}

    /** Tests and their results in turn, and last the result for when no test holds. */
    record Case(List<Term> operands) implements Term {}

    /** The first operand that is not null; the later ones are not evaluated. */
    record Coalesce(List<Term> operands) implements Term {}

    /** A conjunction. */
    record And(List<Term> operands) implements Term {}

    /** A disjunction. */
    record Or(List<Term> operands) implements Term {}

    /** A negation. */
    record Not(Term operand) implements Term {
        @Override
        public List<Term> operands() {
            return List.of(operand);
        }
    }

    /** A test for null. */
    record IsNull(Term operand) implements Term {
        @Override
        public List<Term> operands() {
            return List.of(operand);
        }
    }

    /** A comparison of two single values. */
    record Compare(ComparisonOperator operator, Term left, Term right) implements Term {
        /** Returns the same condition with its sides swapped. */
        public Compare mirrored() {
            return new Compare(operator.mirrored(), /* left= */ right, /* right= */ left);
        }

        @Override
        public List<Term> operands() {
            return List.of(left, right);
        }
    }

    /** A match with a pattern; an empty escape is none. */
    record Like(Term value, Term pattern, Term escape, boolean ignoreCase) implements Term {
        @Override
        public List<Term> operands() {
            return List.of(value, pattern, escape);
        }
    }

    /** Whether a value or a {@link Row} is among the items. A {@link Collect}, or an item that gives a {@code List}, stands for its elements. */
    record In(Term value, List<Term> items) implements Term {
        @Override
        public List<Term> operands() {
            List<Term> all = new ArrayList<>(items);
            all.add(value);
            return all;
        }
    }

    /** A comparison with all, or else with any, of the values of a {@link Collect}. */
    record Quantified(ComparisonOperator operator, Term value, boolean all, Term list) implements Term {
        @Override
        public List<Term> operands() {
            return List.of(value, list);
        }
    }

    /** Whether a query has a row. */
    record Exists(Query query) implements Nested {}

    /** A value of a query's only row, or null if it has none. */
    record Single(Query query, Term value) implements Nested {
        @Override
        public List<Term> operands() {
            return List.of(value);
        }
    }

    /** An {@code Iterable} with a value for each row of a query. */
    record Collect(Query query, Term value) implements Nested {
        @Override
        public List<Term> operands() {
            return List.of(value);
        }
    }
}
