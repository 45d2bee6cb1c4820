package org.pjo.internal.criteria;

import jakarta.persistence.criteria.Path;
import jakarta.persistence.metamodel.Bindable;
import jakarta.persistence.metamodel.Type;
import org.pjo.internal.query.syntax.Expr;
import org.pjo.internal.query.syntax.Span;

/** The key of a joined map. */
final class KeyPath<K> extends PathTerm<K> {
    private final PathTerm<?> join;

    KeyPath(PathTerm<?> join, Type<K> keyType) {
        super(join.metamodel(), keyType.getJavaType(), keyType);
        this.join = join;
    }

    @Override
    Expr syntax(Translator translator) {
        return new Expr.PathCall(Expr.PathFunction.KEY, translator.syntax(join), Span.NONE);
    }

    @Override
    @SuppressWarnings("unchecked")
    public Bindable<K> getModel() {
        return navigated() instanceof Bindable<?> entity ? (Bindable<K>) entity : new Key<>((Class<K>) getJavaType());
    }

    @Override
    public Path<?> getParentPath() {
        return join;
    }

    @Override
    public String toString() {
        return "key(" + join + ")";
    }

    /** The metamodel has no attribute for a key. */
    private record Key<K>(Class<K> type) implements Bindable<K> {
        @Override
        public BindableType getBindableType() {
            return BindableType.SINGULAR_ATTRIBUTE;
        }

        @Override
        public Class<K> getBindableJavaType() {
            return type;
        }
    }
}
