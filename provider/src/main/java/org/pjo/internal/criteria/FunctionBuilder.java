package org.pjo.internal.criteria;

import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.TemporalField;
import java.sql.Date;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.pjo.internal.query.function.Aggregates;
import org.pjo.internal.query.syntax.Expr;
import org.pjo.internal.query.syntax.Span;

/** The part of the builder that makes functions of text, time and collections, and conditional expressions. */
abstract class FunctionBuilder extends NumberBuilder {
    @Override
    public Expression<String> toString(Expression<Character> character) {
        return Term.of(character).as(String.class);
    }

    @Override
    public Expression<String> concat(List<Expression<String>> expressions) {
        if (expressions.size() < 2) {
            return expressions.isEmpty() ? new Value<>("") : expressions.get(0);
        }
        return Computed.call(String.class, "concat", expressions.toArray());
    }

    @Override
    public Expression<String> concat(Expression<String> x, Expression<String> y) {
        return Computed.call(String.class, "concat", x, y);
    }

    @Override
    public Expression<String> concat(Expression<String> x, String y) {
        return Computed.call(String.class, "concat", x, y);
    }

    @Override
    public Expression<String> concat(String x, Expression<String> y) {
        return Computed.call(String.class, "concat", x, y);
    }

    @Override
    public Expression<String> substring(Expression<String> x, Expression<Integer> from) {
        return Computed.call(String.class, "substring", x, from);
    }

    @Override
    public Expression<String> substring(Expression<String> x, Expression<Integer> from, Expression<Integer> length) {
        return Computed.call(String.class, "substring", x, from, length);
    }

    @Override
    public Expression<String> substring(Expression<String> x, int from) {
        return Computed.call(String.class, "substring", x, from);
    }

    @Override
    public Expression<String> substring(Expression<String> x, int from, int length) {
        return Computed.call(String.class, "substring", x, from, length);
    }

    @Override
    public Expression<String> trim(Expression<String> x) {
        return trim(Trimspec.BOTH, x);
    }

    @Override
    public Expression<String> trim(Trimspec side, Expression<String> x) {
        return Computed.call(String.class, trimFunction(side), x);
    }

    @Override
    public Expression<String> trim(Expression<Character> character, Expression<String> x) {
        return trim(Trimspec.BOTH, character, x);
    }

    @Override
    public Expression<String> trim(Trimspec side, Expression<Character> character, Expression<String> x) {
        return Computed.call(String.class, trimFunction(side), x, character);
    }

    @Override
    public Expression<String> trim(char character, Expression<String> x) {
        return trim(Trimspec.BOTH, character, x);
    }

    @Override
    public Expression<String> trim(Trimspec side, char character, Expression<String> x) {
        return Computed.call(String.class, trimFunction(side), x, character);
    }

    private static String trimFunction(Trimspec side) {
        return switch (side) {
            case LEADING -> "ltrim";
            case TRAILING -> "rtrim";
            case BOTH -> "trim";
        };
    }

    @Override
    public Expression<String> lower(Expression<String> x) {
        return Computed.call(String.class, "lower", x);
    }

    @Override
    public Expression<String> upper(Expression<String> x) {
        return Computed.call(String.class, "upper", x);
    }

    @Override
    public Expression<Integer> length(Expression<String> x) {
        return Computed.call(Integer.class, "length", x);
    }

    @Override
    public Expression<String> left(Expression<String> x, int length) {
        return Computed.call(String.class, "left", x, length);
    }

    @Override
    public Expression<String> left(Expression<String> x, Expression<Integer> length) {
        return Computed.call(String.class, "left", x, length);
    }

    @Override
    public Expression<String> right(Expression<String> x, int length) {
        return Computed.call(String.class, "right", x, length);
    }

    @Override
    public Expression<String> right(Expression<String> x, Expression<Integer> length) {
        return Computed.call(String.class, "right", x, length);
    }

    @Override
    public Expression<String> replace(
            Expression<String> x, Expression<String> substring, Expression<String> replacement) {
        return Computed.call(String.class, "replace", x, substring, replacement);
    }

    @Override
    public Expression<String> replace(Expression<String> x, Expression<String> substring, String replacement) {
        return Computed.call(String.class, "replace", x, substring, replacement);
    }

    @Override
    public Expression<String> replace(Expression<String> x, String substring, Expression<String> replacement) {
        return Computed.call(String.class, "replace", x, substring, replacement);
    }

    @Override
    public Expression<String> replace(Expression<String> x, String substring, String replacement) {
        return Computed.call(String.class, "replace", x, substring, replacement);
    }

    @Override
    public Expression<Integer> locate(Expression<String> x, Expression<String> pattern) {
        return Computed.call(Integer.class, "locate", pattern, x);
    }

    @Override
    public Expression<Integer> locate(Expression<String> x, Expression<String> pattern, Expression<Integer> from) {
        return Computed.call(Integer.class, "locate", pattern, x, from);
    }

    @Override
    public Expression<Integer> locate(Expression<String> x, String pattern) {
        return Computed.call(Integer.class, "locate", pattern, x);
    }

    @Override
    public Expression<Integer> locate(Expression<String> x, String pattern, int from) {
        return Computed.call(Integer.class, "locate", pattern, x, from);
    }

    @Override
    public Expression<Date> currentDate() {
        return Computed.call(Date.class, "current_date");
    }

    @Override
    public Expression<Timestamp> currentTimestamp() {
        return Computed.call(Timestamp.class, "current_timestamp");
    }

    @Override
    public Expression<Time> currentTime() {
        return Computed.call(Time.class, "current_time");
    }

    @Override
    public Expression<LocalDate> localDate() {
        return Computed.call(LocalDate.class, "local_date");
    }

    @Override
    public Expression<LocalDateTime> localDateTime() {
        return Computed.call(LocalDateTime.class, "local_datetime");
    }

    @Override
    public Expression<LocalTime> localTime() {
        return Computed.call(LocalTime.class, "local_time");
    }

    @Override
    public <N, T extends Temporal> Expression<N> extract(TemporalField<N, T> field, Expression<T> temporal) {
        String name = field.toString().toLowerCase(Locale.ROOT);
        Class<?> type = switch (name) {
            case "second" -> Double.class;
            case "date" -> LocalDate.class;
            case "time" -> LocalTime.class;
            default -> Integer.class;
        };
        return Computed.call(type, name, temporal);
    }

    @Override
    public <C extends Collection<?>> Expression<Integer> size(Expression<C> collection) {
        if (collection instanceof Value<?> literal && literal.value() instanceof Collection<?> values) {
            return new Value<>(values.size());
        }
        return Computed.ofPath(Integer.class, Expr.PathFunction.SIZE, Term.of(collection));
    }

    @Override
    public <C extends Collection<?>> Expression<Integer> size(C collection) {
        return new Value<>(collection.size());
    }

    @Override
    public <V, M extends Map<?, V>> Expression<Collection<V>> values(M map) {
        return new Value<>(new ArrayList<>(map.values()), Collection.class);
    }

    @Override
    public <K, M extends Map<K, ?>> Expression<Set<K>> keys(M map) {
        return new Value<>(new LinkedHashSet<>(map.keySet()), Set.class);
    }

    @Override
    public <T> Coalesce<T> coalesce() {
        return new FirstNonNull<>();
    }

    @Override
    public <Y> Expression<Y> coalesce(Expression<? extends Y> x, Expression<? extends Y> y) {
        return new FirstNonNull<Y>().add(x).add(y);
    }

    @Override
    public <Y> Expression<Y> coalesce(Expression<? extends Y> x, Y y) {
        return new FirstNonNull<Y>().add(x).add(y);
    }

    @Override
    public <Y> Expression<Y> nullif(Expression<Y> x, Expression<?> y) {
        return Computed.call(Term.of(x).boxedType(), "nullif", x, y);
    }

    @Override
    public <Y> Expression<Y> nullif(Expression<Y> x, Y y) {
        return Computed.call(Term.of(x).boxedType(), "nullif", x, y);
    }

    @Override
    @SuppressWarnings("unchecked")
    public <C, R> SimpleCase<C, R> selectCase(Expression<? extends C> expression) {
        return new Choice.Simple<>((Term<C>) Term.of(expression));
    }

    @Override
    public <R> Case<R> selectCase() {
        return new Choice.Searched<>();
    }

    @Override
    public <T> Expression<T> function(String name, Class<T> type, Expression<?>... arguments) {
        String function = name.toLowerCase(Locale.ROOT);
        List<Term<?>> terms = Term.operands(Arrays.asList(arguments));
        Term<T> call = new Computed<>(
                type,
                translator -> Aggregates.isAggregate(function)
                        ? new Expr.Aggregate(function, false, translator.syntax(terms), null, Span.NONE)
                        : new Expr.Call(function, translator.syntax(terms), Span.NONE));
        return type == Object.class ? call : call.cast(type);
    }
}
