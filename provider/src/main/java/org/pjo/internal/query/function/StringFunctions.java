package org.pjo.internal.query.function;

import static org.pjo.internal.query.function.Casts.text;

import jakarta.persistence.PersistenceException;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The functions on strings. Positions count UTF-16 units from 1. */
final class StringFunctions {
    static final Set<String> NAMES = Set.of(
            "concat",
            "concat_ws",
            "regexp_like",
            "substring",
            "substr",
            "trim",
            "ltrim",
            "rtrim",
            "lower",
            "lcase",
            "upper",
            "ucase",
            "length",
            "char_length",
            "character_length",
            "locate",
            "position",
            "instr",
            "left",
            "right",
            "replace",
            "repeat",
            "reverse",
            "lpad",
            "rpad",
            "ascii",
            "chr",
            "str");

    /** The longest string that padding or repeating may make, so that a wrong count does not exhaust the memory. */
    private static final int MAX_LENGTH = 100_000_000;

    private StringFunctions() {}

    static Scalar resolve(Signature call) {
        Class<?> string = String.class;
        Class<?> integer = Integer.class;
        return switch (call.name()) {
            case "concat" ->
                string(
                        Collections.nCopies(call.arity(1, Integer.MAX_VALUE).size(), Object.class),
                        StringFunctions::concat);
            case "concat_ws" -> separated(call.arity(2, Integer.MAX_VALUE).size());
            case "regexp_like" ->
                Scalar.strict(Boolean.class, call.expect(2, string, string, string), new RegularExpressions()::matches);
            case "substring", "substr" -> string(call.expect(2, string, integer, integer), StringFunctions::substring);
            case "trim" -> string(call.expect(1, string, string), a -> trim(a, true, true));
            case "ltrim" -> string(call.expect(1, string, string), a -> trim(a, true, false));
            case "rtrim" -> string(call.expect(1, string, string), a -> trim(a, false, true));
            case "lower", "lcase" -> unary(call, string, s -> text(s).toLowerCase(Locale.ROOT));
            case "upper", "ucase" -> unary(call, string, s -> text(s).toUpperCase(Locale.ROOT));
            case "length", "char_length", "character_length" -> unary(call, integer, s -> text(s).length());
            case "reverse" ->
                unary(call, string, s -> new StringBuilder(text(s)).reverse().toString());
            case "ascii" -> unary(call, integer, s -> text(s).isEmpty() ? 0 : text(s).codePointAt(0));
            case "locate", "position" ->
                Scalar.strict(integer, call.expect(2, string, string, integer), StringFunctions::locate);
            case "instr" ->
                Scalar.strict(
                        integer, call.expect(2, string, string), a -> text(a[0]).indexOf(text(a[1])) + 1);
            case "left" -> string(call.expect(2, string, integer), a -> end(text(a[0]), whole(a[1]), true));
            case "right" -> string(call.expect(2, string, integer), a -> end(text(a[0]), whole(a[1]), false));
            case "replace" -> string(call.expect(3, string, string, string), StringFunctions::replace);
            case "repeat" -> string(call.expect(2, string, integer), a -> repeat(text(a[0]), whole(a[1])));
            case "lpad" -> string(call.expect(2, string, integer, string), a -> pad(a, true));
            case "rpad" -> string(call.expect(2, string, integer, string), a -> pad(a, false));
            case "chr" -> string(call.expect(1, integer), a -> character(whole(a[0])));
            case "str" -> string(call.expect(1, Object.class), a -> text(a[0]));
            default -> throw new IllegalStateException(call.name());
        };
    }

    private static Scalar string(List<Class<?>> parameters, Function<Object[], Object> body) {
        return Scalar.strict(String.class, parameters, body);
    }

    private static Scalar unary(Signature call, Class<?> type, Function<Object, Object> body) {
        return Scalar.unary(type, call.expect(1, String.class).get(0), body);
    }

    static int whole(Object number) {
        return (Integer) Casts.convertValue(number, Integer.class);
    }

    private static String concat(Object[] parts) {
        StringBuilder joined = new StringBuilder();
        for (Object part : parts) {
            joined.append(text(part));
        }
        return joined.toString();
    }

    /** Unlike {@code concat}, this leaves out the parts that are null. */
    private static Scalar separated(int size) {
        return new Scalar(String.class, Collections.nCopies(size, Object.class)) {
            @Override
            public String apply(@Nullable Object[] arguments) {
                Object separator = arguments[0];
                StringJoiner joined = new StringJoiner(separator == null ? "" : text(separator));
                for (int i = 1; i < arguments.length; i++) {
                    Object part = arguments[i];
                    if (part != null) {
                        joined.add(text(part));
                    }
                }
                return joined.toString();
            }
        };
    }

    /** A start of zero is the first character, and a negative one counts from the end. */
    private static String substring(Object[] arguments) {
        String text = text(arguments[0]);
        int start = whole(arguments[1]);
        long from = start < 0 ? text.length() + start : Math.max(0, start - 1);
        long to = arguments.length > 2 ? Math.min(text.length(), from + whole(arguments[2])) : text.length();
        from = Math.max(0, from);
        return from >= to ? "" : text.substring((int) from, (int) to);
    }

    private static String trim(Object[] arguments, boolean leading, boolean trailing) {
        String text = text(arguments[0]);
        String unwanted = arguments.length > 1 ? text(arguments[1]) : " ";
        if (unwanted.codePointCount(0, unwanted.length()) != 1) {
            throw new PersistenceException("TRIM removes one character, but was given '" + unwanted + "'.");
        }
        int from = 0;
        int to = text.length();
        while (leading && text.startsWith(unwanted, from)) {
            from += unwanted.length();
        }
        while (trailing && to > from && text.startsWith(unwanted, to - unwanted.length())) {
            to -= unwanted.length();
        }
        return text.substring(from, to);
    }

    /** A negative start searches backwards from that far before the end. */
    private static Integer locate(Object[] arguments) {
        String sought = text(arguments[0]);
        String text = text(arguments[1]);
        int start = arguments.length > 2 ? whole(arguments[2]) : 1;
        return 1 + (start < 0 ? text.lastIndexOf(sought, text.length() + start) : text.indexOf(sought, start - 1));
    }

    private static String end(String text, int count, boolean left) {
        int length = Math.max(0, Math.min(count, text.length()));
        return left ? text.substring(0, length) : text.substring(text.length() - length);
    }

    private static String replace(Object[] arguments) {
        String sought = text(arguments[1]);
        return sought.isEmpty() ? text(arguments[0]) : text(arguments[0]).replace(sought, text(arguments[2]));
    }

    private static String repeat(String text, int count) {
        if ((long) text.length() * count > MAX_LENGTH) {
            throw new PersistenceException("A query cannot make a string of more than " + MAX_LENGTH + " characters.");
        }
        return text.repeat(Math.max(0, count));
    }

    private static String pad(Object[] arguments, boolean left) {
        int length = Math.max(0, whole(arguments[1]));
        String text = end(text(arguments[0]), length, true);
        String padding = arguments.length > 2 && !text(arguments[2]).isEmpty() ? text(arguments[2]) : " ";
        int missing = length - text.length();
        String fill = repeat(padding, missing / padding.length() + 1).substring(0, missing);
        return left ? fill + text : text + fill;
    }

    private static String character(int codePoint) {
        if (!Character.isValidCodePoint(codePoint)) {
            throw Numbers.outOfRange(codePoint, Character.class);
        }
        return Character.toString(codePoint);
    }
}
