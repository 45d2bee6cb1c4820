package org.pjo.internal.criteria;

import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.Path;
import jakarta.persistence.metamodel.Attribute;
import jakarta.persistence.metamodel.EntityType;
import jakarta.persistence.metamodel.ManagedType;
import jakarta.persistence.metamodel.MapAttribute;
import jakarta.persistence.metamodel.Metamodel;
import jakarta.persistence.metamodel.PluralAttribute;
import jakarta.persistence.metamodel.SingularAttribute;
import jakarta.persistence.metamodel.Type;
import java.util.Collection;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.query.syntax.Expr;
import org.pjo.internal.query.syntax.Span;

/** An expression that can be navigated: a root, a join, or a path from one. */
abstract class PathTerm<X> extends Term<X> implements Path<X> {
    private final Metamodel metamodel;
    private final Type<?> type;

    /** Takes the type that navigation continues from, which for a collection is that of its elements. */
    PathTerm(Metamodel metamodel, Class<?> javaType, Type<?> type) {
        super(javaType);
        this.metamodel = metamodel;
        this.type = type;
    }

    static Type<?> target(Attribute<?, ?> attribute) {
        return attribute instanceof PluralAttribute<?, ?, ?> plural
                ? plural.getElementType()
                : ((SingularAttribute<?, ?>) attribute).getType();
    }

    /**
     * Attributes are taken by name, because a static metamodel class holds those of the factory that started last, and
     * because an attribute of a generic superclass has a more exact type in the entity.
     */
    static String nameOf(@Nullable Attribute<?, ?> attribute) {
        if (attribute == null) {
            throw new IllegalArgumentException("The attribute is null. If it is a field of a static metamodel class, "
                    + "check that the class is in its entity's package and that the entity is in this unit.");
        }
        return attribute.getName();
    }

    final Metamodel metamodel() {
        return metamodel;
    }

    final Type<?> navigated() {
        return type;
    }

    /** Finds an attribute of this path's type or, as Hibernate allows, of just one of its subclasses. */
    final Attribute<?, ?> attribute(String name) {
        if (!(type instanceof ManagedType<?> managed)) {
            throw new IllegalStateException(this + " is a " + type.getJavaType().getSimpleName()
                    + ", a basic type, so it has no attribute '" + name + "'.");
        }
        try {
            return managed.getAttribute(name);
        } catch (IllegalArgumentException missing) {
            Set<Attribute<?, ?>> found = new HashSet<>();
            for (EntityType<?> entity : metamodel.getEntities()) {
                if (type.getJavaType().isAssignableFrom(entity.getJavaType())) {
                    entity.getAttributes().stream()
                            .filter(a -> a.getName().equals(name))
                            .forEach(found::add);
                }
            }
            if (found.size() != 1) {
                throw missing;
            }
            return found.iterator().next();
        }
    }

    /** Returns the syntax of the step from this path to an attribute that {@link #attribute} found. */
    final Expr step(Attribute<?, ?> attribute, Translator translator) {
        Expr base = translator.syntax(this);
        if (attribute.getDeclaringType() instanceof EntityType<?> owner
                && !owner.getJavaType().isAssignableFrom(type.getJavaType())) {
            base = new Expr.Treat(base, Translator.entity(owner), Span.NONE);
        }
        return new Expr.Attribute(base, attribute.getName(), Span.NONE);
    }

    /** Checks the target of a treat(). */
    final <T> EntityType<T> subtype(Class<T> subclass) {
        EntityType<T> entity = metamodel.entity(subclass);
        if (!type.getJavaType().isAssignableFrom(subclass) && !subclass.isAssignableFrom(type.getJavaType())) {
            throw new IllegalArgumentException("Cannot treat " + this + " as " + entity.getName()
                    + ", which is not a subclass of " + type.getJavaType().getSimpleName() + ".");
        }
        return entity;
    }

    /** Returns this path as one of a subclass. */
    <T> PathTerm<T> treatedAs(Class<T> subclass) {
        return new TreatedPath<>(this, subtype(subclass));
    }

    @Override
    public <Y> Path<Y> get(String attributeName) {
        return new AttributePath<>(this, attribute(attributeName));
    }

    @Override
    public <Y> Path<Y> get(SingularAttribute<? super X, Y> attribute) {
        return get(nameOf(attribute));
    }

    @Override
    public <E, C extends Collection<E>> Expression<C> get(PluralAttribute<? super X, C, E> collection) {
        return get(nameOf(collection));
    }

    @Override
    public <K, V, M extends Map<K, V>> Expression<M> get(MapAttribute<? super X, K, V> map) {
        return get(nameOf(map));
    }

    @Override
    public Expression<Class<? extends X>> type() {
        if (!(type instanceof EntityType<?>)) {
            return new Value<>(type.getJavaType());
        }
        return Computed.ofPath(Class.class, Expr.PathFunction.TYPE, this);
    }
}
