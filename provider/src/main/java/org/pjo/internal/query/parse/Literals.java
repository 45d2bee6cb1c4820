package org.pjo.internal.query.parse;

import jakarta.persistence.PersistenceException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.Date;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.util.HexFormat;
import java.util.Locale;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.query.function.Casts;
import org.pjo.internal.query.function.Temporals;
import org.pjo.internal.query.function.Types;
import org.pjo.internal.query.syntax.Expr;
import org.pjo.internal.query.syntax.InvalidQueryException;
import org.pjo.internal.query.syntax.Span;

/** The values that literals stand for. */
final class Literals {
    private static final int HEX = 16;

    /** The largest power of ten in an exact literal: adding 1 to a larger one would make a number of that many digits. */
    private static final int MAX_SCALE = 100_000;

    private Literals() {}

    /** Reads a number as Java or SQL writes it. With no suffix it has the narrowest usual type that holds it. */
    static Expr.Literal number(Token token, boolean negative, Span span) {
        String text = Source.lowerCase(token).replace("_", "");
        try {
            return Expr.Literal.of(number(negative ? "-" : "", text), span);
        } catch (NumberFormatException | ArithmeticException e) {
            throw new InvalidQueryException(
                    "'" + token.getText() + "' is not a number, or is out of range for its type. A number may end in L,"
                            + " F, D, BI or BD.",
                    span);
        }
    }

    private static Number number(String sign, String text) {
        if (text.startsWith("0x") || (text.startsWith("0b") && !text.equals("0bd") && !text.equals("0bi"))) {
            boolean wide = text.endsWith("l");
            BigInteger value = new BigInteger(
                    sign + text.substring(2, text.length() - (wide ? 1 : 0)), text.charAt(1) == 'x' ? HEX : 2);
            return wide ? (Number) value.longValueExact() : narrowest(value);
        }
        String signed = sign + text;
        if (text.endsWith("bd")) {
            return decimal(signed.substring(0, signed.length() - 2));
        } else if (text.endsWith("bi")) {
            return new BigInteger(signed.substring(0, signed.length() - 2));
        } else if (text.endsWith("l")) {
            return Long.valueOf(signed.substring(0, signed.length() - 1));
        } else if (text.endsWith("f")) {
            return finite(Float.valueOf(signed));
        } else if (text.endsWith("d") || text.indexOf('e') >= 0) {
            return finite(Double.valueOf(signed));
        } else if (text.indexOf('.') < 0) {
            return narrowest(new BigInteger(signed));
        }
        BigDecimal exact = decimal(signed);
        Object near = Casts.exact(exact, Double.class);
        return near == null ? exact : (Number) near;
    }

    private static BigDecimal decimal(String text) {
        BigDecimal value = new BigDecimal(text);
        if (Math.abs((long) value.scale()) > MAX_SCALE) {
            throw new ArithmeticException(text);
        }
        return value;
    }

    private static Number finite(Number value) {
        if (Double.isInfinite(value.doubleValue())) {
            throw new ArithmeticException(value.toString());
        }
        return value;
    }

    private static Number narrowest(BigInteger value) {
        if (value.bitLength() < Integer.SIZE) {
            return value.intValue();
        }
        return value.bitLength() < Long.SIZE ? (Number) value.longValue() : value;
    }

    static String string(Token token) {
        return inside(token.getText(), 1).replace("''", "'");
    }

    static String javaString(Token token) {
        String body = inside(token.getText(), 1);
        StringBuilder plain = new StringBuilder();
        try {
            // translateEscapes knows every escape but the Unicode one.
            int at = 0;
            while (at < body.length()) {
                if (body.startsWith("\\u", at)) {
                    char c = (char) HexFormat.fromHexDigits(body, at + 2, at + 6);
                    plain.append(c == '\\' ? "\\\\" : String.valueOf(c));
                    at += 6;
                } else {
                    int length = body.charAt(at) == '\\' ? 2 : 1;
                    plain.append(body, at, at + length);
                    at += length;
                }
            }
            return plain.toString().translateEscapes();
        } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
            throw new InvalidQueryException(
                    "This string has a backslash that starts no Java escape. Double it, or use single quotes.",
                    Source.span(token));
        }
    }

    static byte[] binary(Token token) {
        String digits = inside(token.getText(), 2);
        if (digits.length() % 2 != 0) {
            throw new InvalidQueryException("A binary literal needs two digits for each byte.", Source.span(token));
        }
        return HexFormat.of().parseHex(digits);
    }

    private static String inside(String quoted, int opening) {
        return quoted.substring(opening, quoted.length() - 1);
    }

    /** Reads <code>{d '2024-12-31'}</code> and its kin, or else {@code date '2024-12-31'} and its kin. */
    static Expr.Literal temporal(@Nullable Token kind, Token string, boolean braced, Span span) {
        Class<?> named = kind == null ? null : temporalType(kind, string, braced);
        try {
            Object value = Temporals.parse(string(string));
            Class<?> type = named == null ? value.getClass() : named;
            if (!Types.comparable(value.getClass(), type)) {
                throw new InvalidQueryException(string.getText() + " is not a " + type.getSimpleName() + ".", span);
            }
            boolean keepsOffset = value instanceof OffsetDateTime && type == LocalDateTime.class;
            return keepsOffset
                    ? Expr.Literal.of(value, span)
                    : new Expr.Literal(Casts.convert(value, type), type, span);
        } catch (PersistenceException e) {
            throw new InvalidQueryException(String.valueOf(e.getMessage()), Source.span(string));
        }
    }

    private static Class<?> temporalType(Token kind, Token string, boolean braced) {
        return switch ((braced ? "{" : "") + kind.getText().toLowerCase(Locale.ROOT)) {
            case "{d" -> Date.class;
            case "{t" -> Time.class;
            case "{ts" -> Timestamp.class;
            case "date" -> LocalDate.class;
            case "time" -> LocalTime.class;
            case "timestamp", "datetime" -> LocalDateTime.class;
            default ->
                throw braced
                        ? new InvalidQueryException("Expected d, t or ts, as in {d '2024-12-31'}.", Source.span(kind))
                        : new InvalidQueryException(
                                kind.getText().equalsIgnoreCase("interval")
                                        ? "Write an interval as a number and a unit, as in: current_date - 7 day."
                                        : "Expected an operator before this string.",
                                Source.span(string));
        };
    }
}
