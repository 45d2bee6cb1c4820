package org.pjo.internal.mapping;

import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * An entity's primary key in its three forms: attributes of the entity, the id object that {@code find} takes, and
 * the key, which is the store values of {@link #columns()}.
 *
 * <p>The conversions use reflection. For a {@link #simple()} id, use its attribute directly.
 */
public final class IdMapping {
    private final Kind kind;
    private final List<Attribute> attributes;
    private final IdShape shape;
    private final List<MappedColumn> columns;
    private final List<Generated> generated;
    private final List<ToOneAttribute> derivedFrom;
    private final IdCodec codec;

    /** How the id is declared. */
    public enum Kind {
        /** One basic attribute. */
        BASIC,
        /** One embedded attribute. */
        EMBEDDED,
        /** Basic and to-one attributes, mirrored by an id class. */
        ID_CLASS,
        /** One to-one attribute; the id object is its target's. */
        DERIVED
    }

    /** An id attribute whose value is generated. */
    public record Generated(BasicAttribute attribute, IdGenerator generator) {}

    /** Makes the id. */
    public IdMapping(
            Kind kind,
            List<Attribute> attributes,
            IdShape shape,
            List<MappedColumn> columns,
            List<Generated> generated,
            List<ToOneAttribute> derivedFrom) {
        this.kind = kind;
        this.attributes = List.copyOf(attributes);
        this.shape = shape;
        this.columns = List.copyOf(columns);
        this.generated = List.copyOf(generated);
        this.derivedFrom = List.copyOf(derivedFrom);
        this.codec = new IdCodec(shape);
    }

    /** Returns how the id is declared. */
    public Kind kind() {
        return kind;
    }

    /** Returns the entity's id attributes, in the order of the key. */
    public List<Attribute> attributes() {
        return attributes;
    }

    /** Returns the only id attribute if it is basic, or else null. */
    public @Nullable BasicAttribute simple() {
        return kind == Kind.BASIC ? (BasicAttribute) attributes.get(0) : null;
    }

    /** Returns the class of the id object, never a primitive. */
    public Class<?> javaType() {
        return shape.javaType();
    }

    /** Returns how the id object breaks down. */
    public IdShape shape() {
        return shape;
    }

    /** Returns the primary key of the entity's root table. */
    public List<MappedColumn> columns() {
        return columns;
    }

    /** Returns the generated attributes: at most one, except with an id class. */
    public List<Generated> generated() {
        return generated;
    }

    /** Returns the generator of a simple id, or null. */
    public @Nullable IdGenerator generator() {
        return kind == Kind.BASIC && !generated.isEmpty() ? generated.get(0).generator() : null;
    }

    /** Returns the associations that have {@link ToOneAttribute#mapsId()}. */
    public List<ToOneAttribute> derivedFrom() {
        return derivedFrom;
    }

    /** Returns the key of an id object, with null for each missing part. */
    public @Nullable Object[] toKey(Object id) {
        return codec.toKey(id);
    }

    /**
     * Makes the id object of a key.
     *
     * @param references gives the instance of an entity with an id; asked only if the id object holds an entity
     */
    public Object fromKey(@Nullable Object[] key, BiFunction<EntityMapping, Object, Object> references) {
        return codec.fromKey(key, references);
    }

    /** Returns the id object of an entity, or of a lazy reference whose id is filled; null if it has none yet. */
    public @Nullable Object of(Object entity) {
        if (kind != Kind.ID_CLASS) {
            return partOf(attributes.get(0), entity);
        }
        IdShape.Composite composite = (IdShape.Composite) shape;
        @Nullable Object[] values = new Object[attributes.size()];
        for (int i = 0; i < values.length; i++) {
            Attribute attribute = attributes.get(i);
            values[i] = composite.parts().get(i).entity() == null
                    ? partOf(attribute, entity)
                    : attribute.property().get(entity);
            if (values[i] == null) {
                return null;
            }
        }
        return IdCodec.make(composite, values);
    }

    private static @Nullable Object partOf(Attribute attribute, Object entity) {
        Object value = attribute.property().get(entity);
        return value != null && attribute instanceof ToOneAttribute toOne
                ? toOne.target().id().of(value)
                : value;
    }

    /** Copies the ids of the {@link #derivedFrom()} targets into the entity's id, where they are known. */
    public void derive(Object entity) {
        Property id = attributes.get(0).property();
        for (ToOneAttribute source : derivedFrom) {
            Object value = partOf(source, entity);
            if (value == null) {
                continue;
            }
            String part = Objects.requireNonNull(source.mapsId());
            if (part.isEmpty()) {
                id.set(entity, value);
            } else if (kind == Kind.ID_CLASS) {
                Objects.requireNonNull(source.owner().attribute(part))
                        .property()
                        .set(entity, value);
            } else {
                id.set(entity, IdCodec.with((IdShape.Composite) shape, id.get(entity), part, value));
            }
        }
    }
}
