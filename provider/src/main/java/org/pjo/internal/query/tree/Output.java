package org.pjo.internal.query.tree;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.mapping.Attribute;
import org.pjo.internal.mapping.EmbeddedAttribute;
import org.pjo.internal.mapping.EntityMapping;

/** How a value of the result is made from the current rows. */
public sealed interface Output {
    /** Returns the terms that it reads. */
    List<Term> terms();

    /** A term's value, made into that of the attribute or expression. */
    record Value(Term term, UnaryOperator<@Nullable Object> decoder) implements Output {
        @Override
        public List<Term> terms() {
            return List.of(term);
        }
    }

    /** The managed entity of a root table's row, with some lazy attributes loaded. */
    record Entity(EntityMapping type, Term row, List<Fetch> fetches) implements Output {
        @Override
        public List<Term> terms() {
            return List.of(row);
        }
    }

    /** An embeddable from a row, by the attribute that describes it in that row's table. */
    record Embedded(Map<Integer, EmbeddedAttribute> byTableId, Term row) implements Output {
        @Override
        public List<Term> terms() {
            return List.of(row);
        }
    }

    /** The id object for a key. */
    record Id(EntityMapping type, List<Term> terms) implements Output {}

    /** An object that is made of other outputs, once the entities among them are complete. */
    record Composite(Function<@Nullable Object[], Object> maker, List<Output> parts) implements Output {
        @Override
        public List<Term> terms() {
            return parts.stream().flatMap(part -> part.terms().stream()).toList();
        }
    }

    /** One of two outputs. */
    record Choice(Term test, Output whenTrue, Output otherwise) implements Output {
        @Override
        public List<Term> terms() {
            return Stream.of(List.of(test), whenTrue.terms(), otherwise.terms())
                    .flatMap(List::stream)
                    .toList();
        }
    }

    /** An attribute to load, and what to load of its value or elements. */
    record Fetch(Attribute attribute, List<Fetch> children) {}
}
