package org.pjo.internal.mapping.bind;

import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.MapsId;
import java.io.Serializable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.mapping.Attribute;
import org.pjo.internal.mapping.BasicAttribute;
import org.pjo.internal.mapping.EmbeddedAttribute;
import org.pjo.internal.mapping.EntityMapping;
import org.pjo.internal.mapping.IdGenerator;
import org.pjo.internal.mapping.IdMapping;
import org.pjo.internal.mapping.IdShape;
import org.pjo.internal.mapping.MappedColumn;
import org.pjo.internal.mapping.Property;
import org.pjo.internal.mapping.ToOneAttribute;
import org.pjo.internal.mapping.source.PersistentMember;
import org.pjo.internal.type.BasicTypes;

/** Binds the id of an entity that has its own root table. */
final class IdBinder {
    private final Binding binding;
    private final AttributeBinder attributes;
    private final Generators generators;

    IdBinder(Binding binding, AttributeBinder attributes, Generators generators) {
        this.binding = binding;
        this.attributes = attributes;
        this.generators = generators;
    }

    static boolean isId(PersistentMember member) {
        return member.annotations().has(Id.class) || member.annotations().has(EmbeddedId.class);
    }

    /** Binds the id, given the place of each of the entity's members. */
    IdMapping bind(EntityDraft entity, List<Place> places) {
        Class<?> type = entity.mapping.javaType();
        List<Place> idPlaces =
                places.stream().filter(place -> isId(place.member())).toList();
        if (idPlaces.isEmpty()) {
            throw Binding.refuse(type, "it has no id. Mark an attribute with @Id or @EmbeddedId.");
        }
        Class<?> idClass = idClass(entity, idPlaces);
        List<ToOneAttribute> derivedFrom = new ArrayList<>();
        for (Place place : places) {
            if (place.annotations().has(MapsId.class) && !isId(place.member())) {
                derivedFrom.add(mapsId(place, idPlaces, idClass != null));
            }
        }
        List<Attribute> parts = new ArrayList<>();
        List<IdMapping.Generated> generated = new ArrayList<>();
        for (Place place : idPlaces) {
            Attribute attribute = attributes.bind(place);
            entity.attributes.put(place.name(), attribute);
            parts.add(attribute);
            IdGenerator generator =
                    entity.derivedColumns.containsKey(place.path()) ? null : generators.of(place, attribute);
            if (generator != null) {
                generated.add(new IdMapping.Generated((BasicAttribute) attribute, generator));
            }
        }
        Attribute first = parts.get(0);
        IdMapping.Kind kind = kind(first, idClass, parts.size());
        IdShape shape =
                idClass != null && kind == IdMapping.Kind.ID_CLASS ? mirror(type, idClass, parts) : shapeOf(first);
        List<MappedColumn> columns =
                parts.stream().flatMap(part -> part.columns().stream()).toList();
        checkColumns(entity, columns);
        entity.mapping.rootTable().clusterBy(columns, true);
        return new IdMapping(kind, parts, shape, columns, generated, derivedFrom);
    }

    private @Nullable Class<?> idClass(EntityDraft entity, List<Place> idPlaces) {
        IdClass declared = entity.inherited(IdClass.class, binding.sources);
        if (declared != null || idPlaces.size() == 1) {
            return declared == null ? null : declared.value();
        }
        // Hibernate lets an entity serve as its own id class.
        Class<?> type = entity.mapping.root().javaType();
        if (Serializable.class.isAssignableFrom(type) && !entity.mapping.root().isAbstract()) {
            return type;
        }
        throw Binding.refuse(
                type,
                "it has several id attributes, "
                        + idPlaces.stream().map(Place::name).toList()
                        + ". Add @IdClass with a class that has the same attributes.");
    }

    private static void checkColumns(EntityDraft entity, List<MappedColumn> columns) {
        Class<?> type = entity.mapping.javaType();
        for (MappedColumn column : columns) {
            if (column.table() != entity.mapping.rootTable() || Collections.frequency(columns, column) > 1) {
                throw Binding.refuse(
                        type,
                        "its id uses " + column + " twice, or outside its primary table."
                                + " Give each part of the id a column of its own in that table.");
            }
        }
        entity.derivedColumns.forEach((path, column) -> {
            if (!columns.contains(column)) {
                throw Binding.refuse(
                        type,
                        "@MapsId fills '" + path + "', which its id does not have."
                                + " Name an attribute of the id whose type is that of the target's id.");
            }
        });
    }

    private static IdMapping.Kind kind(Attribute first, @Nullable Class<?> idClass, int count) {
        if (count == 1 && first instanceof ToOneAttribute toOne) {
            boolean targets = idClass == null
                    || (idClass == toOne.target().id().javaType() && field(idClass, first.name()) == null)
                    || BasicTypes.isStandard(idClass);
            return targets ? IdMapping.Kind.DERIVED : IdMapping.Kind.ID_CLASS;
        }
        if (idClass != null && !(count == 1 && idClass == BasicTypes.boxed(first.javaType()))) {
            return IdMapping.Kind.ID_CLASS;
        }
        return first instanceof EmbeddedAttribute ? IdMapping.Kind.EMBEDDED : IdMapping.Kind.BASIC;
    }

    private ToOneAttribute mapsId(Place place, List<Place> idPlaces, boolean idClass) {
        Place id = idPlaces.get(0);
        ToOneAttribute attribute = attributes.mapsId(place, declared -> {
            if (!idClass && BasicTypes.isStandard(id.rawType())) {
                return "";
            }
            // With no name, it fills the whole id or, in an id of another class, the part of its own name.
            EntityDraft target = binding.entities.get(place.rawType());
            boolean whole = target == null || target.mapping.id().javaType() == id.rawType();
            return declared.isEmpty() && !whole && field(id.rawType(), place.name()) != null ? place.name() : declared;
        });
        String part = Objects.requireNonNull(attribute.mapsId());
        String prefix = part.isEmpty() ? id.name() : (idClass ? "" : id.name() + ".") + part;
        List<String> paths = new ArrayList<>();
        leafPaths(attribute.target().id().shape(), prefix, paths);
        for (int i = 0; i < paths.size(); i++) {
            place.draft()
                    .derivedColumns
                    .putIfAbsent(paths.get(i), attribute.columns().get(i));
        }
        place.draft().attributes.put(place.name(), attribute);
        return attribute;
    }

    private static void leafPaths(IdShape shape, String prefix, List<String> paths) {
        if (shape instanceof IdShape.Composite composite) {
            composite
                    .parts()
                    .forEach(part -> leafPaths(
                            part.shape(), prefix + "." + part.property().name(), paths));
        } else {
            paths.add(prefix);
        }
    }

    private static IdShape shapeOf(Attribute attribute) {
        if (attribute instanceof ToOneAttribute toOne) {
            return toOne.target().id().shape();
        }
        if (attribute instanceof EmbeddedAttribute embedded) {
            List<IdShape.Part> parts = new ArrayList<>();
            for (Attribute each : embedded.embeddable().attributes()) {
                EntityMapping entity = each instanceof ToOneAttribute toOne ? toOne.target() : null;
                parts.add(new IdShape.Part(each.property(), shapeOf(each), entity));
            }
            return new IdShape.Composite(embedded.javaType(), parts);
        }
        return new IdShape.Single(((BasicAttribute) attribute).type());
    }

    /** Matches an id class with the id attributes, which it puts in a record's order. */
    private static IdShape mirror(Class<?> entity, Class<?> idClass, List<Attribute> attributes) {
        if (idClass.isRecord()) {
            List<String> order = Arrays.stream(idClass.getRecordComponents())
                    .map(RecordComponent::getName)
                    .toList();
            if (order.size() != attributes.size()) {
                throw Binding.refuse(
                        entity,
                        "its id class has the components " + order + ", but its id attributes are " + attributes
                                + ". Make them the same.");
            }
            attributes.sort(Comparator.comparingInt(attribute -> order.indexOf(attribute.name())));
        } else {
            EntityBinder.requireConstructor(idClass);
        }
        List<IdShape.Part> parts = new ArrayList<>();
        for (Attribute attribute : attributes) {
            Property property = counterpart(entity, idClass, attribute);
            IdShape shape = shapeOf(attribute);
            Class<?> held = BasicTypes.boxed(property.type());
            boolean holdsId = held.isAssignableFrom(shape.javaType());
            if (!holdsId && !(attribute instanceof ToOneAttribute && held.isAssignableFrom(attribute.javaType()))) {
                throw Binding.refuse(
                        entity,
                        property + " is a " + held.getSimpleName() + ", but it stands for " + attribute + ". Make it a "
                                + shape.javaType().getSimpleName() + ".");
            }
            parts.add(new IdShape.Part(property, shape, holdsId ? null : ((ToOneAttribute) attribute).target()));
        }
        return new IdShape.Composite(idClass, parts);
    }

    private static Property counterpart(Class<?> entity, Class<?> idClass, Attribute attribute) {
        Field field = field(idClass, attribute.name());
        if (field != null && field.trySetAccessible()) {
            return new Property(attribute.name(), field, null, field.getType());
        }
        Method getter = null;
        Method setter = null;
        for (Method method : idClass.getMethods()) {
            if (method.getParameterCount() == 1 && method.getName().equalsIgnoreCase("set" + attribute.name())) {
                setter = method;
            } else if (method.getParameterCount() == 0
                    && method.getName().matches("(?i)(get|is)\\Q" + attribute.name())) {
                getter = method;
            }
        }
        if (getter == null || setter == null || !getter.trySetAccessible() || !setter.trySetAccessible()) {
            throw Binding.refuse(
                    entity,
                    "its id class " + idClass.getName() + " has no attribute '" + attribute.name()
                            + "'. Give it one for each id attribute.");
        }
        return new Property(attribute.name(), getter, setter, getter.getReturnType());
    }

    private static @Nullable Field field(Class<?> type, String name) {
        for (Class<?> owner = type; owner != null; owner = owner.getSuperclass()) {
            for (Field field : owner.getDeclaredFields()) {
                if (field.getName().equals(name) && !Modifier.isStatic(field.getModifiers())) {
                    return field;
                }
            }
        }
        return null;
    }
}
