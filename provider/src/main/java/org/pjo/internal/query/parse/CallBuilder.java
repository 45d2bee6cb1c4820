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
import org.pjo.internal.query.syntax.Statement;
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
            "week_of_month",
            "week_of_year",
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

    /** Builds {@code 3 day} or, where it is a {@code measure}, {@code length by day}. */
    static Expr duration(Expr operand, Token unit, boolean measure, Span span) {
        String word = Source.lowerCase(unit);
        boolean months = word.equals("year") || word.equals("quarter") || word.equals("month");
        String function = measure ? "duration_in" : months ? "months" : "duration";
        return new Expr.Call(function, List.of(Expr.Literal.of(word, Source.span(unit)), operand), span);
    }

    Expr build(List<Statement.Order> order, @Nullable Expr filter) {
        JpqlParser.ArgumentsContext written = call.arguments();
        boolean from = written != null && written.FROM() != null;
        boolean as = written != null && written.AS() != null;
        String aggregate = switch (name) {
            case "any", "some" -> "bool_or";
            case "all" -> "every";
            default -> name;
        };
        if (!order.isEmpty() && !Aggregates.joinsText(name)) {
            throw new InvalidQueryException("Only listagg() takes WITHIN GROUP.", Source.span(call.within()));
        } else if (Aggregates.isAggregate(aggregate) && !from && !as) {
            return aggregate(aggregate, order, filter);
        } else if (call.STAR() != null || call.DISTINCT() != null || filter != null) {
            throw new InvalidQueryException(
                    "Only an aggregate function takes *, DISTINCT or FILTER, and " + name + "() is not one.", span);
        } else if (as) {
            return withAs(written);
        }
        return from || call.TRIM_SIDE() != null ? withFrom(written) : plain();
    }

    private Expr aggregate(String function, List<Statement.Order> order, @Nullable Expr filter) {
        require(call.STAR() == null ? !arguments.isEmpty() : name.equals("count"), name + "(expression)");
        boolean distinct = call.DISTINCT() != null;
        if (arguments.size() == 1) {
            Expr.PathCall elements = Elements.call(arguments.get(0), call.arguments().start);
            if (elements != null
                    && !distinct
                    && filter == null
                    && List.of("min", "max", "sum", "avg").contains(name)) {
                return Elements.aggregate(name, elements, span);
            } else if (arguments.get(0) instanceof Expr.Row row && name.equals("count")) {
                return new Expr.Aggregate(function, distinct, row.elements(), filter, span);
            }
        }
        if (Aggregates.joinsText(name)) {
            require(arguments.size() <= 2, name + "(expression, separator)");
            if (arguments.size() == 1) {
                arguments.add(Expr.Literal.of(",", span));
            }
            for (Statement.Order key : order) {
                boolean nullsFirst = key.nulls() == Statement.Nulls.DEFAULT
                        ? !key.descending()
                        : key.nulls() == Statement.Nulls.FIRST;
                arguments.addAll(List.of(
                        key.expr(), Expr.Literal.of(key.descending(), span), Expr.Literal.of(nullsFirst, span)));
            }
        }
        return new Expr.Aggregate(function, distinct, arguments, filter, span);
    }

    private Expr withAs(JpqlParser.ArgumentsContext written) {
        Expr subject = arguments.get(0);
        JpqlParser.TypeContext type = written.type();
        if (name.equals("format") && type == null) {
            Token pattern = written.STRING().getSymbol();
            return new Expr.Call(
                    name, List.of(subject, Expr.Literal.of(Literals.string(pattern), Source.span(pattern))), span);
        } else if (name.equals("function") && type != null) {
            return CastTargets.cast(function(), type, span);
        } else if (name.equals("treat") && type != null) {
            require(arguments.size() == 1 && type.OPEN() == null, "treat(path as Entity)");
            return new Expr.Treat(subject, StatementBuilder.entity(type.dottedName()), span);
        } else if (name.equals("cast") && type != null) {
            require(arguments.size() == 1, "cast(expression as Type)");
            return CastTargets.cast(subject, type, span);
        }
        throw new InvalidQueryException(
                "Unexpected AS in " + name + "()." + Unsupported.inCall(name),
                Source.span(written.AS().getSymbol()));
    }

    private Expr withFrom(JpqlParser.ArgumentsContext written) {
        if (written.OF() != null && !name.equals("extract")) {
            throw new InvalidQueryException(
                    "Unexpected OF in " + name + "().", Source.span(written.OF().getSymbol()));
        } else if (name.equals("trim")
                && written.FOR() == null
                && written.COMMA().isEmpty()) {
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
            String field = word(arguments.get(0))
                    + (written.OF() == null
                            ? ""
                            : "_of_" + Source.lowerCase(written.NAME().getSymbol()));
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
                return ofPath(Expr.PathFunction.valueOf(name.toUpperCase(Locale.ROOT)));
            }
            case "element", "elements", "values" -> {
                return ofPath(Expr.PathFunction.VALUE);
            }
            case "indices", "keys" -> {
                return ofPath(Expr.PathFunction.INDEX);
            }
            case "fk" -> {
                return ofPath(Expr.PathFunction.ID);
            }
            case "minelement", "maxelement", "minindex", "maxindex" -> {
                Expr.PathFunction of = name.endsWith("index") ? Expr.PathFunction.INDEX : Expr.PathFunction.VALUE;
                return Elements.aggregate(name.substring(0, "min".length()), ofPath(of), span);
            }
            case "ordinal", "string" -> {
                require(arguments.size() == 1, name + "(enum)");
                return new Expr.Cast(arguments.get(0), name.equals("string") ? String.class : Integer.class, span);
            }
            case "rollup", "cube", "naturalid" ->
                throw new InvalidQueryException(name + "() is not supported." + Unsupported.inCall(name), span);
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

            case "cast" -> require(false, "cast(expression as Type)");
            case "treat" -> require(false, "treat(path as Entity)");
            case "extract" -> require(false, "extract(field from expression)");
            default -> quoteUnit(name, arguments);
        }
        return new Expr.Call(name, arguments, span);
    }

    private Expr.PathCall ofPath(Expr.PathFunction function) {
        require(arguments.size() == 1, name + "(path)");
        return new Expr.PathCall(function, arguments.get(0), span);
    }

    private Expr function() {
        if (!arguments.isEmpty()
                && arguments.get(0) instanceof Expr.Literal literal
                && literal.value() instanceof String text) {
            String function = text.toLowerCase(Locale.ROOT);
            List<Expr> rest = arguments.subList(1, arguments.size());
            quoteUnit(function, rest);
            return Aggregates.isAggregate(function)
                    ? new Expr.Aggregate(function, false, rest, null, span)
                    : new Expr.Call(function, rest, span);
        }
        throw new InvalidQueryException("Write this as function('name', arguments).", span);
    }

    /** Turns a unit of time that is written as a bare word into a string. */
    private static void quoteUnit(String function, List<Expr> arguments) {
        int index = switch (function) {
            case "timestampadd", "dateadd", "timestampdiff", "datediff", "date_trunc" -> 0;
            case "trunc", "truncate" -> 1;
            default -> arguments.size();
        };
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
