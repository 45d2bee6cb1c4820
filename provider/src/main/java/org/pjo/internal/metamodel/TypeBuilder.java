package org.pjo.internal.metamodel;

import jakarta.persistence.metamodel.Attribute.PersistentAttributeType;
import jakarta.persistence.metamodel.ManagedType;
import jakarta.persistence.metamodel.MapAttribute;
import jakarta.persistence.metamodel.Type;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.mapping.Attribute;
import org.pjo.internal.mapping.BasicAttribute;
import org.pjo.internal.mapping.ElementCollectionAttribute;
import org.pjo.internal.mapping.EmbeddableMapping;
import org.pjo.internal.mapping.EmbeddedAttribute;
import org.pjo.internal.mapping.EntityMapping;
import org.pjo.internal.mapping.IdMapping;
import org.pjo.internal.mapping.ManagedMapping;
import org.pjo.internal.mapping.MapKeyMapping;
import org.pjo.internal.mapping.Mapping;
import org.pjo.internal.mapping.PluralAttribute;
import org.pjo.internal.mapping.SuperclassMapping;
import org.pjo.internal.mapping.ToManyAttribute;
import org.pjo.internal.mapping.ToOneAttribute;

/** Makes the metamodel's types and attributes from the mapping. */
final class TypeBuilder {
    private final Map<Class<?>, ManagedMapping> mappings = new LinkedHashMap<>();
    private final Map<Class<?>, MetaManaged<?>> types = new LinkedHashMap<>();

    TypeBuilder(Mapping mapping) {
        mapping.superclasses().forEach(type -> mappings.put(type.javaType(), type));
        mapping.embeddables().forEach(type -> mappings.put(type.javaType(), type));
        mapping.entities().forEach(type -> mappings.put(type.javaType(), type));
    }

    Map<Class<?>, MetaManaged<?>> build() {
        mappings.values().forEach(this::type);
        // Each type was added after its supertype, whose attributes it shares.
        types.forEach((javaType, type) -> addAttributes(Objects.requireNonNull(mappings.get(javaType)), type));
        return types;
    }

    private MetaManaged<?> type(ManagedMapping mapping) {
        MetaManaged<?> type = types.get(mapping.javaType());
        if (type == null) {
            type = newType(mapping, mapping.javaType());
            types.put(mapping.javaType(), type);
        }
        return type;
    }

    @SuppressWarnings("unchecked")
    private <X> MetaManaged<X> newType(ManagedMapping mapping, Class<X> javaType) {
        MetaIdentifiable<? super X> supertype = (MetaIdentifiable<? super X>) supertype(javaType);
        if (mapping instanceof EntityMapping entity) {
            Class<?> idClass =
                    entity.id().kind() == IdMapping.Kind.ID_CLASS ? entity.id().javaType() : null;
            return new MetaEntity<>(javaType, entity.name(), supertype, idClass);
        }
        return mapping instanceof SuperclassMapping superclass
                ? new MetaMappedSuperclass<>(javaType, supertype, superclass.idClass())
                : new MetaEmbeddable<>(javaType);
    }

    private @Nullable MetaManaged<?> supertype(Class<?> javaType) {
        for (Class<?> above = javaType.getSuperclass(); above != null; above = above.getSuperclass()) {
            ManagedMapping mapping = mappings.get(above);
            if (mapping != null && !(mapping instanceof EmbeddableMapping)) {
                return type(mapping);
            }
        }
        return null;
    }

    private void addAttributes(ManagedMapping mapping, MetaManaged<?> type) {
        MetaManaged<?> supertype = supertype(mapping.javaType());
        for (Attribute attribute : mapping.attributes()) {
            MetaAttribute<?, ?> inherited = supertype == null ? null : supertype.find(attribute.name());
            ManagedType<?> owner = inherited == null ? type : inherited.getDeclaringType();
            MetaAttribute<?, ?> own = attribute(mapping, attribute, owner);
            type.add(inherited != null && describesTheSame(inherited, own) ? inherited : own);
        }
    }

    /** An inherited attribute is described anew where the subclass binds its type variable, or makes it the id. */
    private static boolean describesTheSame(MetaAttribute<?, ?> inherited, MetaAttribute<?, ?> own) {
        if (inherited instanceof MetaSingular<?, ?> a && own instanceof MetaSingular<?, ?> b) {
            return a.getJavaType() == b.getJavaType() && a.getType().equals(b.getType()) && a.isId() == b.isId();
        }
        return inherited instanceof MetaPlural<?, ?, ?> a
                && own instanceof MetaPlural<?, ?, ?> b
                && a.getElementType().equals(b.getElementType())
                && (!(a instanceof MapAttribute<?, ?, ?> mapA && b instanceof MapAttribute<?, ?, ?> mapB)
                        || mapA.getKeyType().equals(mapB.getKeyType()));
    }

    private <X> MetaAttribute<X, ?> attribute(ManagedMapping mapping, Attribute attribute, ManagedType<X> owner) {
        // A mapped superclass is described by one of its subclasses, whose type arguments do not hold for the others.
        Class<?> javaType = mapping instanceof SuperclassMapping ? erasure(attribute.member()) : attribute.javaType();
        MetaAttribute.Declaration<X> declaration =
                new MetaAttribute.Declaration<>(owner, attribute.name(), kind(attribute), javaType, attribute.member());
        if (attribute instanceof PluralAttribute plural) {
            return plural(declaration, plural);
        }
        boolean id = false;
        boolean version = false;
        if (mapping instanceof EntityMapping entity) {
            id = isAmong(attribute, entity.id().attributes());
            version = isNamedLike(attribute, entity.version());
        } else if (mapping instanceof SuperclassMapping superclass) {
            id = isAmong(attribute, superclass.idAttributes());
            version = isNamedLike(attribute, superclass.version());
        }
        Type<?> type = attribute instanceof BasicAttribute ? new MetaBasic<>(javaType) : valueType(attribute);
        boolean optional = attribute.optional() && !id && !javaType.isPrimitive();
        return new MetaSingular<>(declaration, type, id, version, optional);
    }

    private <X> MetaAttribute<X, ?> plural(MetaAttribute.Declaration<X> declaration, PluralAttribute attribute) {
        Type<?> element = attribute instanceof ElementCollectionAttribute values
                ? valueType(values.element())
                : managed(attribute.elementType());
        return switch (attribute.kind()) {
            case COLLECTION -> new MetaPlural.OfCollection<>(declaration, element);
            case LIST -> new MetaPlural.OfList<>(declaration, element);
            case SET, SORTED_SET -> new MetaPlural.OfSet<>(declaration, element);
            case MAP, SORTED_MAP -> new MetaPlural.OfMap<>(declaration, keyType(attribute), element);
        };
    }

    private Type<?> keyType(PluralAttribute map) {
        return map.mapKey() instanceof MapKeyMapping.Stored stored
                ? valueType(stored.key())
                : managed(Objects.requireNonNullElse(map.keyType(), Object.class));
    }

    private Type<?> valueType(Attribute attribute) {
        if (attribute instanceof ToOneAttribute toOne) {
            return managed(toOne.target().javaType());
        }
        return attribute instanceof EmbeddedAttribute embedded
                ? managed(embedded.embeddable().javaType())
                : new MetaBasic<>(attribute.javaType());
    }

    private Type<?> managed(Class<?> javaType) {
        Type<?> type = types.get(javaType);
        return type == null ? new MetaBasic<>(javaType) : type;
    }

    private static PersistentAttributeType kind(Attribute attribute) {
        if (attribute instanceof ToOneAttribute toOne) {
            return toOne.oneToOne() ? PersistentAttributeType.ONE_TO_ONE : PersistentAttributeType.MANY_TO_ONE;
        }
        if (attribute instanceof ToManyAttribute toMany) {
            return toMany.manyToMany() ? PersistentAttributeType.MANY_TO_MANY : PersistentAttributeType.ONE_TO_MANY;
        }
        if (attribute instanceof ElementCollectionAttribute) {
            return PersistentAttributeType.ELEMENT_COLLECTION;
        }
        return attribute instanceof EmbeddedAttribute
                ? PersistentAttributeType.EMBEDDED
                : PersistentAttributeType.BASIC;
    }

    private static Class<?> erasure(Member member) {
        return member instanceof Field field ? field.getType() : ((Method) member).getReturnType();
    }

    private static boolean isAmong(Attribute attribute, List<Attribute> attributes) {
        return attributes.stream().anyMatch(other -> isNamedLike(attribute, other));
    }

    private static boolean isNamedLike(Attribute attribute, @Nullable Attribute other) {
        return other != null && other.name().equals(attribute.name());
    }
}
