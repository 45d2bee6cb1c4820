package org.pjo.internal.query.parse;

import java.util.Locale;
import java.util.StringJoiner;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.pjo.internal.query.syntax.Span;

/** The places and the names that tokens stand for. */
final class Source {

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
}
