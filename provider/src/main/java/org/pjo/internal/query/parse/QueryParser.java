package org.pjo.internal.query.parse;

import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.CommonToken;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.ListTokenSource;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.atn.PredictionMode;
import org.pjo.internal.query.syntax.InvalidQueryException;
import org.pjo.internal.query.syntax.Statement;

/** Parses JPQL. */
public final class QueryParser {
    private QueryParser() {}

    /**
     * Returns the tree of a statement.
     *
     * @throws InvalidQueryException at the first fault, with a message that shows where it is
     */
    public static Statement parse(String text) {
        try {
            List<CommonToken> tokens = tokens(text);
            Keywords.mark(tokens);
            JpqlParser parser = new JpqlParser(new CommonTokenStream(new ListTokenSource(tokens)));
            parser.getInterpreter().setPredictionMode(PredictionMode.SLL);
            parser.setErrorHandler(new SyntaxErrors());
            return new StatementBuilder().statement(parser.statement());
        } catch (InvalidQueryException e) {
            throw e.in(text);
        }
    }

    private static List<CommonToken> tokens(String text) {
        JpqlLexer lexer = new JpqlLexer(new Characters(text));
        List<CommonToken> tokens = new ArrayList<>();
        CommonToken token;
        do {
            token = (CommonToken) lexer.nextToken();
            if (token.getType() == JpqlLexer.STRAY) {
                throw SyntaxErrors.stray(token);
            }
            tokens.add(token);
        } while (token.getType() != Token.EOF);
        return tokens;
    }
}
