package org.pjo.internal.query.analysis;

import java.util.List;
import java.util.function.Supplier;
import org.pjo.internal.mapping.Association;
import org.pjo.internal.mapping.Attribute;
import org.pjo.internal.mapping.BasicAttribute;
import org.pjo.internal.mapping.ElementCollectionAttribute;
import org.pjo.internal.mapping.EmbeddedAttribute;
import org.pjo.internal.mapping.EntityMapping;
import org.pjo.internal.mapping.Link;
import org.pjo.internal.mapping.MappedColumn;
import org.pjo.internal.mapping.MappedTable;
import org.pjo.internal.mapping.PluralAttribute;
import org.pjo.internal.mapping.Reference;
import org.pjo.internal.mapping.ToOneAttribute;
import org.pjo.internal.query.syntax.Span;
import org.pjo.internal.query.tree.Group;
import org.pjo.internal.query.tree.Range;
import org.pjo.internal.query.tree.Term;
import org.pjo.internal.query.tree.Terms;

/** Follows attributes from rows to values, adding the ranges and conditions that this takes. */
final class Joins {
    private Joins() {}

    /** Returns the value of an attribute of some rows. A relationship is joined only if its key is not in them. */
    static Value value(Scope scope, Rows rows, Attribute attribute, String path, Span span) {
        if (attribute instanceof BasicAttribute basic) {
            return Value.Basic.of(rows.column(basic.column()), basic.type());
        } else if (attribute instanceof EmbeddedAttribute embedded) {
            return new Value.Embedded(embedded, rows, path);
        } else if (attribute instanceof PluralAttribute plural) {
            return new Value.Plural(plural, rows, span);
        }
        ToOneAttribute toOne = (ToOneAttribute) attribute;
        List<Term> source = rows.columns(sourceColumns(toOne.link()));
        Value declared = scope.pathsFollowJoins ? scope.declaredJoins.get(identity(toOne, rows)) : null;
        if (declared != null) {
            return declared;
        }
        // Another branch of an OR may hold for the rows that a TREAT leaves out, so a path from it drops none.
        boolean inner = source.stream().noneMatch(Term.Case.class::isInstance);
        if (toOne.link() instanceof Link.SourceKey key && key.toTarget().toPrimaryKey()) {
            return byKey(scope, toOne.target(), source, toOne.name(), inner);
        }
        Value.Entity target = (Value.Entity) scope.implied(List.of(toOne, source), () -> {
                    Group group = scope.optionalGroup();
                    return join(new Scope(scope, group), group, rows, toOne, toOne.name());
                })
                .value();
        Value.Reach reach = toOne.link() instanceof Link.JoinRow ? Value.Reach.BY_KEY : Value.Reach.BY_JOIN;
        return new Value.Entity(target.type(), target.terms(), target.rows(), inner ? reach : Value.Reach.DIRECT, null);
    }

    /** Returns what is equal for all joins of one relationship from the same rows. */
    static List<Object> identity(ToOneAttribute toOne, Rows rows) {
        return List.of(toOne, rows.columns(sourceColumns(toOne.link())));
    }

    private static List<MappedColumn> sourceColumns(Link link) {
        if (link instanceof Link.SourceKey key) {
            return key.toTarget().columns();
        }
        return (link instanceof Link.JoinRow row ? row.toSource() : ((Link.TargetKey) link).toSource()).referenced();
    }

    /** Returns the entity that has a key. */
    static Value.Entity byKey(Scope scope, EntityMapping type, List<Term> key, String label, boolean implicit) {
        Supplier<EntityRows> rows = () -> {
            Variable joined = scope.implied(List.of(type, key), () -> {
                Group group = scope.optionalGroup();
                Value.Entity entity = new EntityRows(scope.analysis, type, group, label).restricted();
                group.conditions().addAll(Terms.equalities(entity.terms(), key));
                return Variable.of(entity);
            });
            return ((Value.Entity) joined.value()).rows().get();
        };
        return new Value.Entity(type, key, rows, implicit ? Value.Reach.BY_KEY : Value.Reach.DIRECT, null);
    }

    /** Returns the elements of a collection that a path names, by an inner join that all such paths share. */
    static Variable elements(Scope scope, Value.Plural plural) {
        PluralAttribute attribute = plural.attribute();
        return scope.implied(
                List.of(attribute, plural.owner().columns(attribute.toSource().referenced())),
                () -> join(scope, scope.group, plural.owner(), attribute, attribute.name()));
    }

    /**
     * Returns the elements of a collection that a criteria query uses as one value, or else the value as it is. Text
     * must name the join, but Hibernate's builder needs none, and so filters that were written for it have none.
     */
    static Value elementsIfBuilt(Scope scope, Value value) {
        return value instanceof Value.Plural plural && !plural.span().isKnown()
                ? elements(scope, plural).value()
                : value;
    }

    /**
     * Joins a relationship or an element collection to its owner.
     *
     * @param scope its group gets the targets or elements
     * @param link gets the join's conditions and any join table; another group only in a right join
     */
    static Variable join(Scope scope, Group link, Rows owner, Attribute attribute, String label) {
        PluralAttribute collection = attribute instanceof PluralAttribute plural ? plural : null;
        if (attribute instanceof ElementCollectionAttribute elements) {
            Rows row = table(scope, scope.group, elements.table(), label);
            equate(link, row, elements.toSource(), owner);
            return Variable.of(value(scope, row, elements.element(), "", Span.NONE), collection, row);
        }
        Association association = (Association) attribute;
        if (association.link() instanceof Link.JoinRow joinRow) {
            Rows row = table(scope, link, joinRow.table(), label + "_link");
            equate(link, row, joinRow.toSource(), owner);
            Value.Entity target;
            if (link == scope.group && joinRow.toTarget().toPrimaryKey() && isDeclaredType(association, joinRow)) {
                target = byKey(
                        scope,
                        association.target(),
                        row.columns(joinRow.toTarget().columns()),
                        label,
                        false);
            } else {
                target = new EntityRows(scope.analysis, association.target(), scope.group, label).restricted();
                equate(link, row, joinRow.toTarget(), target);
            }
            return Variable.of(target, collection, row);
        }
        Value.Entity target = new EntityRows(scope.analysis, association.target(), scope.group, label).restricted();
        if (association.link() instanceof Link.SourceKey key) {
            equate(link, owner, key.toTarget(), target);
        } else {
            equate(link, target, ((Link.TargetKey) association.link()).toSource(), owner);
        }
        return Variable.of(target, collection, target);
    }

    /** Tells whether every row of a join table leads to the association's target, and none to another subclass. */
    private static boolean isDeclaredType(Association association, Link.JoinRow link) {
        return association.target().parent() == null
                || (association.owning()
                        && link.toTarget().referencedTable()
                                == association.target().table());
    }

    private static Rows table(Scope scope, Group group, MappedTable table, String label) {
        Range range = scope.analysis.range(label, List.of(table.stored()), null);
        group.ranges().add(range);
        return new Rows.OfTable(range);
    }

    private static void equate(Group group, Rows from, Reference reference, Rows to) {
        group.conditions()
                .addAll(Terms.equalities(from.columns(reference.columns()), to.columns(reference.referenced())));
    }
}
