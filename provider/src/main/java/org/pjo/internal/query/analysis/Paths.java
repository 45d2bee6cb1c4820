package org.pjo.internal.query.analysis;

import java.util.Collection;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.mapping.Attribute;
import org.pjo.internal.mapping.EntityMapping;
import org.pjo.internal.query.syntax.Expr;
import org.pjo.internal.query.syntax.InvalidQueryException;
import org.pjo.internal.query.syntax.Span;
import org.pjo.internal.query.tree.Term;
import org.pjo.internal.text.Suggestions;

/** Resolves the steps of a path. */
final class Paths {
    private Paths() {}

    /** An attribute with the rows that hold it. */
    record Step(Rows rows, Attribute attribute, String path) {}

    static Value resolve(Scope scope, Expr.Attribute step) {
        Value base = Joins.elementsIfBuilt(scope, Expressions.operand(scope, step.base()));
        return base instanceof Value.Unknown unknown
                ? Names.qualified(scope, unknown, step)
                : step(scope, base, step.name(), step.span());
    }

    static Value step(Scope scope, Value base, String name, Span span) {
        if (base instanceof Value.Composite row && row.names().contains(name)) {
            return row.parts().get(row.names().indexOf(name));
        } else if (base instanceof Value.Entity entity
                && name.equals("id")
                && entity.type().attribute(name) == null) {
            return PathCalls.id(scope, entity, span);
        } else if (base instanceof Value.Id id) {
            return step(scope, Joins.byKey(scope, id.type(), id.terms(), name, true), name, span);
        }
        Step step = find(scope, base, name, span);
        return Joins.value(scope, step.rows(), step.attribute(), step.path(), span);
    }

    /** Finds an attribute of an entity or an embeddable. One of a single subclass is reached as if by {@code TREAT}. */
    static Step find(Scope scope, Value base, String name, Span span) {
        if (base instanceof Value.Embedded embedded) {
            Attribute attribute = embedded.attribute().embeddable().attribute(name);
            if (attribute != null) {
                return new Step(embedded.rows(), attribute, embedded.path() + '.' + name);
            }
        } else if (base instanceof Value.Entity entity) {
            Attribute attribute = entity.type().attribute(name);
            if (attribute == null
                    || entity.reach() == Value.Reach.BY_JOIN
                    || !entity.type().id().attributes().contains(attribute)) {
                scope.require(entity);
            }
            if (attribute != null) {
                return new Step(entity, attribute, name);
            }
            List<EntityMapping> owners = entity.type().family().stream()
                    .filter(member -> member.attribute(name) != null
                            && Objects.requireNonNull(member.parent()).attribute(name) == null)
                    .toList();
            if (owners.size() == 1) {
                return find(scope, EntityTypes.treat(entity, owners.get(0), span), name, span);
            } else if (owners.size() > 1) {
                throw new InvalidQueryException(
                        entity.type() + " has no attribute '" + name + "', but its subclasses " + owners
                                + " do. Choose one with TREAT.",
                        span);
            }
        } else if (base instanceof Value.Plural plural) {
            throw plural.misused();
        }
        String owner = base instanceof Value.Entity entity
                ? entity.type().name()
                : base instanceof Value.Composite
                        ? "The subquery"
                        : base.javaType().getSimpleName();
        throw new InvalidQueryException(
                owner + " has no attribute '" + name + "'." + Suggestions.didYouMean(name, attributeNames(base)), span);
    }

    /** Finds the attribute that a whole path ends in, or null if it is no such path. */
    static @Nullable Step last(Scope scope, Expr path) {
        if (path instanceof Expr.Attribute step) {
            Value base = Joins.elementsIfBuilt(scope, Expressions.operand(scope, step.base()));
            return base instanceof Value.Unknown ? null : find(scope, base, step.name(), step.span());
        } else if (path instanceof Expr.Name name) {
            Variable owner = Names.ownerOf(scope, name);
            return owner == null ? null : find(scope, owner.value(), name.name(), name.span());
        }
        return null;
    }

    static Collection<String> attributeNames(Value value) {
        if (value instanceof Value.Entity entity) {
            return entity.type().attributeNames();
        } else if (value instanceof Value.Embedded embedded) {
            return embedded.attribute().embeddable().attributeNames();
        }
        return value instanceof Value.Composite row ? row.names() : List.of();
    }

    static Value.Entity treat(Scope scope, Expr.Treat treat) {
        Value value = Expressions.value(scope, treat.path());
        if (value instanceof Value.Plural plural) {
            value = Joins.elements(scope, plural).value();
        }
        return EntityTypes.treat(
                entity(value, "TREAT", treat.span()), scope.analysis.entity(treat.target()), treat.span());
    }

    static Value.Entity entity(Value value, String function, Span span) {
        if (value instanceof Value.Entity entity) {
            return entity;
        }
        throw new InvalidQueryException(
                function + " takes an entity, and this is a " + value.javaType().getSimpleName() + ".", span);
    }

    /** Returns what must hold for a path through {@code TREAT} to have a value; null for any other expression. */
    static @Nullable Term guard(Scope scope, Expr path) {
        if (path instanceof Expr.Attribute step) {
            return guard(scope, step.base());
        }
        return path instanceof Expr.Treat treat ? treat(scope, treat).guard() : null;
    }
}
