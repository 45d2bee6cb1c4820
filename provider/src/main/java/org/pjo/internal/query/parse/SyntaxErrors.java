package org.pjo.internal.query.parse;

import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.DefaultErrorStrategy;
import org.antlr.v4.runtime.Parser;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.misc.IntervalSet;
import org.pjo.internal.query.syntax.InvalidQueryException;
import org.pjo.internal.text.Suggestions;

/** Stops the parser at its first fault, and says what is wrong in the user's terms. */
final class SyntaxErrors extends DefaultErrorStrategy {
    private static final List<String> CLAUSE_WORDS = List.of(
            "select",
            "update",
            "delete",
            "from",
            "where",
            "group by",
            "having",
            "order by",
            "join",
            "inner",
            "left",
            "outer",
            "fetch",
            "distinct",
            "between",
            "like",
            "member",
            "escape",
            "union",
            "intersect",
            "except",
            "desc",
            "limit",
            "offset",
            "then",
            "else");
    private static final int MOST_ALTERNATIVES = 6;
    private static final int LONGEST_QUOTE = 40;
    private static final int SHORTEST_MISSPELLING = 4;

    static InvalidQueryException stray(Token token) {
        String problem = switch (token.getText()) {
            case "'", "\"" -> "This string has no closing quote.";
            case "/*" -> "This comment has no closing */.";
            case "`" -> "This name has no closing back quote.";
            case ":" ->
                "A parameter needs a name straight after its colon, as in :name. Write x::type as cast(x as Type).";
            case ";" -> "A query is one statement, with no semicolon.";
            case "&", "|", "!" -> "Unexpected '" + token.getText() + "'. Conditions are combined with AND, OR and NOT.";
            default -> "Unexpected character '" + token.getText() + "'.";
        };
        return new InvalidQueryException(problem, Source.span(token));
    }

    @Override
    public void sync(Parser parser) {
        // Nothing is recovered, so a fault is left for the next token that must match.
        Limits.checkUnfinished(parser.getContext());
    }

    @Override
    public void reportError(Parser parser, RecognitionException e) {
        throw unexpected(parser);
    }

    @Override
    public Token recoverInline(Parser parser) {
        throw unexpected(parser);
    }

    private static InvalidQueryException unexpected(Parser parser) {
        Token found = parser.getCurrentToken();
        String text = found.getText();
        String what = found.getType() == Token.EOF
                ? "end of the query"
                : "'" + (text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text) + "'";
        String wanted = wanted(parser);
        String problem = wanted.isEmpty()
                ? "Unexpected " + what + "."
                : "Expected " + wanted + ", but found " + (found.getType() == Token.EOF ? "the " : "") + what + ".";
        return new InvalidQueryException(problem + advice(parser, found), Source.span(found));
    }

    private static String wanted(Parser parser) {
        IntervalSet expected = parser.getExpectedTokens();
        if (expected.contains(JpqlParser.UPDATE)) {
            return "SELECT, FROM, UPDATE or DELETE";
        } else if (expected.contains(JpqlParser.CASE)) {
            int before = typeBefore(parser, 1);
            boolean declaration = parser.getContext() instanceof JpqlParser.DeclarationContext
                    || before == JpqlParser.JOIN
                    || before == JpqlParser.FETCH
                    || (before == JpqlParser.FROM && typeBefore(parser, 2) != JpqlParser.DISTINCT);
            return declaration ? "an entity or a path" : "an expression";
        } else if (expected.size() > MOST_ALTERNATIVES || expected.contains(Token.EOF)) {
            return "";
        }
        List<String> names = new ArrayList<>();
        for (int type : expected.toArray()) {
            names.add(
                    switch (type) {
                        case JpqlParser.NAME -> "a name";
                        case JpqlParser.STRING -> "a string";
                        default -> JpqlParser.VOCABULARY.getDisplayName(type);
                    });
        }
        return String.join(" or ", names);
    }

    private static int typeBefore(Parser parser, int distance) {
        Token token = parser.getTokenStream().LT(-distance);
        return token == null ? Token.EOF : token.getType();
    }

    /** A misspelt keyword is taken for an alias, so the fault may show one or two words late. */
    private static String advice(Parser parser, Token found) {
        int index = found.getTokenIndex();
        if (found.getType() == JpqlParser.NAME && List.of("order", "group").contains(Source.lowerCase(found))) {
            return " Did you mean '" + Source.lowerCase(found) + " by'?";
        }
        String instead = Unsupported.at(parser);
        if (!instead.isEmpty()) {
            return instead;
        }
        for (int i = index; i >= Math.max(0, index - 1); i--) {
            Token word = parser.getTokenStream().get(i);
            String written = Source.lowerCase(word);
            if (word.getType() == JpqlParser.NAME
                    && written.length() >= SHORTEST_MISSPELLING
                    && !CLAUSE_WORDS.contains(written)) {
                String suggestion = Suggestions.didYouMean(written, CLAUSE_WORDS);
                if (!suggestion.isEmpty()) {
                    return i == index ? suggestion : " It follows '" + word.getText() + "'." + suggestion;
                }
            }
        }
        return "";
    }
}
