package org.pjo.internal.criteria;

import jakarta.persistence.criteria.Path;
import jakarta.persistence.metamodel.Attribute;
import jakarta.persistence.metamodel.Bindable;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.query.syntax.Expr;

/** One step from a path to an attribute. */
final class AttributePath<X> extends PathTerm<X> {
    private final PathTerm<?> parent;
    private final Attribute<?, ?> attribute;

    AttributePath(PathTerm<?> parent, Attribute<?, ?> attribute) {
        super(parent.metamodel(), attribute.getJavaType(), target(attribute));
        this.parent = parent;
        this.attribute = attribute;
    }

    boolean isPlural() {
        return attribute.isCollection();
    }

    @Override
    Expr syntax(Translator translator) {
        return parent.step(attribute, translator);
    }

    @Override
    @SuppressWarnings("unchecked")
    public Bindable<X> getModel() {
        return (Bindable<X>) attribute;
    }

    @Override
    public Path<?> getParentPath() {
        return parent;
    }

    /** Applications call get() again for each use, also to look a column up in a tuple. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof AttributePath<?> that && attribute.equals(that.attribute) && parent.equals(that.parent);
    }

    @Override
    public int hashCode() {
        return 31 * parent.hashCode() + attribute.hashCode();
    }

    @Override
    public String toString() {
        return parent + "." + attribute.getName();
    }
}
