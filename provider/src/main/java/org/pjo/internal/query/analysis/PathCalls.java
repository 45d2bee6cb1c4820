package org.pjo.internal.query.analysis;

import jakarta.persistence.PersistenceException;
import java.util.AbstractMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.mapping.Attribute;
import org.pjo.internal.mapping.BasicAttribute;
import org.pjo.internal.mapping.EntityMapping;
import org.pjo.internal.mapping.IdMapping;
import org.pjo.internal.mapping.IdShape;
import org.pjo.internal.mapping.MapKeyMapping;
import org.pjo.internal.mapping.MappedColumn;
import org.pjo.internal.mapping.Mapping;
import org.pjo.internal.mapping.PluralAttribute;
import org.pjo.internal.query.syntax.Expr;
import org.pjo.internal.query.syntax.InvalidQueryException;
import org.pjo.internal.query.syntax.Span;
import org.pjo.internal.query.tree.Conversion;
import org.pjo.internal.query.tree.Term;
import org.pjo.internal.query.tree.Terms;

/** Lowers the functions of the model: {@code KEY}, {@code INDEX}, {@code TYPE}, {@code ID} and their kin. */
final class PathCalls {
    private PathCalls() {}

    static Value resolve(Scope scope, Expr.PathCall call) {
        Span span = call.span();
        return switch (call.function()) {
            case KEY -> key(scope, element(scope, call), span);
            case VALUE -> element(scope, call).value();
            case ENTRY -> entry(scope, element(scope, call), span);
            case INDEX -> index(scope, element(scope, call), span);
            case SIZE -> CollectionTests.size(scope, call.path());
            case TYPE -> type(scope, Expressions.value(scope, call.path()), span);
            case ID -> id(scope, Paths.entity(Expressions.value(scope, call.path()), "ID", span), span);
            case VERSION -> version(scope, Paths.entity(Expressions.value(scope, call.path()), "VERSION", span), span);
        };
    }

    private static Variable element(Scope scope, Expr.PathCall call) {
        Variable variable = call.path() instanceof Expr.Name name ? Names.variable(scope, name.name()) : null;
        if (variable != null && variable.collection() != null) {
            return variable;
        } else if (Expressions.value(scope, call.path()) instanceof Value.Plural plural) {
            return Joins.elements(scope, plural);
        }
        throw new InvalidQueryException(
                call.function() + " takes the alias of a joined collection or map.", call.span());
    }

    private static Value key(Scope scope, Variable element, Span span) {
        PluralAttribute collection = Objects.requireNonNull(element.collection());
        MapKeyMapping key = collection.mapKey();
        if (key instanceof MapKeyMapping.Stored stored) {
            return Joins.value(scope, Objects.requireNonNull(element.elementRow()), stored.key(), "", span);
        } else if (key instanceof MapKeyMapping.OfElement attribute) {
            Value value = element.value();
            for (Attribute step : attribute.path()) {
                value = Paths.step(scope, value, step.name(), span);
            }
            return value;
        } else if (key == null) {
            throw new InvalidQueryException(collection + " is not a map, so it has no keys.", span);
        }
        return id(scope, (Value.Entity) element.value(), span);
    }

    private static Value entry(Scope scope, Variable element, Span span) {
        return new Value.Composite(
                Map.Entry.class,
                parts -> new AbstractMap.SimpleImmutableEntry<@Nullable Object, @Nullable Object>(parts[0], parts[1]),
                List.of(key(scope, element, span), element.value()),
                List.of());
    }

    private static Value index(Scope scope, Variable element, Span span) {
        PluralAttribute collection = Objects.requireNonNull(element.collection());
        MappedColumn positions = collection.orderColumn();
        if (positions != null) {
            return Value.Basic.of(Objects.requireNonNull(element.elementRow()).column(positions), Integer.class);
        } else if (collection.isMap()) {
            return key(scope, element, span);
        }
        throw new InvalidQueryException(collection + " has no @OrderColumn, so its elements have no INDEX.", span);
    }

    private static Value type(Scope scope, Value value, Span span) {
        Mapping mapping = scope.analysis.mapping;
        if (value instanceof Value.Open open) {
            Conversion name = given -> {
                for (Class<?> type = given instanceof Class<?> c ? c : given.getClass();
                        type != null;
                        type = type.getSuperclass()) {
                    EntityMapping entity = mapping.entity(type);
                    if (entity != null) {
                        return entity.name();
                    }
                }
                throw new PersistenceException("TYPE takes an entity, and was given a "
                        + given.getClass().getName() + ".");
            };
            return new Value.Basic(
                    Terms.convert("type", name, open.term()), Class.class, new Codec.EntityClass(mapping));
        } else if (value instanceof Value.Entity entity) {
            return EntityTypes.typeOf(entity, mapping);
        } else if (value instanceof Value.Plural plural) {
            return type(scope, Joins.elements(scope, plural).value(), span);
        }
        // The Criteria API has the type of any path.
        return Value.Basic.of(new Term.Constant(value.javaType()), Class.class);
    }

    static Value id(Scope scope, Value.Entity entity, Span span) {
        IdMapping id = entity.type().id();
        if (id.kind() == IdMapping.Kind.BASIC || id.kind() == IdMapping.Kind.EMBEDDED) {
            Attribute attribute = id.attributes().get(0);
            return Joins.value(scope, entity, attribute, attribute.name(), span);
        }
        return id.shape() instanceof IdShape.Single single
                ? Value.Basic.of(entity.terms().get(0), single.type())
                : new Value.Id(entity.type(), entity.terms());
    }

    static Value version(Scope scope, Value.Entity entity, Span span) {
        BasicAttribute version = entity.type().version();
        if (version == null) {
            throw new InvalidQueryException(entity.type() + " has no @Version attribute.", span);
        }
        return Paths.step(scope, entity, version.name(), span);
    }
}
