package org.pjo.internal.query.parse;

import java.util.Locale;
import java.util.StringJoiner;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.pjo.internal.query.syntax.InvalidQueryException;
import org.pjo.internal.query.syntax.Span;

/** The places and the names that tokens stand for. */
final class Source {
    /**
     * How deep a tree may be. Every later stage recurses over it, and this many levels fit a default stack. Terms of
     * AND, OR, IN and || do not nest.
     */
    static final int MAX_DEPTH = 500;

    /** How many of those levels may be parentheses or CASE, each of which costs a dozen frames. */
    static final int MAX_BRACKETS = 200;

    private Source() {}

    static Span span(Token token) {
        return new Span(token.getStartIndex(), Math.max(token.getStartIndex(), token.getStopIndex() + 1));
    }

    static Span span(ParserRuleContext rule) {
        return new Span(rule.start.getStartIndex(), rule.stop.getStopIndex() + 1);
    }

    /** Returns a name without its back quotes, if it has any. */
    static String name(TerminalNode node) {
        String text = node.getText();
        return text.charAt(0) == '`' ? text.substring(1, text.length() - 1) : text;
    }

    static String name(JpqlParser.DottedNameContext dotted) {
        StringJoiner name = new StringJoiner(".");
        for (TerminalNode part : dotted.NAME()) {
            name.add(name(part));
        }
        return name.toString();
    }

    static String lowerCase(Token token) {
        return token.getText().toLowerCase(Locale.ROOT);
    }

    static InvalidQueryException tooDeep(Span span) {
        return new InvalidQueryException(
                "The query is nested too deeply. The limit is " + MAX_BRACKETS + " levels of parentheses and CASE, and "
                        + MAX_DEPTH + " levels with NOT, the steps of a path, and arithmetic and set operators. Terms"
                        + " of AND, OR and IN do not count: write them without nested parentheses.",
                span);
    }
}
