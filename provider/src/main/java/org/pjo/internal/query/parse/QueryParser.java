package org.pjo.internal.query.parse;

import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.ListTokenSource;
import org.antlr.v4.runtime.atn.PredictionMode;
import org.pjo.heap.internal.jit.NotInlined;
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
    @NotInlined
    public static Statement parse(String text) {
        try {

            JpqlParser parser = new JpqlParser(new CommonTokenStream(new ListTokenSource(Tokens.of(text))));
            parser.getInterpreter().setPredictionMode(PredictionMode.SLL);
            parser.setErrorHandler(new SyntaxErrors());
            return new StatementBuilder().statement(parser.statement());
        } catch (InvalidQueryException e) {
            throw e.in(text);
        }
    }
}
