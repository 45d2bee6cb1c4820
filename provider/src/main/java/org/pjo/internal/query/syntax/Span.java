package org.pjo.internal.query.syntax;

/** The characters of the query's text that a node came from: {@code start} inclusive, {@code end} exclusive. */
public record Span(int start, int end) {
    /** The span of a node that has no text, such as one from the Criteria API. */
    public static final Span NONE = new Span(-1, -1);

    public boolean isKnown() {
        return start >= 0;
    }

    /** Returns the span from this one's start to the other's end. */
    public Span to(Span last) {
        return isKnown() && last.isKnown() ? new Span(start, last.end) : NONE;
    }
}
