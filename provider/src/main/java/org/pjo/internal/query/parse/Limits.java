package org.pjo.internal.query.parse;

import java.util.List;
import java.util.Locale;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.pjo.internal.query.syntax.InvalidQueryException;
import org.pjo.internal.query.syntax.Span;

/** How large and how deep a statement may be, and what is said of one that is more. */
final class Limits {
    static final int MAX_CHARACTERS = 10_000_000;

    static final int MAX_TOKENS = 500_000;

    /** The longest name or number. Reading a number and suggesting a name take the square of their length. */
    static final int MAX_WORD = 1_000;

    /** The most names in a path or a class name. Each may be a join, or a class to look for. */
    static final int MAX_NAMES = 64;

    /** The most roots and joins in one from clause. Ordering them takes the cube of their number. */
    static final int MAX_SOURCES = 200;

    /**
     * How deep a tree may be. Every later stage recurses over it, and this many levels fit a default stack. Terms of
     * AND, OR, IN and || do not nest.
     */
    static final int MAX_DEPTH = 500;

    /** How many of those levels may be parentheses or CASE, each of which costs a dozen frames. */
    static final int MAX_BRACKETS = 200;

    private Limits() {}

    /** Refuses a rule that is already past a limit, so that the parser spends no more memory on it. */
    static void checkUnfinished(ParserRuleContext rule) {
        int children = rule.getChildCount();
        if (children <= 2 * (MAX_DEPTH + 1)) {
            return;
        } else if (rule instanceof JpqlParser.FromContext || rule instanceof JpqlParser.DeclarationContext) {
            throw tooManySources(Source.span(rule.start));
        }
        boolean nests = rule instanceof JpqlParser.ValueContext value
                ? value.operators.size() % MAX_DEPTH == 1 && endsInArithmetic(value.operators)
                : rule instanceof JpqlParser.PredicateContext
                        || rule instanceof JpqlParser.PathContext
                        || rule.getChild(children - 1) instanceof JpqlParser.CombinationContext;
        if (nests) {
            throw tooDeep(Source.span(rule.start));
        }
    }

    private static boolean endsInArithmetic(List<Token> operators) {
        return operators.subList(operators.size() - MAX_DEPTH - 1, operators.size()).stream()
                .noneMatch(operator -> operator.getType() == JpqlParser.CONCAT);
    }

    static InvalidQueryException tooLarge(Span span) {
        return refusal(
                span,
                "The query is too large. The limit is %,d characters, and %,d words, values and symbols. Pass a long list or string as one parameter, as in: c.id in :ids.",
                MAX_CHARACTERS,
                MAX_TOKENS);
    }

    static InvalidQueryException tooLong(Span span) {
        return refusal(
                span,
                "A name or a number is limited to %,d characters. Pass a longer number as a parameter.",
                MAX_WORD);
    }

    static InvalidQueryException tooManyNames(Span span) {
        return refusal(span, "A path is limited to %d names.", MAX_NAMES);
    }

    static InvalidQueryException tooManySources(Span span) {
        return refusal(
                span, "A from clause is limited to %d entities and joins. Test the others with EXISTS.", MAX_SOURCES);
    }

    static InvalidQueryException tooDeep(Span span) {
        return refusal(
                span,
                "The query is nested too deeply. The limit is %d levels of parentheses and CASE, and %d levels with NOT, the steps of a path, and arithmetic and set operators. Terms of AND, OR and IN do not count: write them without nested parentheses.",
                MAX_BRACKETS,
                MAX_DEPTH);
    }

    private static InvalidQueryException refusal(Span span, String format, Object... limits) {
        return new InvalidQueryException(String.format(Locale.ROOT, format, limits), span);
    }
}
