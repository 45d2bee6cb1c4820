package org.pjo.internal.metamodel;

import jakarta.persistence.metamodel.Attribute;
import jakarta.persistence.metamodel.Bindable;
import jakarta.persistence.metamodel.CollectionAttribute;
import jakarta.persistence.metamodel.ListAttribute;
import jakarta.persistence.metamodel.ManagedType;
import jakarta.persistence.metamodel.MapAttribute;
import jakarta.persistence.metamodel.PluralAttribute;
import jakarta.persistence.metamodel.SetAttribute;
import jakarta.persistence.metamodel.SingularAttribute;
import java.lang.invoke.MethodType;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.text.Suggestions;

/**
 * The attribute look-ups that entities, mapped superclasses and embeddables share.
 *
 * <p>Types refer to each other in cycles, so the attributes are added after all types exist. Nothing changes once the
 * metamodel is published.
 */
abstract class MetaManaged<X> implements ManagedType<X> {
    private final Class<X> javaType;
    private final Map<String, Attribute<? super X, ?>> all = new LinkedHashMap<>();
    private final Map<String, Attribute<X, ?>> declared = new LinkedHashMap<>();

    MetaManaged(Class<X> javaType) {
        this.javaType = javaType;
    }

    @SuppressWarnings("unchecked")
    final void add(Attribute<?, ?> attribute) {
        all.put(attribute.getName(), (Attribute<? super X, ?>) attribute);
        if (attribute.getDeclaringType() == this) {
            declared.put(attribute.getName(), (Attribute<X, ?>) attribute);
        }
    }

    final @Nullable MetaAttribute<?, ?> find(String name) {
        return (MetaAttribute<?, ?>) all.get(name);
    }

    @Override
    public Class<X> getJavaType() {
        return javaType;
    }

    @Override
    public Set<Attribute<? super X, ?>> getAttributes() {
        return new LinkedHashSet<>(all.values());
    }

    @Override
    public Set<Attribute<X, ?>> getDeclaredAttributes() {
        return new LinkedHashSet<>(declared.values());
    }

    @Override
    public Set<SingularAttribute<? super X, ?>> getSingularAttributes() {
        return select(all, false);
    }

    @Override
    public Set<SingularAttribute<X, ?>> getDeclaredSingularAttributes() {
        return select(declared, false);
    }

    @Override
    public Set<PluralAttribute<? super X, ?, ?>> getPluralAttributes() {
        return select(all, true);
    }

    @Override
    public Set<PluralAttribute<X, ?, ?>> getDeclaredPluralAttributes() {
        return select(declared, true);
    }

    @Override
    public Attribute<? super X, ?> getAttribute(String name) {
        return lookUp(all, name, Attribute.class);
    }

    @Override
    public SingularAttribute<? super X, ?> getSingularAttribute(String name) {
        return lookUp(all, name, SingularAttribute.class);
    }

    @Override
    public <Y> SingularAttribute<? super X, Y> getSingularAttribute(String name, Class<Y> type) {
        return holding(getSingularAttribute(name), type);
    }

    @Override
    public CollectionAttribute<? super X, ?> getCollection(String name) {
        return lookUp(all, name, CollectionAttribute.class);
    }

    @Override
    public <E> CollectionAttribute<? super X, E> getCollection(String name, Class<E> elementType) {
        return holding(getCollection(name), elementType);
    }

    @Override
    public SetAttribute<? super X, ?> getSet(String name) {
        return lookUp(all, name, SetAttribute.class);
    }

    @Override
    public <E> SetAttribute<? super X, E> getSet(String name, Class<E> elementType) {
        return holding(getSet(name), elementType);
    }

    @Override
    public ListAttribute<? super X, ?> getList(String name) {
        return lookUp(all, name, ListAttribute.class);
    }

    @Override
    public <E> ListAttribute<? super X, E> getList(String name, Class<E> elementType) {
        return holding(getList(name), elementType);
    }

    @Override
    public MapAttribute<? super X, ?, ?> getMap(String name) {
        return lookUp(all, name, MapAttribute.class);
    }

    @Override
    public <K, V> MapAttribute<? super X, K, V> getMap(String name, Class<K> keyType, Class<V> valueType) {
        return holding(keyedBy(getMap(name), keyType), valueType);
    }

    @Override
    public Attribute<X, ?> getDeclaredAttribute(String name) {
        return lookUp(declared, name, Attribute.class);
    }

    @Override
    public SingularAttribute<X, ?> getDeclaredSingularAttribute(String name) {
        return lookUp(declared, name, SingularAttribute.class);
    }

    @Override
    public <Y> SingularAttribute<X, Y> getDeclaredSingularAttribute(String name, Class<Y> type) {
        return holding(getDeclaredSingularAttribute(name), type);
    }

    @Override
    public CollectionAttribute<X, ?> getDeclaredCollection(String name) {
        return lookUp(declared, name, CollectionAttribute.class);
    }

    @Override
    public <E> CollectionAttribute<X, E> getDeclaredCollection(String name, Class<E> elementType) {
        return holding(getDeclaredCollection(name), elementType);
    }

    @Override
    public SetAttribute<X, ?> getDeclaredSet(String name) {
        return lookUp(declared, name, SetAttribute.class);
    }

    @Override
    public <E> SetAttribute<X, E> getDeclaredSet(String name, Class<E> elementType) {
        return holding(getDeclaredSet(name), elementType);
    }

    @Override
    public ListAttribute<X, ?> getDeclaredList(String name) {
        return lookUp(declared, name, ListAttribute.class);
    }

    @Override
    public <E> ListAttribute<X, E> getDeclaredList(String name, Class<E> elementType) {
        return holding(getDeclaredList(name), elementType);
    }

    @Override
    public MapAttribute<X, ?, ?> getDeclaredMap(String name) {
        return lookUp(declared, name, MapAttribute.class);
    }

    @Override
    public <K, V> MapAttribute<X, K, V> getDeclaredMap(String name, Class<K> keyType, Class<V> valueType) {
        return holding(keyedBy(getDeclaredMap(name), keyType), valueType);
    }

    @Override
    public String toString() {
        return javaType.getName();
    }

    @SuppressWarnings("unchecked")
    private static <A> Set<A> select(Map<String, ? extends Attribute<?, ?>> attributes, boolean plural) {
        Set<A> selected = new LinkedHashSet<>();
        for (Attribute<?, ?> attribute : attributes.values()) {
            if (attribute.isCollection() == plural) {
                selected.add((A) attribute);
            }
        }
        return selected;
    }

    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
    private <A> A lookUp(Map<String, ? extends Attribute<?, ?>> attributes, String name, Class<?> kind) {
        Attribute<?, ?> attribute = attributes.get(name);
        if (attribute == null) {
            Attribute<?, ?> inherited = all.get(name);
            if (inherited != null) {
                throw new IllegalArgumentException(javaType.getSimpleName() + " does not declare '" + name
                        + "': it inherits it from " + inherited.getDeclaringType() + ".");
            }
            throw new IllegalArgumentException(javaType.getSimpleName() + " has no attribute '" + name + "'."
                    + Suggestions.didYouMean(String.valueOf(name), attributes.keySet()));
        }
        if (!kind.isInstance(attribute)) {
            throw new IllegalArgumentException(attribute + " is not a " + kind.getSimpleName() + ": its type is "
                    + attribute.getJavaType().getTypeName() + ".");
        }
        return (A) attribute;
    }

    /** Returns the attribute, retyped, if its values (or elements) are instances of the given type. */
    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
    static <A> A holding(Bindable<?> attribute, Class<?> type) {
        boolean declaredAs = attribute instanceof SingularAttribute<?, ?> singular && singular.getJavaType() == type;
        if (!declaredAs && !accepts(type, attribute.getBindableJavaType())) {
            throw new IllegalArgumentException(
                    attribute + " holds " + attribute.getBindableJavaType().getTypeName() + ", not " + type + ".");
        }
        return (A) attribute;
    }

    private static MapAttribute<?, ?, ?> keyedBy(MapAttribute<?, ?, ?> map, Class<?> keyType) {
        if (!accepts(keyType, map.getKeyJavaType())) {
            throw new IllegalArgumentException(
                    "The keys of " + map + " are " + map.getKeyJavaType().getTypeName() + ", not " + keyType + ".");
        }
        return map;
    }

    private static boolean accepts(@Nullable Class<?> wanted, Class<?> actual) {
        return wanted != null && boxed(wanted).isAssignableFrom(boxed(actual));
    }

    private static Class<?> boxed(Class<?> type) {
        return type.isPrimitive() ? MethodType.methodType(type).wrap().returnType() : type;
    }
}
