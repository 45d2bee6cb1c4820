package org.pjo.internal.query.analysis;

import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.mapping.EmbeddedAttribute;
import org.pjo.internal.mapping.EntityMapping;
import org.pjo.internal.mapping.MappedColumn;
import org.pjo.internal.mapping.MappedTable;
import org.pjo.internal.mapping.PluralAttribute;
import org.pjo.internal.query.syntax.InvalidQueryException;
import org.pjo.internal.query.syntax.Span;
import org.pjo.internal.query.tree.Term;
import org.pjo.internal.query.tree.Terms;
import org.pjo.internal.type.BasicType;

/** What an expression of the query stands for. */
sealed interface Value {
    /** Returns the class that the application sees. */
    Class<?> javaType();

    /** Returns the terms that tell one such value from another. */
    List<Term> terms();

    /** A single value. Without a codec, the term gives the Java values themselves. */
    record Basic(Term term, Class<?> javaType, @Nullable Codec codec) implements Value {
        static Basic of(Term term, Class<?> javaType) {
            return new Basic(term, javaType, null);
        }

        static Basic of(Term term, BasicType type) {
            return new Basic(term, type.javaType(), Codec.of(type));
        }

        @Override
        public List<Term> terms() {
            return List.of(term);
        }

        Class<?> storeType() {
            return codec == null ? javaType : codec.storeType();
        }

        Basic with(Term other) {
            return new Basic(other, javaType, codec);
        }

        Basic decoded() {
            return codec == null ? this : of(Terms.convert(List.of("decode", codec), codec::decode, term), javaType);
        }

        Basic stored() {
            return of(term, storeType());
        }

        /** Returns the form that arithmetic and functions take. */
        Basic plain() {
            return codec != null && codec.opaque() ? stored() : decoded();
        }
    }

    /**
     * A literal or a parameter, whose stored form depends on what it meets.
     *
     * @param uses records what is expected of a parameter; null for a literal
     */
    record Open(Term term, Class<?> javaType, @Nullable ParameterUses uses) implements Value {
        @Override
        public List<Term> terms() {
            return List.of(term);
        }

        void expect(Class<?> type) {
            if (uses != null) {
                uses.expect(type);
            }
        }
    }

    /** How the query came to an entity, which decides whether going further is an inner join. */
    enum Reach {
        /** It is not. */
        DIRECT,
        /** By a path to a foreign key: it is, except to read the id. */
        BY_KEY,
        /** By a path whose owner does not hold the id: it is. */
        BY_JOIN
    }

    /**
     * An entity, whose tables are joined only when more than its key is read.
     *
     * @param terms the key
     * @param guard what must hold of an entity that is treated as a subclass
     */
    record Entity(
            EntityMapping type,
            List<Term> terms,
            Supplier<EntityRows> rows,
            Reach reach,
            @Nullable Term guard) implements Value, Rows {
        @Override
        public Class<?> javaType() {
            return type.javaType();
        }

        @Override
        public Term column(MappedColumn column) {
            int position = column.table().primaryKey().indexOf(column);
            return position >= 0
                    ? terms.get(position)
                    : Terms.guarded(guard, rows.get().column(column));
        }

        @Override
        public Term row(MappedTable table) {
            return Terms.guarded(guard, rows.get().row(table));
        }
    }

    /**
     * An embeddable.
     *
     * @param path the dotted path from the entity that holds it
     */
    record Embedded(EmbeddedAttribute attribute, Rows rows, String path) implements Value {
        @Override
        public Class<?> javaType() {
            return attribute.embeddable().javaType();
        }

        @Override
        public List<Term> terms() {
            return rows.columns(attribute.columns());
        }
    }

    /** The id of an entity that has no attribute for it. */
    record Id(EntityMapping type, List<Term> terms) implements Value {
        @Override
        public Class<?> javaType() {
            return type.id().javaType();
        }
    }

    /** A collection or a map, which can be joined or asked about but is no value. */
    record Plural(PluralAttribute attribute, Rows owner, Span span) implements Value {
        @Override
        public Class<?> javaType() {
            return attribute.javaType();
        }

        @Override
        public List<Term> terms() {
            throw misused();
        }

        InvalidQueryException misused() {
            return new InvalidQueryException(
                    attribute + " is a collection. Join it to reach its elements, or use SIZE, IS EMPTY or MEMBER OF.",
                    span);
        }
    }

    /**
     * A row value, a constructor call, a tuple or a map entry, or the row of a subquery in the from clause.
     *
     * @param names what the parts are called, where they are attributes; otherwise empty
     */
    record Composite(
            Class<?> javaType, Function<@Nullable Object[], Object> maker, List<Value> parts, List<String> names)
            implements Value {
        static Composite row(List<Value> parts, List<String> names) {
            return new Composite(Object[].class, values -> values, parts, names);
        }

        @Override
        public List<Term> terms() {
            return parts.stream().flatMap(part -> part.terms().stream()).toList();
        }
    }

    /** A column of a set operation that is no single value, and so is made from the side that gave the row. */
    record Either(Value model, List<Term> terms, Term isLeft, Value left, Value right) implements Value {
        @Override
        public Class<?> javaType() {
            return model.javaType();
        }
    }

    /** A name that means nothing so far, but may be a constant of the enum that it meets. */
    record Unknown(String name, Supplier<InvalidQueryException> fault) implements Value {
        @Override
        public Class<?> javaType() {
            throw fault.get();
        }

        @Override
        public List<Term> terms() {
            throw fault.get();
        }
    }
}
