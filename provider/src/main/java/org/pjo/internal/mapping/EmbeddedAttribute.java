package org.pjo.internal.mapping;

import java.util.List;

/** An attribute whose value is spread over its owner's columns. It reads as null when all of them are null. */
public final class EmbeddedAttribute extends Attribute {
    private final EmbeddableMapping embeddable;

    /** Makes the attribute. */
    public EmbeddedAttribute(Site site, EmbeddableMapping embeddable) {
        super(site);
        this.embeddable = embeddable;
    }

    /** Returns the embeddable as it is mapped here, with overrides applied. */
    public EmbeddableMapping embeddable() {
        return embeddable;
    }

    @Override
    public List<MappedColumn> columns() {
        return embeddable.attributes().stream()
                .flatMap(attribute -> attribute.columns().stream())
                .toList();
    }
}
