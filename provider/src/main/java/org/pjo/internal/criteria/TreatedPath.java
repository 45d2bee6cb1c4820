package org.pjo.internal.criteria;

import jakarta.persistence.criteria.Path;
import jakarta.persistence.metamodel.Bindable;
import jakarta.persistence.metamodel.EntityType;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.query.syntax.Expr;
import org.pjo.internal.query.syntax.Span;

/** A path seen as one of a subclass. */
final class TreatedPath<X> extends PathTerm<X> {
    private final PathTerm<?> path;
    private final EntityType<X> subtype;

    TreatedPath(PathTerm<?> path, EntityType<X> subtype) {
        super(path.metamodel(), subtype.getJavaType(), subtype);
        this.path = path;
        this.subtype = subtype;
    }

    @Override
    Expr syntax(Translator translator) {
        return new Expr.Treat(translator.syntax(path), Translator.entity(subtype), Span.NONE);
    }

    @Override
    public Bindable<X> getModel() {
        return subtype;
    }

    @Override
    public @Nullable Path<?> getParentPath() {
        return path.getParentPath();
    }

    @Override
    public String toString() {
        return "treat(" + path + " as " + subtype.getName() + ")";
    }
}
