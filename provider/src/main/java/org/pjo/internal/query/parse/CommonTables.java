package org.pjo.internal.query.parse;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.antlr.v4.runtime.ParserRuleContext;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.query.syntax.From;
import org.pjo.internal.query.syntax.InvalidQueryException;
import org.pjo.internal.query.syntax.Span;
import org.pjo.internal.query.syntax.Statement;

/** The queries that a WITH clause names. Each use of one is a copy of it, which counts towards the limits. */
final class CommonTables {
    private final Map<String, JpqlParser.QueryContext> queries = new LinkedHashMap<>();
    private final Function<JpqlParser.QueryContext, Statement.Query> builder;

    /** The first token of the query that is being copied, which sees only the ones before it. */
    private int horizon = Integer.MAX_VALUE;

    private int copiedTokens;

    /** The brackets around the present copy, had each copy under way been written out. */
    private int depth;

    CommonTables(Function<JpqlParser.QueryContext, Statement.Query> builder) {
        this.builder = builder;
    }

    void declare(List<JpqlParser.CommonTableContext> tables) {
        for (JpqlParser.CommonTableContext table : tables) {
            String name = Source.name(table.NAME());
            if (queries.put(name, table.query()) != null) {
                throw new InvalidQueryException(
                        "WITH names '" + name + "' twice. Rename one of them.", Source.span(table.start));
            }
        }
    }

    /** Returns the rows that a name stands for, or null if WITH does not give it. */
    From.@Nullable Source use(String name, JpqlParser.PathContext place) {
        Span span = Source.span(place);
        JpqlParser.QueryContext query = queries.get(name);
        if (query == null) {
            return null;
        }
        int start = query.start.getTokenIndex();
        copiedTokens += query.stop.getTokenIndex() - start + 1;
        if (start >= horizon) {
            throw new InvalidQueryException(
                    "A query of WITH can use only the ones before it. For recursion, use a native query.", span);
        } else if (copiedTokens > Limits.MAX_TOKENS) {
            throw Limits.tooLarge(span);
        }
        int levels = brackets(place);
        depth += levels;
        if (depth + deepest(query) > Limits.MAX_BRACKETS) {
            throw Limits.tooDeep(span);
        }
        int outer = horizon;
        horizon = start;
        Statement.Query copy = builder.apply(query);
        horizon = outer;
        depth -= levels;
        return new From.Source.Derived(copy, span);
    }

    /** Counts the brackets that a rule is in, those of its own common table included. */
    private static int brackets(ParserRuleContext place) {
        int count = 0;
        for (ParserRuleContext rule = place; rule != null; rule = rule.getParent()) {
            count += opens(rule) ? 1 : 0;
        }
        return count;
    }

    private static int deepest(ParserRuleContext rule) {
        int most = 0;
        for (ParserRuleContext inner : rule.getRuleContexts(ParserRuleContext.class)) {
            most = Math.max(most, deepest(inner));
        }
        return most + (opens(rule) ? 1 : 0);
    }

    private static boolean opens(ParserRuleContext rule) {
        return rule instanceof JpqlParser.ChoiceContext
                || rule.getToken(JpqlParser.OPEN, 0) != null
                || rule.getToken(JpqlParser.OPEN_BRACKET, 0) != null;
    }
}
