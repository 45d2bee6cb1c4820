package org.pjo.internal.query.syntax;

/**
 * A query that cannot be parsed or resolved. Whoever finds the fault gives its span; whoever holds the text adds it
 * with {@link #in}, which draws the line and the carets.
 */
public final class InvalidQueryException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    /** Characters shown on each side of the fault, since a generated query may be one line of megabytes. */
    private static final int CONTEXT = 100;

    private final String problem;
    private final int start;
    private final int end;

    /** Takes the problem as whole sentences. */
    public InvalidQueryException(String problem, Span span) {
        this(problem, problem, span.start(), span.end());
    }

    private InvalidQueryException(String message, String problem, int start, int end) {
        super(message);
        this.problem = problem;
        this.start = start;
        this.end = end;
    }

    public Span span() {
        return new Span(start, end);
    }

    /** Returns the same fault, at a span if whoever found it knew none. */
    public InvalidQueryException orAt(Span span) {
        return start >= 0 || span.start() < 0 ? this : new InvalidQueryException(problem, span);
    }

    /** Returns the same fault with a message that shows where in the text it is. */
    public InvalidQueryException in(String text) {
        InvalidQueryException shown = new InvalidQueryException(problem + excerpt(text), problem, start, end);
        shown.setStackTrace(getStackTrace());
        if (getCause() != null) {
            shown.initCause(getCause());
        }
        return shown;
    }

    private String excerpt(String text) {
        if (start < 0 || start > text.length()) {
            return "\n  " + (text.length() > 2 * CONTEXT ? text.substring(0, 2 * CONTEXT) + "..." : text);
        }
        int lineStart = text.lastIndexOf('\n', start - 1) + 1;
        int lineBreak = text.indexOf('\n', start);
        int lineEnd = lineBreak < 0 ? text.length() : lineBreak;
        int from = Math.max(lineStart, start - CONTEXT);
        int markEnd = Math.max(start, Math.min(Math.min(end, lineEnd), start + CONTEXT));
        int to = Math.min(lineEnd, markEnd + CONTEXT);
        String before = from > lineStart ? "..." : "";
        String shown =
                before + text.substring(from, to).replace('\t', ' ').stripTrailing() + (to < lineEnd ? "..." : "");
        long line = 1 + text.chars().limit(lineStart).filter(c -> c == '\n').count();
        return "\n  " + shown
                + "\n  " + " ".repeat(before.length() + start - from) + "^".repeat(Math.max(1, markEnd - start))
                + "\n  at line " + line + ", column " + (start - lineStart + 1);
    }
}
