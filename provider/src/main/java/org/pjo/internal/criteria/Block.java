package org.pjo.internal.criteria;

import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.From;
import jakarta.persistence.criteria.Join;
import jakarta.persistence.criteria.Root;
import jakarta.persistence.metamodel.Metamodel;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.query.syntax.Expr;
import org.pjo.internal.query.syntax.Span;
import org.pjo.internal.query.syntax.Statement;

/** The clauses that a query and a subquery share. */
final class Block {
    final Metamodel metamodel;

    @Nullable
    Condition where;

    @Nullable
    Condition having;

    boolean distinct;

    private final FromClause from = new FromClause();
    private List<Term<?>> grouping = List.of();

    Block(Metamodel metamodel) {
        this.metamodel = metamodel;
    }

    <X> Root<X> from(Class<X> entityClass) {
        RootTerm<X> root = RootTerm.of(metamodel, entityClass);
        from.add(root, false);
        return root;
    }

    @SuppressWarnings("unchecked")
    <F extends From<?, ?>> F correlate(F outer) {
        FromTerm<?, ?> inner = ((FromTerm<?, ?>) Term.of(outer)).correlated();
        from.add(inner, true);
        return (F) inner;
    }

    /** Takes over the joins of an enclosing statement's root. */
    void correlateWithJoins(RootTerm<?> outer) {
        from.add(outer, true);
    }

    void groupBy(List<Expression<?>> expressions) {
        grouping = Term.operands(expressions);
    }

    List<Expression<?>> grouping() {
        return new ArrayList<>(grouping);
    }

    boolean isEmpty() {
        return from.starts().isEmpty();
    }

    Set<Root<?>> roots() {
        Set<Root<?>> roots = new LinkedHashSet<>();
        for (FromTerm<?, ?> start : from.starts()) {
            if (start instanceof RootTerm<?> root) {
                roots.add(root);
            }
        }
        return roots;
    }

    Set<Join<?, ?>> correlatedJoins() {
        Set<Join<?, ?>> joins = new LinkedHashSet<>();
        for (FromTerm<?, ?> start : from.starts()) {
            if (start instanceof JoinTerm<?, ?> join) {
                joins.add(join);
            }
        }
        return joins;
    }

    /** Returns the root that a block with no selection gives: its only one, or the only one of the result type. */
    @Nullable
    Term<?> soleRoot(Class<?> resultType) {
        List<FromTerm<?, ?>> candidates = from.starts();
        if (candidates.size() > 1) {
            candidates.removeIf(start -> !resultType.isAssignableFrom(start.getJavaType()));
        }
        return candidates.size() == 1 ? candidates.get(0) : null;
    }

    /** Translates the block; the items are asked for once its variables are in scope. */
    Statement.Select syntax(Translator translator, Supplier<List<Statement.Item>> selection, List<SortKey> ordering) {
        if (isEmpty() && translator.isStrict()) {
            throw new IllegalArgumentException("A subquery has no root. Call from() or correlate() on it.");
        }
        translator.descend();
        from.declare(translator);
        boolean outer = translator.shareEqualValues(false);
        Expr restriction = translator.optional(where);
        translator.shareEqualValues(distinct || !grouping.isEmpty());
        List<Statement.Item> items = selection.get();
        List<Expr> groups = translator.syntax(grouping);
        Expr groupRestriction = translator.optional(having);
        List<Statement.Order> orders = new ArrayList<>(ordering.size());
        for (SortKey key : ordering) {
            orders.add(key.syntax(translator));
        }
        translator.shareEqualValues(false);
        Statement.Select select = new Statement.Select(
                distinct,
                items,
                from.syntax(translator),
                restriction,
                groups,
                groupRestriction,
                orders,
                null,
                null,
                Span.NONE);
        translator.shareEqualValues(outer);
        translator.ascend();
        return select;
    }
}
