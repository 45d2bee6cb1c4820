package org.pjo.sql.internal.script;

import java.io.IOException;
import java.io.Reader;

/** Cuts SQL into as few kinds of token as it takes to tell code from what is quoted or commented, by H2's rules. */
public final class SqlLexer {
    /** The kinds of token. Together the tokens are the whole text. */
    public enum Kind {
        /** A keyword, a plain name or digits. */
        WORD,
        /** A string or a quoted name. */
        QUOTED,
        /** White space or a comment. */
        BLANK,
        /** Any other single character. */
        SYMBOL,
        /** A string, a quoted name or a comment that runs to the end of the text. */
        UNCLOSED,
        END
    }

    private static final int BYTE_ORDER_MARK = 0xFEFF;

    private final Reader source;
    private final char[] buffer;
    private final StringBuilder token = new StringBuilder();
    private int position;
    private int limit;
    private int line = 1;
    private int tokenLine = 1;

    public SqlLexer(Reader source, int bufferSize) {
        this.source = source;
        this.buffer = new char[bufferSize];
    }

    /** Returns the last token, until the next is read. */
    public CharSequence token() {
        return token;
    }

    /** Returns the line on which the last token starts. */
    public int tokenLine() {
        return tokenLine;
    }

    /** Returns the line that has been reached. */
    public int line() {
        return line;
    }

    public Kind next() throws IOException {
        token.setLength(0);
        tokenLine = line;
        int first = take();
        if (first < 0) {
            return Kind.END;
        } else if (first == '\'' || first == '"' || first == '`') {
            return quoted(first);
        } else if (first == '$' && takeIf('$')) {
            return dollarQuoted();
        } else if ((first == '-' || first == '/') && takeIf(first)) {
            while (peek() >= 0 && peek() != '\n' && peek() != '\r') {
                take();
            }
            return Kind.BLANK;
        } else if (first == '/' && takeIf('*')) {
            return blockComment();
        } else if (first == BYTE_ORDER_MARK) {
            // Files that were joined keep their marks.
            token.setLength(0);
            return Kind.BLANK;
        } else if (Character.isWhitespace(first) || Character.isSpaceChar(first)) {
            return Kind.BLANK;
        } else if (!isWordPart(first)) {
            return Kind.SYMBOL;
        }
        while (isWordPart(peek())) {
            take();
        }
        return Kind.WORD;
    }

    private static boolean isWordPart(int c) {
        return c > 0 && Character.isJavaIdentifierPart(c) && !Character.isIdentifierIgnorable(c);
    }

    private Kind quoted(int quote) throws IOException {
        for (int c = take(); c >= 0; c = take()) {
            if (c == quote && !takeIf(quote)) {
                return Kind.QUOTED;
            }
        }
        return Kind.UNCLOSED;
    }

    private Kind dollarQuoted() throws IOException {
        for (int c = take(); c >= 0; c = take()) {
            if (c == '$' && takeIf('$')) {
                return Kind.QUOTED;
            }
        }
        return Kind.UNCLOSED;
    }

    private Kind blockComment() throws IOException {
        int depth = 1;
        for (int c = take(); c >= 0; c = take()) {
            if (c == '/' && takeIf('*')) {
                depth++;
            } else if (c == '*' && takeIf('/') && --depth == 0) {
                return Kind.BLANK;
            }
        }
        return Kind.UNCLOSED;
    }

    private boolean takeIf(int expected) throws IOException {
        return peek() == expected && take() == expected;
    }

    private int take() throws IOException {
        int c = peek();
        if (c >= 0) {
            position++;
            token.append((char) c);
            if (c == '\n' || (c == '\r' && peek() != '\n')) {
                line++;
            }
        }
        return c;
    }

    private int peek() throws IOException {
        while (position == limit) {
            int count = source.read(buffer);
            if (count < 0) {
                return -1;
            }
            position = 0;
            limit = count;
        }
        return buffer[position];
    }
}
