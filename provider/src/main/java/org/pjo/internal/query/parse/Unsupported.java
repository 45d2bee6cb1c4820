package org.pjo.internal.query.parse;

import org.antlr.v4.runtime.Parser;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.TokenStream;

/** What to write in place of the HQL and SQL that the grammar leaves out. Advice is empty, or starts with a space. */
final class Unsupported {
    private Unsupported() {}

    /** Returns the advice for a token that the parser cannot take. */
    static String at(Parser parser) {
        String advice = near(parser);
        for (ParserRuleContext rule = parser.getContext(); advice.isEmpty() && rule != null; rule = rule.getParent()) {
            if (rule instanceof JpqlParser.CallContext) {
                advice = inCall(Source.lowerCase(rule.getParent().start));
            }
        }
        return advice;
    }

    private static String near(Parser parser) {
        TokenStream tokens = parser.getTokenStream();
        String earlier = word(tokens, -2);
        String before = word(tokens, -1);
        String found = word(tokens, 1);
        if (found.equals("over") || (before.equals("over") && found.equals("("))) {
            return " Window functions are not supported. Use a subquery or a native query.";
        } else if (before.equals("with") && earlier.equals("(")) {
            return " WITH can only start the whole statement.";
        } else if (earlier.equals("with") && before.equals("recursive")) {
            return " For recursion, use a native query.";
        } else if (found.equals("ties") || word(tokens, 2).equals("ties") || earlier.equals("percent")) {
            return " FETCH FIRST takes only a number of rows.";
        } else if (found.equals("join") && parser.getContext() instanceof JpqlParser.UpdateContext) {
            return " An update has no joins. Use a path or a subquery in its where clause.";
        } else if (found.equals("insert") && before.isEmpty()) {
            return " JPQL has no INSERT: use EntityManager.persist.";

        } else if (earlier.equals("top") || before.equals("top")) {
            return " TOP is not supported. Put LIMIT at the end.";
        } else if (before.equals("interval") || earlier.equals("interval")) {
            return " Write an interval as a number and a unit, as in: current_date - 7 day.";
        } else if (tokens.LA(1) == JpqlParser.NUMBER && before.matches("date|time|datetime|timestamp|d|t|ts")) {
            return " Write a date or a time as in: datetime '2024-12-31 23:59:00'.";
        } else if (found.equals("*") && before.equals("select")) {
            return " Select an alias, as in: select c from Customer c.";
        } else if (found.equals("=") && before.equals("=")) {
            return " Equality is a single '='.";
        } else if (found.equals("%") && (before.equals("like") || before.equals("ilike"))) {
            return " Put the wildcard in a string, as in: like concat('%', :name, '%').";
        } else if (word(tokens, 2).equals("update") && found.equals("for")) {
            return " Lock rows with Query.setLockMode.";
        } else if (found.equals("select") && !earlier.equals("lateral")) {
            return " SELECT starts a query, and a subquery needs its own parentheses.";
        }
        return "";
    }

    /** Returns the advice for a fault in the arguments of a function. */
    static String inCall(String function) {
        return switch (function) {
            case "lateral" -> " LATERAL is not supported. Use a correlated subquery or a native query.";
            case "rollup", "cube" -> " Use a UNION ALL of the groupings.";
            case "naturalid" -> " Name the attribute.";
            case "pad" -> " Use lpad(text, length, character) or rpad().";
            case "overlay" -> " Use substring() and ||.";
            case "collate" -> " Collations are not supported. Compare lower() of each side, or use a native query.";
            case "trim" -> " Write this as trim(leading 'x' from text).";
            case "group_concat", "string_agg" -> " Write this as listagg(x, ',') within group (order by y).";
            case "column" -> " Map the column as an attribute, or use a native query.";
            default ->
                function.startsWith("json_") || function.startsWith("xml")
                        ? " The special syntax of JSON and XML functions is not supported. Use a native query."
                        : "";
        };
    }

    private static String word(TokenStream tokens, int offset) {
        Token token = tokens.LT(offset);
        return token == null ? "" : Source.lowerCase(token);
    }
}
