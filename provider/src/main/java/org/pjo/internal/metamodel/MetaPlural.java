package org.pjo.internal.metamodel;

import jakarta.persistence.metamodel.CollectionAttribute;
import jakarta.persistence.metamodel.ListAttribute;
import jakarta.persistence.metamodel.MapAttribute;
import jakarta.persistence.metamodel.PluralAttribute;
import jakarta.persistence.metamodel.PluralAttribute.CollectionType;
import jakarta.persistence.metamodel.SetAttribute;
import jakarta.persistence.metamodel.Type;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** An attribute that holds a collection or a map. The specification has one interface for each kind. */
abstract class MetaPlural<X, C, E> extends MetaAttribute<X, C> implements PluralAttribute<X, C, E> {
    private final CollectionType collectionType;
    private final Type<E> elementType;

    private MetaPlural(Declaration<X> declaration, CollectionType collectionType, Type<E> elementType) {
        super(declaration);
        this.collectionType = collectionType;
        this.elementType = elementType;
    }

    @Override
    public CollectionType getCollectionType() {
        return collectionType;
    }

    @Override
    public Type<E> getElementType() {
        return elementType;
    }

    @Override
    public boolean isCollection() {
        return true;
    }

    @Override
    public BindableType getBindableType() {
        return BindableType.PLURAL_ATTRIBUTE;
    }

    @Override
    public Class<E> getBindableJavaType() {
        return elementType.getJavaType();
    }

    static final class OfCollection<X, E> extends MetaPlural<X, Collection<E>, E> implements CollectionAttribute<X, E> {
        OfCollection(Declaration<X> declaration, Type<E> elementType) {
            super(declaration, CollectionType.COLLECTION, elementType);
        }
    }

    static final class OfSet<X, E> extends MetaPlural<X, Set<E>, E> implements SetAttribute<X, E> {
        OfSet(Declaration<X> declaration, Type<E> elementType) {
            super(declaration, CollectionType.SET, elementType);
        }
    }

    static final class OfList<X, E> extends MetaPlural<X, List<E>, E> implements ListAttribute<X, E> {
        OfList(Declaration<X> declaration, Type<E> elementType) {
            super(declaration, CollectionType.LIST, elementType);
        }
    }

    static final class OfMap<X, K, V> extends MetaPlural<X, Map<K, V>, V> implements MapAttribute<X, K, V> {
        private final Type<K> keyType;

        OfMap(Declaration<X> declaration, Type<K> keyType, Type<V> valueType) {
            super(declaration, CollectionType.MAP, valueType);
            this.keyType = keyType;
        }

        @Override
        public Class<K> getKeyJavaType() {
            return keyType.getJavaType();
        }

        @Override
        public Type<K> getKeyType() {
            return keyType;
        }
    }
}
