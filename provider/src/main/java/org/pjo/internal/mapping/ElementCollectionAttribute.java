package org.pjo.internal.mapping;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A collection of basic or embedded values, one to a row of a collection table. */
public final class ElementCollectionAttribute extends PluralAttribute {
    private @Nullable Reference toSource;
    private @Nullable Attribute element;

    /** Makes the attribute, which {@link #store} completes once the ids of all entities are known. */
    public ElementCollectionAttribute(Site site, Kind kind, Class<?> elementType, @Nullable Class<?> keyType) {
        super(site, kind, elementType, keyType);
    }

    /** Completes the attribute while the model is built. */
    public void store(Reference toSource, Attribute element) {
        this.toSource = toSource;
        this.element = element;
    }

    /** Returns the collection table. */
    public MappedTable table() {
        return toSource().table();
    }

    /** Returns the {@link BasicAttribute} or {@link EmbeddedAttribute} that describes an element in its row. */
    public Attribute element() {
        return Objects.requireNonNull(element);
    }

    @Override
    public Reference toSource() {
        return Objects.requireNonNull(toSource);
    }
}
