package org.pjo.internal.query.parse;

import java.util.List;
import java.util.Set;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.query.syntax.ComparisonOperator;
import org.pjo.internal.query.syntax.Expr;
import org.pjo.internal.query.syntax.From;
import org.pjo.internal.query.syntax.Span;
import org.pjo.internal.query.syntax.Statement;

/** Rewrites HQL's ways into a collection, such as {@code elements(a.items)} and {@code a.items[0]}, as subqueries. */
final class Elements {
    private static final Set<String> FUNCTIONS = Set.of("elements", "values", "indices", "keys");

    private Elements() {}

    static boolean isFunction(String word) {
        return FUNCTIONS.contains(word);
    }

    /** Returns the call if the expression that starts at a token is one of {@code elements()} and its kin. */
    static Expr.@Nullable PathCall call(Expr expr, Token start) {
        return expr instanceof Expr.PathCall call && isFunction(Source.lowerCase(start)) ? call : null;
    }

    /** Selects all the elements or all the indices. */
    static Statement.Query all(Expr.PathCall call) {
        return select(ofElement(call.function(), call.span()), call.path(), null, call.span());
    }

    /** Selects an aggregate of the elements or of the indices. */
    static Expr aggregate(String name, Expr.PathCall call, Span span) {
        Expr item = new Expr.Aggregate(name, false, List.of(ofElement(call.function(), span)), null, span);
        return new Expr.Subquery(select(item, call.path(), null, span), span);
    }

    /** Selects the element at an index or a key, which is null where there is none. */
    static Expr at(Expr collection, Expr index, Span span) {
        Expr match =
                new Expr.Comparison(ComparisonOperator.EQUAL, ofElement(Expr.PathFunction.INDEX, span), index, span);
        return new Expr.Subquery(select(ofElement(Expr.PathFunction.VALUE, span), collection, match, span), span);
    }

    private static Expr ofElement(Expr.PathFunction function, Span span) {
        return new Expr.PathCall(function, new Expr.Name(alias(span), span), span);
    }

    /** No name in a query can be this one, and no other subquery has it. */
    private static String alias(Span span) {
        return "element`" + span.start();
    }

    private static Statement.Query select(Expr item, Expr collection, @Nullable Expr where, Span span) {
        From from = new From(new From.Source.Path(collection, span), alias(span), List.of(), span);
        return new Statement.Select(
                false,
                List.of(new Statement.Item(item, null)),
                List.of(from),
                where,
                List.of(),
                null,
                List.of(),
                null,
                null,
                span);
    }
}
