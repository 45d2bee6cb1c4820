package org.pjo.internal.query.parse;

import org.antlr.v4.runtime.CharStream;
import org.antlr.v4.runtime.misc.Interval;

/** A string as the lexer's input. ANTLR's own streams count code points, but a span counts the string's units. */
final class Characters implements CharStream {
    private final String text;
    private int index;

    Characters(String text) {
        this.text = text;
    }

    @Override
    public String getText(Interval interval) {
        return text.substring(Math.min(interval.a, text.length()), Math.min(interval.b + 1, text.length()));
    }

    @Override
    public void consume() {
        index++;
    }

    @Override
    public int LA(int ahead) {
        int at = ahead > 0 ? index + ahead - 1 : index + ahead;
        return at >= 0 && at < text.length() ? text.charAt(at) : EOF;
    }

    @Override
    public int mark() {
        return -1;
    }

    @Override
    public void release(int marker) {
        // The whole text is held, so a mark holds nothing.
    }

    @Override
    public int index() {
        return index;
    }

    @Override
    public void seek(int position) {
        index = position;
    }

    @Override
    public int size() {
        return text.length();
    }

    @Override
    public String getSourceName() {
        return UNKNOWN_SOURCE_NAME;
    }
}
