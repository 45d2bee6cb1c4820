package org.pjo.internal.query.parse;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.query.function.Aggregates;
import org.pjo.internal.query.syntax.Expr;
import org.pjo.internal.query.syntax.InvalidQueryException;
import org.pjo.internal.query.syntax.Span;
import org.pjo.internal.text.Suggestions;

/** Builds what is written as a call. The grammar allows any call any special syntax; this checks which may have it. */
final class CallBuilder {
    private static final Set<String> FIELDS = Set.of(
            "year",
            "quarter",
            "month",
            "week",
            "day",
            "hour",
            "minute",
            "second",
            "date",
            "time",
            "day_of_month",
            "day_of_week",
            "day_of_year",
            "nanosecond",
            "epoch");

    private final String name;
    private final JpqlParser.CallContext call;
    private final Span span;
    /** The arguments in the order written, whatever words stand between them. */
    private final List<Expr> arguments = new ArrayList<>();

    CallBuilder(ExpressionBuilder expressions, String name, JpqlParser.CallContext call, Span span) {
        this.name = name;
        this.call = call;
        this.span = span;
        if (call.arguments() != null) {
            arguments.addAll(expressions.list(call.arguments().expression()));
            for (JpqlParser.ValueContext value : call.arguments().value()) {
                arguments.add(expressions.value(value));
            }
        }
    }

    /** Returns the collection inside {@code ELEMENTS(...)}, or else the expression itself. */
    static Expr elements(Expr expr) {
        return expr instanceof Expr.Call call
                        && call.name().equals("elements")
                        && call.arguments().size() == 1
                ? call.arguments().get(0)
                : expr;
    }

    /** Builds {@code 3 day} or, where it is a {@code measure}, {@code length by day}. */
    static Expr duration(Expr operand, Token unit, boolean measure, Span span) {
        String word = Source.lowerCase(unit);
        boolean months = word.equals("year") || word.equals("quarter") || word.equals("month");
        String function = measure ? "duration_in" : months ? "months" : "duration";
        return new Expr.Call(function, List.of(Expr.Literal.of(word, Source.span(unit)), operand), span);
    }

    Expr build(@Nullable Expr filter) {
        JpqlParser.ArgumentsContext written = call.arguments();
        boolean from = written != null && written.FROM() != null;
        boolean as = written != null && written.AS() != null;
        String aggregate = name.equals("any") || name.equals("some") ? "bool_or" : name;
        if (Aggregates.isAggregate(aggregate) && !from && !as) {
            require(call.STAR() == null ? !arguments.isEmpty() : name.equals("count"), name + "(expression)");
            if (arguments.size() == 1 && arguments.get(0) instanceof Expr.Row row) {
                return new Expr.Aggregate(aggregate, call.DISTINCT() != null, row.elements(), filter, span);
            }
            return new Expr.Aggregate(aggregate, call.DISTINCT() != null, arguments, filter, span);
        }
        if (call.STAR() != null || call.DISTINCT() != null || filter != null) {
            throw new InvalidQueryException(
                    "Only an aggregate function takes *, DISTINCT or FILTER, and " + name + "() is not one.", span);
        }
        if (as) {
            return withAs(written);
        }
        return from || call.TRIM_SIDE() != null ? withFrom(written) : plain();
    }

    private Expr withAs(JpqlParser.ArgumentsContext written) {
        Expr subject = arguments.get(0);
        if (name.equals("format") && written.STRING() != null) {
            Token pattern = written.STRING().getSymbol();
            return new Expr.Call(
                    name, List.of(subject, Expr.Literal.of(Literals.string(pattern), Source.span(pattern))), span);
        } else if (name.equals("treat") && written.dottedName() != null) {
            return new Expr.Treat(subject, StatementBuilder.entity(written.dottedName()), span);
        } else if (name.equals("cast") && written.dottedName() != null) {
            return new Expr.Cast(
                    subject,
                    CastTargets.named(Source.name(written.dottedName()), Source.span(written.dottedName())),
                    span);
        }
        throw new InvalidQueryException(
                "Unexpected AS in " + name + "().", Source.span(written.AS().getSymbol()));
    }

    private Expr withFrom(JpqlParser.ArgumentsContext written) {
        if (name.equals("trim") && written.FOR() == null && written.COMMA().isEmpty()) {
            String side = call.TRIM_SIDE() == null
                    ? "both"
                    : Source.lowerCase(call.TRIM_SIDE().getSymbol());
            String function = side.equals("leading") ? "ltrim" : side.equals("trailing") ? "rtrim" : "trim";
            if (arguments.size() == 1) {
                return new Expr.Call(function, arguments, span);
            }
            if (arguments.get(0) instanceof Expr.Literal literal
                    && literal.value() instanceof String text
                    && text.codePointCount(0, text.length()) != 1) {
                throw new InvalidQueryException("TRIM removes one character.", literal.span());
            }
            return new Expr.Call(function, List.of(arguments.get(1), arguments.get(0)), span);
        } else if (name.equals("extract") && arguments.size() == 2) {
            String field = word(arguments.get(0));
            if (!FIELDS.contains(field)) {
                throw new InvalidQueryException(
                        "Expected a field of a date or a time, such as YEAR or HOUR."
                                + Suggestions.didYouMean(field, FIELDS),
                        arguments.get(0).span());
            }
            return new Expr.Call(field, arguments.subList(1, 2), span);
        } else if (name.equals("substring") && arguments.size() > 1) {
            return new Expr.Call(name, arguments, span);
        }
        throw new InvalidQueryException(
                "Unexpected FROM in " + name + "(). A subquery needs its own parentheses.", span);
    }

    private Expr plain() {
        switch (name) {
            case "key", "value", "entry", "index", "size", "type", "id", "version" -> {
                require(arguments.size() == 1, name + "(path)");
                return new Expr.PathCall(
                        Expr.PathFunction.valueOf(name.toUpperCase(Locale.ROOT)), arguments.get(0), span);
            }
            case "object" -> {
                require(arguments.size() == 1 && arguments.get(0) instanceof Expr.Name, "object(alias)");
                return arguments.get(0);
            }
            case "function" -> {
                return function();
            }
            case "position" -> {
                if (arguments.size() == 1 && arguments.get(0) instanceof Expr.MemberOf in) {
                    return new Expr.Call(name, List.of(in.value(), in.collection()), span);
                }
                if (arguments.size() == 1
                        && arguments.get(0) instanceof Expr.InList in
                        && in.items().size() == 1) {
                    return new Expr.Call(name, List.of(in.value(), in.items().get(0)), span);
                }
            }
            case "timestampadd", "dateadd", "timestampdiff", "datediff" -> quoteUnit(0);
            case "trunc", "truncate" -> quoteUnit(1);
            case "cast" -> require(false, "cast(expression as Type)");
            case "treat" -> require(false, "treat(path as Entity)");
            case "extract" -> require(false, "extract(field from expression)");
            default -> {}
        }
        return new Expr.Call(name, arguments, span);
    }

    private Expr function() {
        if (!arguments.isEmpty()
                && arguments.get(0) instanceof Expr.Literal literal
                && literal.value() instanceof String text) {
            String function = text.toLowerCase(Locale.ROOT);
            List<Expr> rest = arguments.subList(1, arguments.size());
            return Aggregates.isAggregate(function)
                    ? new Expr.Aggregate(function, false, rest, null, span)
                    : new Expr.Call(function, rest, span);
        }
        throw new InvalidQueryException("Write this as function('name', arguments).", span);
    }

    /** Turns a unit of time that is written as a bare word into a string. */
    private void quoteUnit(int index) {
        if (index < arguments.size() && Keywords.UNITS.contains(word(arguments.get(index)))) {
            arguments.set(
                    index,
                    Expr.Literal.of(
                            word(arguments.get(index)), arguments.get(index).span()));
        }
    }

    private static String word(Expr expr) {
        return expr instanceof Expr.Name bare ? bare.name().toLowerCase(Locale.ROOT) : "";
    }

    private void require(boolean wellFormed, String form) {
        if (!wellFormed) {
            throw new InvalidQueryException("Write this as " + form + ".", span);
        }
    }
}
