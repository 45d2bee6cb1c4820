package org.pjo.internal.query.tree;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.pjo.store.internal.catalog.Column;

/** Shows a term to a person, with a long list cut short. */
public final class TermText {
    private static final int MOST_SHOWN = 12;

    private final Function<Query, String> subqueries;

    /** Takes what to call each subquery. */
    public TermText(Function<Query, String> subqueries) {
        this.subqueries = subqueries;
    }

    public String of(Term term) {
        if (term instanceof Term.Field field) {
            return field.range() + "."
                    + field.columns().stream()
                            .filter(Objects::nonNull)
                            .map(Column::name)
                            .findFirst()
                            .orElse("?");
        } else if (term instanceof Term.Computed computed) {
            return computed.range() + "#" + (computed.index() + 1);
        } else if (term instanceof Term.RowOf row) {
            return row.range().toString();
        } else if (term instanceof Term.Constant constant) {
            Object value = constant.value();
            return value instanceof String
                    ? "'" + value + "'"
                    : value instanceof Object[] || value instanceof List<?> ? "..." : String.valueOf(value);
        } else if (term instanceof Term.Parameter parameter) {
            return parameter.label();
        } else if (term instanceof Term.Nested nested) {
            return (term instanceof Term.Exists ? "exists " : "") + subqueries.apply(nested.query());
        } else if (term instanceof Term.Call call) {
            return call.name() + list(call.operands(), ", ");
        } else if (term instanceof Term.With with) {
            return "(" + of(with.body()) + " where " + with.holder() + " is " + of(with.value()) + ")";
        } else if (term instanceof Term.Convert convert) {
            return of(convert.operand());
        } else if (term instanceof Term.Fold || term instanceof Term.Case || term instanceof Term.Coalesce) {
            return term.getClass().getSimpleName().toLowerCase(Locale.ROOT) + list(term.operands(), ", ");
        }
        return term instanceof Term.Row ? list(term.operands(), ", ") : condition(term);
    }

    private String condition(Term term) {
        if (term instanceof Term.Compare compare) {
            return of(compare.left()) + " " + compare.operator().symbol() + " " + of(compare.right());
        } else if (term instanceof Term.Like like) {
            return of(like.value()) + (like.ignoreCase() ? " ilike " : " like ") + of(like.pattern());
        } else if (term instanceof Term.In in) {
            return of(in.value()) + " in " + list(in.items(), ", ");
        } else if (term instanceof Term.Quantified some) {
            return of(some.value()) + " " + some.operator().symbol() + (some.all() ? " all " : " any ")
                    + of(some.list());
        } else if (term instanceof Term.IsNull test) {
            return of(test.operand()) + " is null";
        }
        return term instanceof Term.Not
                ? "not " + list(term.operands(), "")
                : list(term.operands(), term instanceof Term.And ? " and " : " or ");
    }

    private String list(List<Term> terms, String separator) {
        String more = terms.size() > MOST_SHOWN ? separator + (terms.size() - MOST_SHOWN) + " more" : "";
        return terms.stream().limit(MOST_SHOWN).map(this::of).collect(Collectors.joining(separator, "(", more + ")"));
    }
}
