package org.pjo.sql.internal.script;

import java.io.IOException;
import java.io.Reader;
import java.sql.SQLException;
import java.sql.SQLSyntaxErrorException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.pjo.sql.internal.script.SqlLexer.Kind;

/**
 * Reads a script's statements one at a time. A semicolon ends one. So does a line that can only be the start of
 * another, because Hibernate's {@code import.sql} has a statement on each line and needs no semicolons.
 */
public final class Statements {
    private static final String NAME = "(?:[\\p{L}\\p{N}_$.]|\"[^\"]*+\"|`[^`]*+`)++";
    private static final Pattern START =
            Pattern.compile("(?i)(?:(?:INSERT|MERGE)\\s++INTO|DELETE\\s++FROM|TRUNCATE\\s++TABLE"
                    + "|UPDATE\\s++" + NAME
                    + "(?:\\s++\\w++){0,2}?\\s++SET|CREATE\\s++(?:OR|TABLE|UNIQUE|INDEX|SEQUENCE|VIEW|SCHEMA|ALIAS"
                    + "|DOMAIN|FORCE|CACHED|MEMORY)|(?:ALTER|DROP)\\s++(?:TABLE|SEQUENCE|VIEW|SCHEMA|ALIAS|DOMAIN|ALL)"
                    + "|DROP\\s++INDEX|SET\\s++(?:REFERENTIAL_INTEGRITY|FOREIGN_KEY_CHECKS))\\b");
    /** Statements that may hold what looks like the start of another. */
    private static final Pattern ENCLOSING = Pattern.compile("(?is)(?:WITH|EXPLAIN|PREPARE|EXECUTE)\\b.*");

    private static final Pattern ALTER_TABLE =
            Pattern.compile("(?is)ALTER\\s++TABLE\\s++(?:IF\\s++EXISTS\\s++)?" + NAME + "\\s*+");

    private final String script;
    private final SqlLexer lexer;
    private final Deque<Statement> ready = new ArrayDeque<>();
    private final StringBuilder text = new StringBuilder();
    private int line;
    private int lastCodeLine;
    private int depth;
    /** Where the text's last line starts if that is outside parentheses, or 0. */
    private int lastLineStart;

    private int lastLine;

    /** A statement without its semicolon, and the line on which it starts. */
    public record Statement(String sql, int line) {}

    /** Takes the script's name, for messages. */
    public Statements(String script, Reader source) {
        this.script = script;
        this.lexer = new SqlLexer(source, 8192);
    }

    /** Returns the next statement, or null at the end. */
    public @Nullable Statement next() throws IOException, SQLException {
        while (ready.isEmpty()) {
            Kind kind = token();
            char first = lexer.token().isEmpty() ? ' ' : lexer.token().charAt(0);
            if (kind == Kind.END || (kind == Kind.SYMBOL && first == ';')) {
                splitAtLastLine();
                emit(text.length());
                depth = 0;
                if (kind == Kind.END) {
                    break;
                }
            } else if (kind != Kind.BLANK) {
                addCode(kind == Kind.SYMBOL ? first : ' ');
            } else if (!text.isEmpty()) {
                text.append(lexer.token());
            }
        }
        return ready.poll();
    }

    private Kind token() throws IOException, SQLException {
        Kind kind;
        try {
            kind = lexer.next();
        } catch (ScriptText.EncodingException e) {
            throw new SQLException(where(script, lexer.line()) + e.getMessage(), "22021", e);
        }
        if (kind == Kind.UNCLOSED) {
            char opening = lexer.token().charAt(0);
            throw new SQLSyntaxErrorException(
                    where(script, lexer.tokenLine()) + "The "
                            + (opening == '/' ? "comment" : "text in " + (opening == '$' ? "$$" : opening + " quotes"))
                            + " that starts here is never closed."
                            + (opening == '\'' ? " A quote in a string, here or earlier, must be doubled." : ""),
                    "42000");
        }
        return kind;
    }

    static String where(String script, int line) {
        return script + ", line " + line + ": ";
    }

    private void addCode(char symbol) {
        if (text.isEmpty()) {
            line = lexer.tokenLine();
        } else if (lexer.tokenLine() > lastCodeLine) {
            splitAtLastLine();
            lastLineStart = depth == 0 ? text.length() : 0;
            lastLine = lexer.tokenLine();
        }
        depth += symbol == '(' ? 1 : symbol == ')' ? -1 : 0;
        text.append(lexer.token());
        lastCodeLine = lexer.line();
    }

    private void splitAtLastLine() {
        int start = lastLineStart;
        lastLineStart = 0;
        if (start > 0
                && START.matcher(text).region(start, text.length()).lookingAt()
                && !ENCLOSING.matcher(text).region(0, start).matches()
                && !ALTER_TABLE.matcher(text).region(0, start).matches()
                && !text.substring(0, start).stripTrailing().endsWith(",")) {
            emit(start);
            line = lastLine;
        }
    }

    private void emit(int end) {
        if (end > 0) {
            ready.add(new Statement(text.substring(0, end).stripTrailing(), line));
            text.delete(0, end);
        }
    }
}
