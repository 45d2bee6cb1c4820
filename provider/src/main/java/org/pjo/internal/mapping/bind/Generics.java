package org.pjo.internal.mapping.bind;

import java.lang.reflect.GenericArrayType;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the type variables of a class and its supertypes stand for, seen from one subtype. */
final class Generics {
    private final Map<Type, Type> variables = new HashMap<>();

    /** A generic type whose arguments hold no variables and no wildcards. */
    private record Resolved(Class<?> raw, List<Type> arguments) implements ParameterizedType {
        @Override
        public Type[] getActualTypeArguments() {
            return arguments.toArray(new Type[0]);
        }

        @Override
        public Type getRawType() {
            return raw;
        }

        @Override
        public @Nullable Type getOwnerType() {
            return null;
        }
    }

    Generics(Type viewpoint) {
        collect(viewpoint);
    }

    private void collect(Type type) {
        Class<?> raw = raw(type);
        if (type instanceof ParameterizedType generic) {
            Type[] arguments = generic.getActualTypeArguments();
            for (int i = 0; i < arguments.length; i++) {
                variables.putIfAbsent(raw.getTypeParameters()[i], resolve(arguments[i]));
            }
        }
        if (raw.getSuperclass() != null) {
            collect(raw.getGenericSuperclass());
        }
        for (Type implemented : raw.getGenericInterfaces()) {
            collect(implemented);
        }
    }

    Type resolve(Type type) {
        if (type instanceof TypeVariable<?> variable) {
            return variables.getOrDefault(variable, raw(variable));
        }
        if (type instanceof WildcardType wildcard) {
            return resolve(wildcard.getUpperBounds()[0]);
        }
        if (type instanceof GenericArrayType array) {
            return raw(resolve(array.getGenericComponentType())).arrayType();
        }
        if (type instanceof ParameterizedType generic) {
            List<Type> arguments = new ArrayList<>();
            for (Type argument : generic.getActualTypeArguments()) {
                arguments.add(resolve(argument));
            }
            return new Resolved(raw(generic), arguments);
        }
        return type;
    }

    static Class<?> raw(Type type) {
        if (type instanceof ParameterizedType generic) {
            return (Class<?>) generic.getRawType();
        }
        return type instanceof TypeVariable<?> variable ? raw(variable.getBounds()[0]) : (Class<?>) type;
    }

    /** Returns the type of the elements of a resolved array or collection. */
    static Type element(Type type) {
        return raw(type).isArray() ? raw(type).getComponentType() : argument(type, 0);
    }

    /** Returns an argument of a resolved type, or {@code Object} if it is raw. */
    static Type argument(Type type, int position) {
        return type instanceof Resolved generic
                        && position < generic.arguments().size()
                ? generic.arguments().get(position)
                : Object.class;
    }
}
