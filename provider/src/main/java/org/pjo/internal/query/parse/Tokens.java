package org.pjo.internal.query.parse;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.antlr.v4.runtime.CommonToken;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.misc.IntervalSet;
import org.pjo.internal.query.syntax.Span;

/** Cuts a text into the tokens that the parser takes. */
final class Tokens {
    private static final Set<String> BEFORE_TEMPORAL =
            Set.of("{", "d", "t", "ts", "date", "time", "datetime", "timestamp");

    /** A date, a time or both, which HQL allows without quotes. */
    private static final Pattern TEMPORAL = Pattern.compile("\\d{4}-\\d\\d?-\\d\\d?(?:[ T]%1$s)?|%1$s"
            .replace("%1$s", "\\d\\d?:\\d\\d(?::\\d\\d(?:\\.\\d{1,9})?)?(?:Z|[+-]\\d\\d:\\d\\d)?"));

    private static final IntervalSet ATOMS = new IntervalSet(
            JpqlParser.NUMBER, JpqlParser.STRING, JpqlParser.NAMED_PARAMETER, JpqlParser.NUMBERED_PARAMETER);

    private Tokens() {}

    static List<CommonToken> of(String text) {
        if (text.length() > Limits.MAX_CHARACTERS) {
            throw Limits.tooLarge(new Span(Limits.MAX_CHARACTERS, text.length()));
        } else if (text.length() > Limits.MAX_TOKENS) {
            // A first pass keeps nothing, so that a refusal needs no memory.
            read(text, token -> {});
        }
        List<CommonToken> tokens = new ArrayList<>();
        read(text, tokens::add);
        Keywords.mark(tokens);
        markLists(tokens);
        return tokens;
    }

    private static void read(String text, Consumer<CommonToken> tokens) {
        JpqlLexer lexer = new JpqlLexer(new Characters(text));
        CommonToken previous = null;
        int dots = 0;
        for (int count = 0; previous == null || previous.getType() != Token.EOF; count++) {
            CommonToken token = (CommonToken) lexer.nextToken();
            int type = token.getType();
            dots = type == JpqlLexer.DOT
                    ? dots + 1
                    : type == JpqlLexer.NAME && previous != null && previous.getType() == JpqlLexer.DOT ? dots : 0;
            if (type == JpqlLexer.STRAY) {
                throw SyntaxErrors.stray(token);
            } else if (count == Limits.MAX_TOKENS && type != Token.EOF) {
                throw Limits.tooLarge(Source.span(token));
            } else if ((type == JpqlLexer.NAME || type == JpqlLexer.NUMBER)
                    && token.getStopIndex() - token.getStartIndex() >= Limits.MAX_WORD) {
                throw Limits.tooLong(Source.span(token));
            } else if (dots == Limits.MAX_NAMES) {
                throw Limits.tooManyNames(Source.span(token));
            } else if (type == JpqlLexer.NUMBER
                    && previous != null
                    && BEFORE_TEMPORAL.contains(Source.lowerCase(previous))) {
                quoteTemporal(text, token);
            }
            tokens.accept(token);
            previous = token;
        }
    }

    /** Makes a string of the date or the time that a number starts, if it starts one, and moves the input past it. */
    private static void quoteTemporal(String text, CommonToken number) {
        Matcher temporal = TEMPORAL.matcher(text).region(number.getStartIndex(), text.length());
        if (temporal.lookingAt()) {
            number.setType(JpqlLexer.STRING);
            number.setText("'" + temporal.group() + "'");
            number.setStopIndex(temporal.end() - 1);
            number.getInputStream().seek(temporal.end());
        }
    }

    /** Marks each list after IN that has only literals and parameters, whose items need no tree of rules each. */
    private static void markLists(List<CommonToken> tokens) {
        for (int open = 1; open < tokens.size(); open++) {
            if (tokens.get(open).getType() == JpqlParser.OPEN
                    && tokens.get(open - 1).getType() == JpqlParser.IN) {
                int item = open + 1;
                while (isItem(tokens, item, JpqlParser.COMMA)) {
                    item += 2;
                }
                if (item > open + 1 && isItem(tokens, item, JpqlParser.CLOSE)) {
                    tokens.get(open).setType(JpqlParser.OPEN_LIST);
                }
            }
        }
    }

    private static boolean isItem(List<CommonToken> tokens, int index, int follower) {
        return ATOMS.contains(tokens.get(index).getType())
                && tokens.get(index + 1).getType() == follower;
    }
}
