package org.pjo.sql.internal.query;

import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.pjo.sql.internal.script.SqlLexer;
import org.pjo.sql.internal.script.SqlLexer.Kind;

/** The text of a native query, with the places of its parameters: {@code ?}, {@code ?1} or {@code :name}. Immutable. */
public final class SqlText {
    private final String sql;
    /** The text before each marker, and after the last. */
    private final List<String> pieces = new ArrayList<>();

    private final List<Marker> markers = new ArrayList<>();
    private final List<Object> keys;

    private record Token(Kind kind, String text) {
        boolean is(String symbol) {
            return kind == Kind.SYMBOL && text.equals(symbol);
        }
    }

    /**
     * One use of a parameter.
     *
     * @param enclosed whether it stands alone between parentheses
     * @param keyword the word before it and any such parenthesis, in upper case
     */
    private record Marker(Object key, boolean enclosed, String keyword) {}

    /** What JDBC gets: text with only {@code ?} in it, and a value for each. */
    record Expanded(String sql, List<@Nullable Object> values) {}

    /** Finds the parameters, or throws {@code IllegalArgumentException}. */
    public SqlText(String sql) {
        this.sql = sql;
        List<Token> tokens = tokens(sql);
        StringBuilder piece = new StringBuilder();
        int plain = 0;
        int index = 0;
        while (index < tokens.size()) {
            Token token = tokens.get(index);
            Token next = at(tokens, index + 1);
            boolean word = next.kind == Kind.WORD;
            boolean digits = word && Character.isDigit(next.text.charAt(0));
            int length = 1;
            if (token.is("\\") && next.is(":")) {
                piece.append(':');
                length = 2;
            } else if (token.is(":") && next.is(":")) {
                piece.append("::");
                length = 2;
            } else if (token.is("?") || (token.is(":") && word && !digits)) {
                length = digits || token.is(":") ? 2 : 1;
                plain += length == 1 ? 1 : 0;
                Object key = length == 1 ? (Object) plain : digits ? (Object) position(next.text) : next.text;
                while (key instanceof String name
                        && at(tokens, index + length).is(".")
                        && at(tokens, index + length + 1).kind == Kind.WORD) {
                    key = name + "." + at(tokens, index + length + 1).text;
                    length += 2;
                }
                markers.add(marker(key, tokens, index, index + length));
                pieces.add(piece.toString());
                piece.setLength(0);
            } else if (token.is("}") && endsWithPlaceholder(piece)) {
                piece.setLength(piece.lastIndexOf("{"));
            } else {
                piece.append(token.text);
            }
            index += length;
        }
        pieces.add(piece.toString());
        keys = markers.stream().map(Marker::key).distinct().toList();
        if (plain > 0 && plain < markers.size()) {
            throw new IllegalArgumentException(
                    "The query mixes ? with numbered or named parameters. Number or name them all: " + sql);
        }
    }

    /** Hibernate's queries may qualify a table with the default schema, which needs no name here. */
    private static boolean endsWithPlaceholder(StringBuilder piece) {
        int start = piece.lastIndexOf("{");
        return start >= 0 && List.of("{h-schema", "{h-catalog", "{h-domain").contains(piece.substring(start));
    }

    private int position(String digits) {
        try {
            int position = Integer.parseInt(digits);
            if (position > 0) {
                return position;
            }
        } catch (NumberFormatException e) {
            throw new IllegalArgumentException("?" + digits + " is not a parameter's position: " + sql, e);
        }
        throw new IllegalArgumentException("Positions start at ?1, not at ?" + digits + ": " + sql);
    }

    private static List<Token> tokens(String sql) {
        SqlLexer lexer = new SqlLexer(new StringReader(sql), sql.length() + 1);
        List<Token> tokens = new ArrayList<>();
        try {
            for (Kind kind = lexer.next(); kind != Kind.END; kind = lexer.next()) {
                tokens.add(new Token(kind, lexer.token().toString()));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return tokens;
    }

    private static Token at(List<Token> tokens, int index) {
        return index >= 0 && index < tokens.size() ? tokens.get(index) : new Token(Kind.END, "");
    }

    private static int skipBlanks(List<Token> tokens, int from, int step) {
        int index = from;
        while (at(tokens, index).kind == Kind.BLANK) {
            index += step;
        }
        return index;
    }

    private static Marker marker(Object key, List<Token> tokens, int start, int end) {
        int before = skipBlanks(tokens, start - 1, -1);
        boolean enclosed = at(tokens, before).is("(")
                && at(tokens, skipBlanks(tokens, end, 1)).is(")");
        Token keyword = at(tokens, enclosed ? skipBlanks(tokens, before - 1, -1) : before);
        return new Marker(key, enclosed, keyword.text.toUpperCase(Locale.ROOT));
    }

    /** Returns each parameter's name or position, once. */
    List<Object> keys() {
        return keys;
    }

    /** Gives each element of a collection a marker of its own. Values never become text. */
    Expanded expand(Function<Object, @Nullable Object> arguments) {
        if (markers.isEmpty()) {
            return new Expanded(pieces.get(0), List.of());
        }
        StringBuilder text = new StringBuilder(pieces.get(0));
        List<@Nullable Object> values = new ArrayList<>();
        for (int i = 0; i < markers.size(); i++) {
            Marker marker = markers.get(i);
            Object value = arguments.apply(marker.key);
            boolean in = marker.keyword.equals("IN");
            List<@Nullable Object> elements = elements(value, in);
            if (elements == null) {
                text.append(in && !marker.enclosed ? "(?)" : "?");
                values.add(value);
            } else if (marker.enclosed
                    && List.of("ANY", "ALL", "SOME", "UNNEST").contains(marker.keyword)) {
                text.append('?');
                values.add(elements.toArray());
            } else {
                String list = String.join(", ", Collections.nCopies(elements.size(), "?"));
                text.append(marker.enclosed ? (list.isEmpty() && !in ? "NULL" : list) : "(" + list + ")");
                values.addAll(elements);
            }
            text.append(pieces.get(i + 1));
        }
        return new Expanded(text.toString(), values);
    }

    private static @Nullable List<@Nullable Object> elements(@Nullable Object value, boolean in) {
        if (value instanceof Collection<?> collection) {
            return new ArrayList<@Nullable Object>(collection);
        } else if (!in
                || value == null
                || !value.getClass().isArray()
                || value instanceof byte[]
                || value instanceof char[]) {
            return null;
        }
        List<@Nullable Object> elements = new ArrayList<>();
        for (int i = 0; i < Array.getLength(value); i++) {
            elements.add(Array.get(value, i));
        }
        return elements;
    }

    @Override
    public String toString() {
        return sql;
    }
}
