package org.pjo.internal.mapping.bind;

import jakarta.persistence.AttributeConverter;
import jakarta.persistence.Basic;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Lob;
import jakarta.persistence.MapKeyEnumerated;
import jakarta.persistence.MapKeyTemporal;
import jakarta.persistence.Temporal;
import jakarta.persistence.TemporalType;
import jakarta.persistence.Version;
import java.io.Serializable;
import java.lang.reflect.Type;
import java.util.Collection;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.type.ArrayForm;
import org.pjo.internal.type.BasicType;
import org.pjo.internal.type.BasicTypes;
import org.pjo.internal.type.Form;
import org.pjo.store.internal.definition.ColumnType;

/** Chooses the basic type of an attribute, element or map key. */
@SuppressWarnings("deprecation") // Temporal is deprecated, and applications still use it.
final class TypeResolver {
    private final Binding binding;
    private final Converters converters;

    TypeResolver(Binding binding) {
        this.binding = binding;
        this.converters = new Converters(binding.sources);
    }

    BasicType resolve(Place place) {
        if (Converters.convertsElements(place)) {
            return array(place, place.type(), place.overrides());
        }
        EnumType enumerated = enumerated(place);
        TemporalType temporal = temporal(place);
        boolean managed = place.role() == Place.Role.ID || place.annotations().has(Version.class);
        boolean automatic =
                enumerated == null && temporal == null && !(managed && BasicTypes.isStandard(place.rawType()));
        Converters.Found converter = converters.find(place, automatic);
        if (converter == null) {
            return plain(place, place.type(), enumerated, temporal);
        }
        if (Generics.raw(converter.columnSide()) == Object.class) {
            throw place.refuse(converter.converter().getName()
                    + " does not say what it converts to. Declare a basic type, such as String, as its second type.");
        }
        @SuppressWarnings("unchecked") // Converters checked the class and its attribute type.
        Supplier<AttributeConverter<Object, Object>> instance =
                (Supplier<AttributeConverter<Object, Object>>) (Supplier<?>) binding.instanceOf(converter.converter());
        return BasicTypes.converted(
                place.rawType(), converter.converter(), instance, plain(place, converter.columnSide(), null, null));
    }

    private static @Nullable EnumType enumerated(Place place) {
        if (place.isMapKey()) {
            MapKeyEnumerated declared = place.annotations().get(MapKeyEnumerated.class);
            return declared == null ? null : declared.value();
        }
        Enumerated declared = place.annotations().get(Enumerated.class);
        if (declared == null && place.rawType().isEnum() && HibernateAnnotations.namesConstants(place.annotations())) {
            return EnumType.STRING;
        }
        return declared == null ? null : declared.value();
    }

    private static @Nullable TemporalType temporal(Place place) {
        if (place.isMapKey()) {
            MapKeyTemporal declared = place.annotations().get(MapKeyTemporal.class);
            return declared == null ? null : declared.value();
        }
        Temporal declared = place.annotations().get(Temporal.class);
        return declared == null ? null : declared.value();
    }

    private BasicType plain(Place place, Type type, @Nullable EnumType enumerated, @Nullable TemporalType temporal) {
        Class<?> raw = Generics.raw(type);
        String name = place.shortName();
        if (raw.isEnum()) {
            try {
                return BasicTypes.ofEnum(name, raw, enumerated);
            } catch (IllegalArgumentException e) {
                throw place.refuse(String.valueOf(e.getMessage()));
            }
        }
        if (temporal != null && BasicTypes.isLegacyDate(raw)) {
            return BasicTypes.legacyDate(name, raw, ColumnType.valueOf(temporal.name()));
        }
        if (BasicTypes.isStandard(raw)) {
            return BasicTypes.standard(name, raw);
        }
        Class<?> owner = owner(place);
        if (raw == Class.class) {
            return BasicTypes.ofClass(name, owner);
        }
        return composite(place, type, owner);
    }

    private BasicType composite(Place place, Type type, Class<?> owner) {
        Class<?> raw = Generics.raw(type);
        Form.Encoding asked = HibernateAnnotations.encoding(place);
        if (asked == Form.Encoding.JSON) {
            try {
                return BasicTypes.json(place.shortName(), type, raw, owner);
            } catch (IllegalArgumentException e) {
                throw place.refuse(String.valueOf(e.getMessage()));
            }
        }
        if (asked != Form.Encoding.SERIAL
                && ArrayForm.suits(raw)
                && BasicTypes.isStandard(Generics.raw(Generics.element(type)))) {
            return array(place, type, Overrides.NONE);
        }
        checkSerializable(place, type);
        return BasicTypes.serialized(place.shortName(), type, raw, owner);
    }

    private BasicType array(Place place, Type type, Overrides ofElements) {
        BasicType element = resolve(place.part(Generics.element(type), ofElements, place.table(), place.role()));
        return BasicTypes.array(place.shortName(), type, Generics.raw(type), owner(place), element);
    }

    private static Class<?> owner(Place place) {
        return (place.entity() == null ? place.owner() : place.draft().mapping).javaType();
    }

    private void checkSerializable(Place place, Type type) {
        Class<?> raw = Generics.raw(type);
        if (binding.sources.on(raw).has(Entity.class)) {
            throw place.refuse(raw.getSimpleName() + " is an entity. Mark the attribute "
                    + (place.index() < 0 ? "@OneToMany or @ManyToMany." : "@ManyToOne or @OneToOne."));
        }
        Class<?> held = raw.isArray() ? raw.getComponentType() : null;
        boolean container = Collection.class.isAssignableFrom(raw) || Map.class.isAssignableFrom(raw);
        if (container) {
            held = Generics.raw(Generics.argument(type, Map.class.isAssignableFrom(raw) ? 1 : 0));
        }
        if (held != null && binding.sources.on(held).has(Entity.class)) {
            throw place.refuse("it holds entities. Make it a collection that is marked @OneToMany or @ManyToMany.");
        }
        boolean deliberate = place.annotations().has(Lob.class)
                || place.annotations().has(Basic.class)
                || HibernateAnnotations.has(place.annotations(), "JdbcTypeCode");
        if (held != null && !deliberate && binding.sources.on(held).has(Embeddable.class)) {
            throw place.refuse("it holds embeddables. Make it a collection that is marked @ElementCollection.");
        }
        boolean serializable = (held == null || (container && !raw.isInterface()))
                ? Serializable.class.isAssignableFrom(raw)
                : deliberate || held.isPrimitive() || Serializable.class.isAssignableFrom(held);
        if (!serializable) {
            throw place.refuse(raw.getTypeName() + " is not a basic type, an embeddable or Serializable."
                    + " Give it a converter, make it @Embeddable, or mark the attribute @Transient.");
        }
    }
}
