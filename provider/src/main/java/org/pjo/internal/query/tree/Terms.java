package org.pjo.internal.query.tree;

import jakarta.persistence.PersistenceException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.query.syntax.ComparisonOperator;
import org.pjo.internal.query.syntax.InvalidQueryException;
import org.pjo.internal.query.syntax.Span;
import org.pjo.store.internal.definition.ColumnType;

/** Builds and takes apart terms. */
public final class Terms {
    public static final Term NULL = new Term.Constant(null);
    public static final Term TRUE = new Term.Constant(true);
    public static final Term FALSE = new Term.Constant(false);

    private static final Set<ColumnType> EXACT = EnumSet.of(
            ColumnType.INTEGER,
            ColumnType.BIGINT,
            ColumnType.SMALLINT,
            ColumnType.TINYINT,
            ColumnType.VARCHAR,
            ColumnType.UUID,
            ColumnType.DATE,
            ColumnType.TIMESTAMP,
            ColumnType.BOOLEAN);

    private Terms() {}

    public static Term and(List<Term> terms) {
        return terms.isEmpty() ? TRUE : terms.size() == 1 ? terms.get(0) : new Term.And(List.copyOf(terms));
    }

    public static Term or(List<Term> terms) {
        return terms.isEmpty() ? FALSE : terms.size() == 1 ? terms.get(0) : new Term.Or(List.copyOf(terms));
    }

    /** Negates a condition, in a form that an index can still serve where there is one. */
    public static Term not(Term term) {
        if (term instanceof Term.Compare compare) {
            return new Term.Compare(compare.operator().negated(), compare.left(), compare.right());
        }
        return term instanceof Term.Not not ? not.operand() : new Term.Not(term);
    }

    public static Term notNull(Term term) {
        return new Term.Not(new Term.IsNull(term));
    }

    /** Gives the value where the guard holds or is absent, and otherwise null. */
    public static Term guarded(@Nullable Term guard, Term value) {
        return guard == null ? value : new Term.Case(List.of(guard, value, NULL));
    }

    /** Returns the only term, or a row of several. */
    public static Term row(List<Term> terms) {
        return terms.size() == 1 ? terms.get(0) : new Term.Row(List.copyOf(terms));
    }

    /** Undoes {@link #row}. */
    public static List<Term> parts(Term term) {
        return term instanceof Term.Row row ? row.operands() : List.of(term);
    }

    /** Returns some of the values that a range holds. */
    public static List<Term> computed(Range range, int first, int count) {
        return IntStream.range(first, first + count)
                .<Term>mapToObj(i -> new Term.Computed(range, i))
                .toList();
    }

    /** Applies a conversion, at once if the operand is a constant. */
    public static Term convert(Object identity, Conversion conversion, Term operand) {
        if (!(operand instanceof Term.Constant constant)) {
            return new Term.Convert(identity, conversion, operand);
        }
        try {
            return new Term.Constant(conversion.orNull(constant.value()));
        } catch (PersistenceException e) {
            throw new InvalidQueryException(String.valueOf(e.getMessage()), Span.NONE);
        }
    }

    /** Takes apart a term that gives an {@code Object[]} of several values. A width of one is the value itself. */
    public static List<Term> split(Term term, int width) {
        if (width == 1) {
            return List.of(term);
        }
        List<Term> parts = new ArrayList<>();
        for (int i = 0; i < width; i++) {
            int index = i;
            parts.add(convert(index, row -> ((Object[]) row)[index], term));
        }
        return parts;
    }

    /** Compares two terms as their columns would: without regard to case if either is a column that ignores it. */
    public static Term compare(ComparisonOperator operator, Term left, Term right) {
        return ignoresCase(left) || ignoresCase(right)
                ? new Term.Compare(operator, new Term.Fold(left), new Term.Fold(right))
                : new Term.Compare(operator, left, right);
    }

    /** Returns the equality of each term with the one at its position in the other list. */
    public static List<Term> equalities(List<Term> left, List<Term> right) {
        List<Term> all = new ArrayList<>(left.size());
        for (int i = 0; i < left.size(); i++) {
            all.add(compare(ComparisonOperator.EQUAL, left.get(i), right.get(i)));
        }
        return all;
    }

    /** Returns the form of a term by which it is sorted and grouped. */
    public static Term collated(Term term) {
        return ignoresCase(term) ? new Term.Fold(term) : term;
    }

    /** Tells whether a column's equal values cannot be told apart, as two decimals can by their scale. */
    public static boolean isExact(Term.Field field) {
        return field.columns().stream().allMatch(column -> column == null || EXACT.contains(column.type()));
    }

    public static boolean ignoresCase(Term term) {
        return term instanceof Term.Field field
                && field.columns().stream()
                        .anyMatch(
                                column -> column != null && column.definition().ignoreCase());
    }

    public static char fold(char character) {
        return Character.toLowerCase(Character.toUpperCase(character));
    }

    /** Folds the case of a text, or of the texts in a list. */
    public static @Nullable Object fold(@Nullable Object value) {
        if (value instanceof String text) {
            char[] folded = text.toCharArray();
            for (int i = 0; i < folded.length; i++) {
                folded[i] = fold(folded[i]);
            }
            return new String(folded);
        } else if (value instanceof List<?> list) {
            return list.stream()
                    .<@Nullable Object>map(element -> fold((Object) element))
                    .toList();
        }
        return value instanceof Character character ? fold(character.toString()) : value;
    }

    /** Returns the range that a term reads directly, or null. */
    public static @Nullable Range rangeOf(Term term) {
        if (term instanceof Term.Field field) {
            return field.range();
        } else if (term instanceof Term.RowOf row) {
            return row.range();
        }
        return term instanceof Term.Computed computed ? computed.range() : null;
    }

    /** Tells whether computing a term may run a query. */
    public static boolean hasSubquery(Term term) {
        if (term instanceof Term.Nested) {
            return true;
        }
        for (Term operand : term.operands()) {
            if (hasSubquery(operand)) {
                return true;
            }
        }
        return false;
    }

    /** Returns the conditions that all hold when this one does. */
    public static List<Term> conjuncts(Term condition) {
        return condition instanceof Term.And ? condition.operands() : List.of(condition);
    }
}
