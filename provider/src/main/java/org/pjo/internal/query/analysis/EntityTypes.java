package org.pjo.internal.query.analysis;

import jakarta.persistence.InheritanceType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.pjo.internal.mapping.Discriminator;
import org.pjo.internal.mapping.EntityMapping;
import org.pjo.internal.mapping.Mapping;
import org.pjo.internal.query.function.Values;
import org.pjo.internal.query.syntax.ComparisonOperator;
import org.pjo.internal.query.syntax.InvalidQueryException;
import org.pjo.internal.query.syntax.Span;
import org.pjo.internal.query.tree.Term;
import org.pjo.internal.query.tree.Terms;
import org.pjo.store.internal.row.DBPersistable;

/** Lowers {@code TYPE} and {@code TREAT}, for each way of storing a hierarchy. */
final class EntityTypes {
    private EntityTypes() {}

    static Value.Basic literal(EntityMapping type, Mapping mapping) {
        return new Value.Basic(new Term.Constant(type.name()), Class.class, new Codec.EntityClass(mapping));
    }

    static Value.Basic typeOf(Value.Entity entity, Mapping mapping) {
        return literal(entity.type(), mapping).with(Terms.guarded(entity.guard(), name(entity)));
    }

    private static Term name(Value.Entity entity) {
        EntityMapping type = entity.type();
        if (type.children().isEmpty()) {
            return Terms.guarded(Terms.notNull(entity.terms().get(0)), new Term.Constant(type.name()));
        }
        EntityRows rows = entity.rows().get();
        Map<Object, String> names = new HashMap<>();
        Discriminator discriminator = type.discriminator();
        if (type.inheritance() == InheritanceType.TABLE_PER_CLASS) {
            rows.branches().forEach(branch -> names.put(branch.table().stored().id(), branch.name()));
            return Terms.convert(
                    "type", row -> names.get(((DBPersistable) row).table().id()), new Term.RowOf(rows.anchor()));
        } else if (discriminator != null) {
            for (EntityMapping member : type.root().family()) {
                names.put(Values.key(discriminator.type().toStore(member.discriminatorValue())), member.name());
            }
            return Terms.convert("type", value -> names.get(Values.key(value)), rows.column(discriminator.column()));
        }
        List<Term> branches = new ArrayList<>();
        for (int i = type.family().size() - 1; i >= 0; i--) {
            EntityMapping member = type.family().get(i);
            branches.add(Terms.notNull(rows.row(member.table())));
            branches.add(new Term.Constant(member.name()));
        }
        branches.add(Terms.NULL);
        return new Term.Case(branches);
    }

    /** Returns the condition that a row of a single-table hierarchy is an instance of an entity. */
    static Term hasDiscriminatorOf(EntityRows rows, EntityMapping type) {
        Discriminator discriminator = Objects.requireNonNull(type.discriminator());
        List<Term> values = new ArrayList<>();
        for (EntityMapping member : type.family()) {
            if (member.discriminatorValue() != null && !member.isAbstract()) {
                values.add(new Term.Constant(discriminator.type().toStore(member.discriminatorValue())));
            }
        }
        Term column = rows.column(discriminator.column());
        return values.size() == 1
                ? new Term.Compare(ComparisonOperator.EQUAL, column, values.get(0))
                : new Term.In(column, values);
    }

    /** Returns an entity as one of a subclass, all of whose values are null if it is of another. */
    static Value.Entity treat(Value.Entity entity, EntityMapping subclass, Span span) {
        if (entity.type().isA(subclass)) {
            return entity;
        } else if (!subclass.isA(entity.type())) {
            throw new InvalidQueryException(
                    "Cannot treat " + entity.type() + " as " + subclass + ", which is not one of its subclasses.",
                    span);
        }
        Term test = isA(entity, subclass);
        Term guard = entity.guard() == null ? test : Terms.and(List.of(entity.guard(), test));
        List<Term> key =
                entity.terms().stream().map(part -> Terms.guarded(test, part)).toList();
        return new Value.Entity(subclass, key, entity.rows(), Value.Reach.DIRECT, guard);
    }

    static Term isA(Value.Entity entity, EntityMapping subclass) {
        return switch (subclass.inheritance()) {
            case SINGLE_TABLE -> hasDiscriminatorOf(entity.rows().get(), subclass);
            case JOINED -> Terms.notNull(entity.rows().get().row(subclass.table()));
            case TABLE_PER_CLASS ->
                new Term.In(
                        name(entity),
                        subclass.family().stream()
                                .<Term>map(member -> new Term.Constant(member.name()))
                                .toList());
        };
    }
}
