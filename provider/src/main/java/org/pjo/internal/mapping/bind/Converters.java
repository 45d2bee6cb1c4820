package org.pjo.internal.mapping.bind;

import jakarta.persistence.AttributeConverter;
import jakarta.persistence.Convert;
import jakarta.persistence.Converter;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.mapping.source.Sources;
import org.pjo.internal.type.ArrayForm;
import org.pjo.internal.type.BasicTypes;

/** Finds the attribute converter, if any, that applies at a place. */
final class Converters {
    private final List<Found> automatic = new ArrayList<>();

    /** A converter class with the two types that it converts between. */
    record Found(Class<?> converter, Type attributeSide, Type columnSide) {}

    Converters(Sources sources) {
        for (Class<?> type : sources.classes()) {
            Converter declared = sources.on(type).get(Converter.class);
            if (declared != null && declared.autoApply() && !Modifier.isAbstract(type.getModifiers())) {
                automatic.add(describe(type));
            }
        }
    }

    private static Found describe(Class<?> type) {
        if (!AttributeConverter.class.isAssignableFrom(type)) {
            throw Binding.refuse(type, "a converter must implement AttributeConverter.");
        }
        Generics generics = new Generics(type);
        Type[] variables = AttributeConverter.class.getTypeParameters();
        return new Found(type, generics.resolve(variables[0]), generics.resolve(variables[1]));
    }

    static boolean names(@Nullable Convert convert) {
        return convert != null
                && !convert.disableConversion()
                && convert.converter() != AttributeConverter.class
                && (Class<?>) convert.converter() != void.class;
    }

    /** Tells whether the place is an array or a collection that names a converter of its elements. */
    static boolean convertsElements(Place place) {
        Convert convert = place.overrides().conversion();
        if (convert == null || !names(convert) || !ArrayForm.suits(place.rawType())) {
            return false;
        }
        Class<?> accepted = Generics.raw(describe(convert.converter()).attributeSide());
        return !accepted.isAssignableFrom(place.rawType())
                && accepted == BasicTypes.boxed(Generics.raw(Generics.element(place.type())));
    }

    @Nullable
    Found find(Place place, boolean automaticAllowed) {
        Convert convert = place.overrides().conversion();
        Class<?> type = BasicTypes.boxed(place.rawType());
        if (convert != null && names(convert)) {
            Found found = describe(convert.converter());
            Class<?> accepted = Generics.raw(found.attributeSide());
            if (!accepted.isAssignableFrom(type) && !type.isAssignableFrom(accepted)) {
                throw place.refuse(found.converter().getName() + " converts " + accepted.getName() + ", not "
                        + type.getName() + ". Name a converter for that type.");
            }
            return found;
        }
        if (convert == null ? !automaticAllowed : convert.disableConversion()) {
            return null;
        }
        Found match = null;
        for (Found candidate : automatic) {
            if (!matches(candidate.attributeSide(), place.type())) {
                continue;
            }
            if (match != null) {
                throw place.refuse("both " + match.converter().getName() + " and "
                        + candidate.converter().getName() + " apply to it automatically. Choose one with @Convert.");
            }
            match = candidate;
        }
        return match;
    }

    private static boolean matches(Type converted, Type attribute) {
        Class<?> raw = Generics.raw(converted);
        if (raw != BasicTypes.boxed(Generics.raw(attribute))) {
            return false;
        }
        for (int i = 0; i < raw.getTypeParameters().length; i++) {
            Type argument = Generics.argument(converted, i);
            if (argument != Object.class && !matches(argument, Generics.argument(attribute, i))) {
                return false;
            }
        }
        return true;
    }
}
