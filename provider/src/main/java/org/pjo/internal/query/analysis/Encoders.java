package org.pjo.internal.query.analysis;

import jakarta.persistence.PersistenceException;
import java.lang.reflect.Array;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.mapping.Attribute;
import org.pjo.internal.mapping.BasicAttribute;
import org.pjo.internal.mapping.EmbeddedAttribute;
import org.pjo.internal.mapping.EntityMapping;
import org.pjo.internal.mapping.IdMapping;
import org.pjo.internal.mapping.Link;
import org.pjo.internal.mapping.ToOneAttribute;
import org.pjo.internal.query.function.Casts;
import org.pjo.internal.query.function.Types;
import org.pjo.internal.query.syntax.InvalidQueryException;
import org.pjo.internal.query.syntax.Span;
import org.pjo.internal.query.tree.Conversion;

/** Gives a literal or an argument the stored form of what it meets: one value, or an {@code Object[]} of several. */
final class Encoders {
    private Encoders() {}

    static Conversion of(Value model, Span span) {
        if (model instanceof Value.Basic basic) {
            Codec codec = basic.codec();
            Class<?> type = basic.javaType();
            return codec == null
                    ? value -> type.isInstance(value) ? value : coerce(value, type)
                    : value -> encode(value, codec);
        } else if (model instanceof Value.Entity entity) {
            return value -> unwrap(keyOf(value, entity.type()));
        } else if (model instanceof Value.Id id) {
            return value -> unwrap(id.type().id().toKey(checked(value, id.javaType())));
        } else if (model instanceof Value.Embedded embedded) {
            return value -> {
                List<@Nullable Object> columns = new ArrayList<>();
                flatten(checked(value, embedded.javaType()), embedded.attribute(), columns);
                return unwrap(columns.toArray());
            };
        } else if (model instanceof Value.Plural plural) {
            throw plural.misused();
        }
        throw new InvalidQueryException("A row of values cannot meet a single one. Give a value for each part.", span);
    }

    /** Extends an encoder to collections and arrays of values, which become lists. */
    static Conversion many(Conversion one, Class<?> type) {
        return value -> {
            Collection<?> elements = elements(value, type);
            if (elements == null) {
                return one.apply(value);
            }
            List<@Nullable Object> encoded = new ArrayList<>(elements.size());
            for (Object element : elements) {
                encoded.add(one.orNull(element));
            }
            return encoded;
        };
    }

    /** Returns the elements of a value that holds several of a type, or null if it is itself one of them. */
    static @Nullable Collection<?> elements(Object value, Class<?> type) {
        boolean single = type != Object.class && type.isInstance(value);
        if (value instanceof Collection<?> collection) {
            return single && collection.stream().noneMatch(type::isInstance) ? null : collection;
        } else if (!value.getClass().isArray() || single) {
            return null;
        }
        List<@Nullable Object> elements = new ArrayList<>();
        for (int i = 0; i < Array.getLength(value); i++) {
            elements.add(Array.get(value, i));
        }
        return elements;
    }

    private static @Nullable Object encode(Object value, Codec codec) {
        Class<?> type = codec.javaType();
        if (value instanceof Number && !codec.opaque() && Types.isNumber(type) && Types.isNumber(codec.storeType())) {
            return value;
        } else if (type.isInstance(value)) {
            return codec.encode(value);
        } else if (value instanceof String name && type.isEnum() && !isConstant(name, type)) {
            if (codec.storeType() != String.class) {
                throw new PersistenceException(type.getSimpleName() + " has no constant '" + name + "'.");
            }
            return name;
        }
        boolean alike = Types.comparable(value.getClass(), type) && !(Types.isText(type) && !codec.opaque());
        Object exact = alike ? Casts.exact(value, type) : null;
        return exact == null ? coerce(value, codec.storeType()) : codec.encode(exact);
    }

    private static boolean isConstant(String name, Class<?> type) {
        return Arrays.stream(type.getEnumConstants())
                .anyMatch(constant -> ((Enum<?>) constant).name().equals(name));
    }

    /** Converts to a class where that loses nothing, and otherwise leaves a value that compares as it is. */
    private static @Nullable Object coerce(Object value, Class<?> type) {
        if (type.isInstance(value)) {
            return value;
        } else if (value instanceof Collection<?> several) {
            if (several.size() != 1) {
                throw new PersistenceException("A collection of " + several.size() + " values stands where one "
                        + type.getSimpleName() + " is expected. Compare with IN.");
            }
            Object only = several.iterator().next();
            return only == null ? null : coerce(only, type);
        } else if (value instanceof String && Types.isTemporal(type)) {
            return Casts.convert(value, type);
        } else if (value instanceof Enum<?> || !Types.comparable(value.getClass(), type)) {
            return Casts.convert(value, type == Number.class ? BigDecimal.class : type);
        }
        Object exact = type == Number.class ? null : Casts.exact(value, type);
        return exact == null ? value : exact;
    }

    private static @Nullable Object @Nullable [] keyOf(Object value, EntityMapping type) {
        IdMapping id = type.id();
        if (type.root().javaType().isInstance(value)) {
            Object own = id.of(value);
            return own == null ? null : id.toKey(own);
        } else if (value instanceof Number && Types.isNumber(id.javaType())) {
            return new Object[] {value};
        }
        return id.toKey(id.javaType().isInstance(value) ? value : checked(value, type.javaType()));
    }

    private static void flatten(@Nullable Object value, Attribute attribute, List<@Nullable Object> columns) {
        if (attribute instanceof BasicAttribute basic) {
            columns.add(basic.type().toStore(value));
        } else if (attribute instanceof EmbeddedAttribute embedded) {
            for (Attribute part : embedded.embeddable().attributes()) {
                flatten(value == null ? null : part.property().get(value), part, columns);
            }
        } else if (attribute instanceof ToOneAttribute toOne && toOne.link() instanceof Link.SourceKey link) {
            if (!link.toTarget().toPrimaryKey()) {
                throw new PersistenceException("Cannot take an embeddable as a whole, since " + toOne
                        + " refers to columns that are no primary key. Name its attributes one by one.");
            }
            @Nullable Object[] key = value == null ? null : keyOf(value, toOne.target());
            columns.addAll(
                    Arrays.asList(key == null ? new Object[toOne.columns().size()] : key));
        }
    }

    private static Object checked(Object value, Class<?> type) {
        if (!type.isInstance(value)) {
            throw new PersistenceException("The query expects a " + type.getName() + ", and was given a "
                    + value.getClass().getName() + ".");
        }
        return value;
    }

    private static @Nullable Object unwrap(@Nullable Object @Nullable [] values) {
        return values != null && values.length == 1 ? values[0] : values;
    }
}
