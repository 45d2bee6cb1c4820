package org.pjo.internal.query.analysis;

import jakarta.persistence.InheritanceType;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.mapping.EmbeddedAttribute;
import org.pjo.internal.mapping.EntityMapping;
import org.pjo.internal.mapping.MappedTable;
import org.pjo.internal.mapping.PluralAttribute;
import org.pjo.internal.query.function.Casts;
import org.pjo.internal.query.syntax.Span;
import org.pjo.internal.query.tree.Output;
import org.pjo.internal.query.tree.Range;
import org.pjo.internal.query.tree.Term;
import org.pjo.internal.query.tree.Terms;

/** Decides how a selected value is made from the current rows. */
final class Outputs {
    private Outputs() {}

    static Output of(Value value, Analysis analysis) {
        if (value instanceof Value.Entity entity) {
            EntityRows rows = entity.rows().get();
            return new Output.Entity(
                    rows.type(), Terms.guarded(entity.guard(), rows.rootRow()), analysis.fetches(rows));
        } else if (value instanceof Value.Embedded embedded) {
            return embedded(embedded);
        } else if (value instanceof Value.Id id) {
            return new Output.Id(id.type(), id.terms());
        } else if (value instanceof Value.Composite composite) {
            return new Output.Composite(
                    composite.maker(),
                    composite.parts().stream().map(part -> of(part, analysis)).toList());
        } else if (value instanceof Value.Either either) {
            return new Output.Choice(either.isLeft(), of(either.left(), analysis), of(either.right(), analysis));
        }
        Value.Basic basic = Expressions.basic(value, Span.NONE);
        Codec codec = basic.codec();
        Class<?> type = basic.javaType();
        return new Output.Value(basic.term(), codec == null ? given -> fit(given, type) : codec::decode);
    }

    /** Gives a value the class that the query promises, unless it is a number that this would round. */
    private static @Nullable Object fit(@Nullable Object value, Class<?> type) {
        if (value == null || type.isInstance(value)) {
            return value;
        }
        return value instanceof Number
                ? Objects.requireNonNullElse(Casts.exact(value, type), value)
                : Casts.convert(value, type);
    }

    private static Output embedded(Value.Embedded value) {
        EmbeddedAttribute attribute = value.attribute();
        if (attribute.columns().isEmpty()) {
            return new Output.Value(Terms.NULL, UnaryOperator.identity());
        }
        MappedTable table = attribute.columns().get(0).table();
        Term row = value.rows().row(table);
        Map<Integer, EmbeddedAttribute> byTable = new HashMap<>();
        if (table.physical()) {
            byTable.put(table.stored().id(), attribute);
        }
        if (value.rows() instanceof Value.Entity entity
                && entity.type().inheritance() == InheritanceType.TABLE_PER_CLASS) {
            for (EntityMapping branch : entity.rows().get().branches()) {
                if (branch.attributeAt(value.path()) instanceof EmbeddedAttribute copy) {
                    byTable.put(branch.table().stored().id(), copy);
                }
            }
        }
        return new Output.Embedded(byTable, row);
    }

    /** Tells whether a fetch join repeats the rows of an output, once for each element of a collection. */
    static boolean fetchesCollection(Output output) {
        return output instanceof Output.Entity entity
                ? hasCollection(entity.fetches())
                : output instanceof Output.Composite composite
                        && composite.parts().stream().anyMatch(Outputs::fetchesCollection);
    }

    private static boolean hasCollection(List<Output.Fetch> fetches) {
        return fetches.stream()
                .anyMatch(fetch -> fetch.attribute() instanceof PluralAttribute || hasCollection(fetch.children()));
    }

    /** Returns the rows that an output is read from: an entity's own, or those whose columns a value uses. */
    static List<Term> rowsOf(Output output) {
        Set<Term> rows = new LinkedHashSet<>();
        collectRows(output, null, rows);
        return List.copyOf(rows);
    }

    private static void collectRows(Output output, @Nullable Term guard, Set<Term> rows) {
        if (output instanceof Output.Choice choice) {
            Term outer = guard == null ? Terms.TRUE : guard;
            collectRows(choice.whenTrue(), Terms.and(List.of(outer, choice.test())), rows);
            collectRows(choice.otherwise(), Terms.and(List.of(outer, Terms.not(choice.test()))), rows);
        } else if (output instanceof Output.Composite composite) {
            composite.parts().forEach(part -> collectRows(part, guard, rows));
        } else {
            output.terms().forEach(term -> collectRows(term, guard, rows));
        }
    }

    private static void collectRows(Term term, @Nullable Term guard, Set<Term> rows) {
        Range range = Terms.rangeOf(term);
        if (range != null && !range.tables().isEmpty()) {
            rows.add(Terms.guarded(guard, new Term.RowOf(range)));
        } else if (!(term instanceof Term.Nested)) {
            term.operands().forEach(operand -> collectRows(operand, guard, rows));
        }
    }
}
