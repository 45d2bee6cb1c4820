package org.pjo.internal.query.analysis;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.query.syntax.Expr;
import org.pjo.internal.query.syntax.InvalidQueryException;
import org.pjo.internal.query.syntax.Statement;
import org.pjo.internal.query.tree.Query;
import org.pjo.internal.query.tree.Term;
import org.pjo.internal.query.tree.Terms;

/** Resolves {@code ORDER BY}, {@code LIMIT} and {@code OFFSET}. */
final class Windows {
    private Windows() {}

    static Query.Window resolve(Scope scope, Statement.Query query, List<Selection.Item> items) {
        List<Query.SortKey> keys = new ArrayList<>();
        for (Statement.Order order : query.orderBy()) {
            boolean nullsFirst = order.nulls() == Statement.Nulls.DEFAULT
                    ? !order.descending()
                    : order.nulls() == Statement.Nulls.FIRST;
            for (Term term : key(scope, order.expr(), items, query instanceof Statement.SetOperation)
                    .terms()) {
                keys.add(new Query.SortKey(Terms.collated(term), order.descending(), nullsFirst));
            }
        }
        return new Query.Window(keys, count(scope, query.offset()), count(scope, query.limit()));
    }

    private static Value key(Scope scope, Expr expr, List<Selection.Item> items, boolean combined) {
        Selection.Item placed = atPosition(expr, items);
        if (placed != null) {
            return placed.value();
        }
        Value named = expr instanceof Expr.Name name ? scope.resultVariables.get(name.name()) : null;
        if (named != null) {
            return named;
        }
        // The aliases of a set operation's sides are out of reach, so a path can only repeat a select item.
        String path = Expr.Attribute.dotted(expr);
        for (Selection.Item item : combined ? items : List.<Selection.Item>of()) {
            String selected = item.expr() == null ? null : Expr.Attribute.dotted(item.expr());
            if (expr.equals(item.expr())
                    || (path != null && selected != null && (selected.equals(path) || selected.endsWith("." + path)))) {
                return item.value();
            }
        }
        return Expressions.value(scope, expr);
    }

    /** Returns the select item that a number in the text stands for, or null for any other expression. */
    static Selection.@Nullable Item atPosition(Expr expr, List<Selection.Item> items) {
        if (!(expr instanceof Expr.Literal literal
                && literal.value() instanceof Integer position
                && expr.span().isKnown())) {
            return null;
        } else if (position < 1 || position > items.size()) {
            throw new InvalidQueryException(
                    "There is no select item " + position + ". They are numbered from 1 to " + items.size() + ".",
                    expr.span());
        }
        return items.get(position - 1);
    }

    private static @Nullable Term count(Scope scope, @Nullable Expr expr) {
        if (expr == null) {
            return null;
        }
        Value value = Expressions.value(new Scope(scope.analysis, null), expr);
        return Operands.align(Value.Basic.of(Terms.NULL, Integer.class), value, expr.span())
                .right()
                .get(0);
    }
}
