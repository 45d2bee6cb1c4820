package org.pjo.internal.metamodel;

import jakarta.persistence.metamodel.IdentifiableType;
import jakarta.persistence.metamodel.SingularAttribute;
import jakarta.persistence.metamodel.Type;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The id, version and supertype of an entity or a mapped superclass. */
abstract class MetaIdentifiable<X> extends MetaManaged<X> implements IdentifiableType<X> {
    private final @Nullable MetaIdentifiable<? super X> supertype;
    private final @Nullable Class<?> idClass;

    MetaIdentifiable(Class<X> javaType, @Nullable MetaIdentifiable<? super X> supertype, @Nullable Class<?> idClass) {
        super(javaType);
        this.supertype = supertype;
        this.idClass = idClass;
    }

    @Override
    public <Y> SingularAttribute<? super X, Y> getId(Class<Y> type) {
        return holding(id(), type);
    }

    @Override
    public <Y> SingularAttribute<X, Y> getDeclaredId(Class<Y> type) {
        return holding(getDeclaredSingularAttribute(id().getName()), type);
    }

    @Override
    public <Y> SingularAttribute<? super X, Y> getVersion(Class<Y> type) {
        return holding(version(), type);
    }

    @Override
    public <Y> SingularAttribute<X, Y> getDeclaredVersion(Class<Y> type) {
        return holding(getDeclaredSingularAttribute(version().getName()), type);
    }

    @Override
    public @Nullable IdentifiableType<? super X> getSupertype() {
        return supertype;
    }

    @Override
    public boolean hasSingleIdAttribute() {
        return idClass == null && idAttributes().size() == 1;
    }

    @Override
    public boolean hasVersionAttribute() {
        return findVersion() != null;
    }

    @Override
    public Set<SingularAttribute<? super X, ?>> getIdClassAttributes() {
        Set<SingularAttribute<? super X, ?>> attributes = idAttributes();
        if (idClass == null && attributes.size() < 2) {
            throw new IllegalArgumentException(getJavaType().getSimpleName() + " has no id class.");
        }
        return attributes;
    }

    /** Returns null for a mapped superclass that leaves the id to its subclasses. */
    @Override
    public @Nullable Type<?> getIdType() {
        if (idClass != null) {
            return new MetaBasic<>(idClass);
        }
        return hasSingleIdAttribute() ? id().getType() : null;
    }

    private SingularAttribute<? super X, ?> id() {
        if (!hasSingleIdAttribute()) {
            throw new IllegalArgumentException(getJavaType().getSimpleName()
                    + (idAttributes().isEmpty()
                            ? " has no id attribute."
                            : " has an id class. Use getIdClassAttributes()."));
        }
        return idAttributes().iterator().next();
    }

    private Set<SingularAttribute<? super X, ?>> idAttributes() {
        Set<SingularAttribute<? super X, ?>> attributes = getSingularAttributes();
        attributes.removeIf(attribute -> !attribute.isId());
        return attributes;
    }

    private SingularAttribute<? super X, ?> version() {
        SingularAttribute<? super X, ?> version = findVersion();
        if (version == null) {
            throw new IllegalArgumentException(getJavaType().getSimpleName() + " has no version attribute.");
        }
        return version;
    }

    private @Nullable SingularAttribute<? super X, ?> findVersion() {
        for (SingularAttribute<? super X, ?> attribute : getSingularAttributes()) {
            if (attribute.isVersion()) {
                return attribute;
            }
        }
        return null;
    }
}
