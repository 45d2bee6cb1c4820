package org.pjo.sql.internal.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Reads the words of SQL text, skipping comments, literals and punctuation. */
public final class Words {
    private final String text;
    private int position;

    private Words(String text) {
        this.text = text;
    }

    /**
     * One statement.
     *
     * @param words keywords and names in upper case; a quoted name keeps its opening quote, so it is no keyword
     */
    public record Piece(String text, List<String> words) {}

    /** Cuts a text at its semicolons, and leaves out pieces that hold only comments. */
    public static List<Piece> split(String text) {
        Words reader = new Words(text);
        List<Piece> pieces = new ArrayList<>();
        while (reader.position < text.length()) {
            reader.readPiece(pieces);
        }
        return pieces;
    }

    /** Returns what follows the first few words of a text. */
    static String after(String text, int count) {
        Words reader = new Words(text);
        List<String> words = new ArrayList<>();
        while (words.size() < count && reader.position < text.length()) {
            if (!reader.skipBlank()) {
                reader.readToken(words);
            }
        }
        return text.substring(reader.position);
    }

    /** Tells whether an expression, as H2 writes it, reads a table. */
    public static boolean hasSubquery(String expression) {
        return split(expression).stream().anyMatch(piece -> piece.words().contains("SELECT"));
    }

    private void readPiece(List<Piece> pieces) {
        int start = position;
        List<String> words = new ArrayList<>();
        boolean empty = true;
        while (position < text.length() && text.charAt(position) != ';') {
            if (!skipBlank()) {
                empty = false;
                readToken(words);
            }
        }
        if (!empty) {
            pieces.add(new Piece(text.substring(start, position), words));
        }
        position++;
    }

    private boolean skipBlank() {
        char first = text.charAt(position);
        if (first <= ' ' || Character.isSpaceChar(first)) {
            position++;
        } else if (text.startsWith("--", position) || text.startsWith("//", position)) {
            while (position < text.length() && text.charAt(position) != '\n' && text.charAt(position) != '\r') {
                position++;
            }
        } else if (text.startsWith("/*", position)) {
            return skipComment();
        } else {
            return false;
        }
        return true;
    }

    /** Comments nest. One that never ends is left for H2 to complain about. */
    private boolean skipComment() {
        int depth = 0;
        for (int at = position; at < text.length(); ) {
            int step = text.startsWith("/*", at) ? 1 : text.startsWith("*/", at) ? -1 : 0;
            depth += step;
            at += step == 0 ? 1 : 2;
            if (depth == 0) {
                position = at;
                return true;
            }
        }
        return false;
    }

    private void readToken(List<String> words) {
        int start = position;
        char first = text.charAt(position++);
        if (first == '\'') {
            skipPast("'");
        } else if (first == '"' || first == '`') {
            skipPast(String.valueOf(first));
            words.add(text.substring(start, Math.max(start + 1, position - 1)).toUpperCase(Locale.ROOT));
        } else if (text.startsWith("$$", start)) {
            position++;
            skipPast("$$");
        } else if (Character.isJavaIdentifierStart(first)) {
            while (position < text.length() && Character.isJavaIdentifierPart(text.charAt(position))) {
                position++;
            }
            words.add(text.substring(start, position).toUpperCase(Locale.ROOT));
        }
    }

    private void skipPast(String end) {
        int found = text.indexOf(end, position);
        position = found < 0 ? text.length() : found + end.length();
    }
}
