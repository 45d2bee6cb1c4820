package org.pjo.internal.query.parse;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.Date;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.pjo.internal.query.function.Types;
import org.pjo.internal.query.syntax.Expr;
import org.pjo.internal.query.syntax.InvalidQueryException;
import org.pjo.internal.query.syntax.Span;
import org.pjo.internal.text.Suggestions;

/** The names of the types in a {@code CAST}: a Java class, simple or qualified, or the usual name in SQL. */
final class CastTargets {
    private static final List<Class<?>> CLASSES = List.of(
            String.class,
            Integer.class,
            Long.class,
            Float.class,
            Double.class,
            Short.class,
            Byte.class,
            Boolean.class,
            Character.class,
            BigDecimal.class,
            BigInteger.class,
            Date.class,
            Time.class,
            Timestamp.class,
            LocalDate.class,
            LocalTime.class,
            LocalDateTime.class,
            Instant.class,
            OffsetDateTime.class,
            OffsetTime.class,
            ZonedDateTime.class,
            Duration.class,
            UUID.class);

    private CastTargets() {}

    /** Builds a cast. A length cuts a string, and a scale rounds a decimal. */
    static Expr cast(Expr operand, JpqlParser.TypeContext target, Span span) {
        Class<?> type = named(Source.name(target.dottedName()), Source.span(target.dottedName()));
        List<Expr> sizes = new ArrayList<>();
        for (TerminalNode size : target.NUMBER()) {
            sizes.add(Literals.number(size.getSymbol(), false, Source.span(size.getSymbol())));
        }
        if (sizes.isEmpty()) {
            return new Expr.Cast(operand, type, span);
        } else if (Types.isText(type) && sizes.size() == 1) {
            return new Expr.Call("left", List.of(new Expr.Cast(operand, String.class, span), sizes.get(0)), span);
        } else if (type == BigDecimal.class) {
            Expr scale = sizes.size() == 2 ? sizes.get(1) : Expr.Literal.of(0, span);
            return new Expr.Call("round", List.of(new Expr.Cast(operand, type, span), scale), span);
        }
        throw new InvalidQueryException(
                "Only a cast to String(length) or BigDecimal(precision, scale) takes a size.", Source.span(target));
    }

    private static Class<?> named(String name, Span span) {
        String word = name.toLowerCase(Locale.ROOT).replace("_", "");
        for (Class<?> type : CLASSES) {
            if (type.getSimpleName().equalsIgnoreCase(word) || type.getName().equals(name)) {
                return type;
            }
        }
        return switch (word) {
            case "text", "varchar" -> String.class;
            case "char" -> Character.class;
            case "int" -> Integer.class;
            case "bigint" -> Long.class;
            case "decimal", "numeric" -> BigDecimal.class;
            case "binary" -> byte[].class;
            case "java.util.date" -> Timestamp.class;
            default ->
                throw new InvalidQueryException(
                        "Cannot cast to '" + name + "'. Use a basic type such as String, Integer, Long or Double."
                                + Suggestions.didYouMean(
                                        name,
                                        CLASSES.stream()
                                                .map(Class::getSimpleName)
                                                .toList()),
                        span);
        };
    }
}
