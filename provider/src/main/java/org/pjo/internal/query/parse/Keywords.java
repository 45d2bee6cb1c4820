package org.pjo.internal.query.parse;

import static org.pjo.internal.query.parse.JpqlParser.NAME;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import org.antlr.v4.runtime.CommonToken;
import org.antlr.v4.runtime.Token;

/**
 * Decides which words are keywords, so that nearly all of them can also name entities, attributes and aliases.
 *
 * <p>The main evidence is whether an operand has just ended: {@code member} is an operator after one, and a name
 * anywhere else. A word next to a dot, after AS, or where an entity is due is always a name.
 */
final class Keywords {
    static final Set<String> UNITS =
            Set.of("year", "quarter", "month", "week", "day", "hour", "minute", "second", "millisecond", "nanosecond");

    /** What the words at one level of nesting are part of. */
    private enum Clause {
        SELECT,
        FROM,
        ON,
        ORDER,
        CALL,
        CASE,
        OTHER
    }

    /** A level of nesting that an inner one interrupts, and the place of the token that does so. */
    private record Level(Clause clause, int opened) {}

    private final List<CommonToken> tokens;
    private final Deque<Level> outer = new ArrayDeque<>();
    private Clause clause = Clause.OTHER;
    private boolean afterOperand;
    private int at;

    /** Where the level that ended last began. */
    private int lastOpened;

    private Keywords(List<CommonToken> tokens) {
        this.tokens = tokens;
    }

    /** Changes the type of each word that is a keyword, and refuses nesting that would overflow the parser's stack. */
    static void mark(List<CommonToken> tokens) {
        Keywords keywords = new Keywords(tokens);
        for (CommonToken token : tokens) {
            if (token.getType() == NAME) {
                token.setType(keywords.classify(Source.lowerCase(token)));
            }
            keywords.pass(token);
        }
    }

    private int classify(String word) {
        int before = type(-1);
        if (before == JpqlParser.DOT
                || type(1) == JpqlParser.DOT
                || before == JpqlParser.AS
                || before == JpqlParser.CLOCK) {
            return NAME;
        } else if (clause == Clause.FROM && !afterOperand && before != JpqlParser.OPEN && !startsJoin(before)) {
            return declaration(word, before);
        }
        int reserved = reserved(word);
        boolean connective = reserved == JpqlParser.AND || reserved == JpqlParser.OR;
        if (connective && (afterOperand ? clause == Clause.FROM : clause == Clause.SELECT && endsItem())) {
            return NAME;
        } else if (reserved != NAME) {
            return reserved;
        }
        int follower = follower(word, before);
        if (follower != NAME) {
            return follower;
        }
        return afterOperand ? infix(word) : prefix(word, before);
    }

    private static boolean startsJoin(int type) {
        return type == JpqlParser.INNER
                || type == JpqlParser.CROSS
                || type == JpqlParser.LEFT
                || type == JpqlParser.RIGHT
                || type == JpqlParser.FULL
                || type == JpqlParser.OUTER;
    }

    /** A word where an entity or a path is due. */
    private int declaration(String word, int before) {
        return switch (word) {
            case "from" -> when(before == JpqlParser.DELETE, JpqlParser.FROM);
            case "fetch" -> when(before == JpqlParser.JOIN, JpqlParser.FETCH);
            case "in" -> when(type(1) == JpqlParser.OPEN, JpqlParser.IN);
            case "where" -> JpqlParser.WHERE;
            case "versioned" ->
                when(before == JpqlParser.UPDATE && type(1) == NAME && !isNext("set", "as"), JpqlParser.VERSIONED);
            default -> NAME;
        };
    }

    private static int reserved(String word) {
        return switch (word) {
            case "select" -> JpqlParser.SELECT;
            case "from" -> JpqlParser.FROM;
            case "where" -> JpqlParser.WHERE;
            case "and" -> JpqlParser.AND;
            case "or" -> JpqlParser.OR;
            case "not" -> JpqlParser.NOT;
            case "null" -> JpqlParser.NULL;
            case "true" -> JpqlParser.TRUE;
            case "false" -> JpqlParser.FALSE;
            case "when" -> JpqlParser.WHEN;
            case "distinct" -> JpqlParser.DISTINCT;
            default -> NAME;
        };
    }

    /** A word that is a keyword because of the keyword before it. */
    private int follower(String word, int before) {
        return switch (word) {
            case "by" ->
                when(
                        before == JpqlParser.ORDER
                                || before == JpqlParser.GROUP
                                || (afterOperand && UNITS.contains(word(1))),
                        JpqlParser.BY);
            case "group" -> when(before == JpqlParser.WITHIN, JpqlParser.GROUP);
            case "order" -> when(before == JpqlParser.OPEN && type(-3) == JpqlParser.WITHIN, JpqlParser.ORDER);
            case "outer" -> when(startsJoin(before), JpqlParser.OUTER);
            case "join" -> when(afterOperand || startsJoin(before), JpqlParser.JOIN);
            case "of" ->
                when(before == JpqlParser.MEMBER || (clause == Clause.CALL && UNITS.contains(word(-1))), JpqlParser.OF);
            case "regexp" ->
                when(
                        (before == JpqlParser.LIKE || before == JpqlParser.ILIKE)
                                && (type(1) == NAME
                                        ? type(2) == JpqlParser.DOT || type(2) == JpqlParser.OPEN
                                        : !endsItem()),
                        JpqlParser.REGEXP);
            case "empty" ->
                when(
                        before == JpqlParser.IS || (before == JpqlParser.NOT && type(-2) == JpqlParser.IS),
                        JpqlParser.EMPTY);
            case "all" ->
                when(
                        before == JpqlParser.UNION
                                || before == JpqlParser.INTERSECT
                                || before == JpqlParser.EXCEPT
                                || isQuantifier(),
                        JpqlParser.ALL);
            default ->
                when(
                        before == JpqlParser.BY && type(-2) != JpqlParser.ORDER && type(-2) != JpqlParser.GROUP,
                        JpqlParser.UNIT);
        };
    }

    /** A word where an operand is due. */
    private int prefix(String word, int before) {
        return switch (word) {
            case "update" -> when(at == 0, JpqlParser.UPDATE);
            case "delete" -> when(at == 0, JpqlParser.DELETE);
            case "with" -> when(at == 0, JpqlParser.WITH);
            case "case" -> when(!endsItem(), JpqlParser.CASE);
            case "exists" -> when(rowsFollow(), JpqlParser.EXISTS);
            case "any", "some" -> when(isQuantifier(), JpqlParser.ANY);
            case "new" ->
                when(
                        clause != Clause.ON
                                && type(1) == NAME
                                && (type(2) == JpqlParser.DOT || type(2) == JpqlParser.OPEN)
                                && reserved(word(1)) == NAME,
                        JpqlParser.NEW);
            case "local" -> when(isNext("date", "time", "datetime"), JpqlParser.CLOCK);
            case "current" -> when(isNext("date", "time", "timestamp"), JpqlParser.CLOCK);
            case "offset" -> when(isNext("datetime"), JpqlParser.CLOCK);
            case "leading", "trailing", "both" ->
                when(
                        before == JpqlParser.OPEN && word(-2).equals("trim") && type(1) != JpqlParser.CLOSE,
                        JpqlParser.TRIM_SIDE);
            default -> NAME;
        };
    }

    /** A word after an operand: an operator, the start of a clause, or else an alias. */
    private int infix(String word) {
        boolean operator = clause != Clause.FROM;
        return switch (word) {
            case "as" -> JpqlParser.AS;
            case "is" -> when(operator, JpqlParser.IS);
            case "in" -> when(operator, JpqlParser.IN);
            case "like" -> when(operator, JpqlParser.LIKE);
            case "ilike" -> when(operator, JpqlParser.ILIKE);
            case "escape" -> when(operator, JpqlParser.ESCAPE);
            case "between" -> when(operator, JpqlParser.BETWEEN);
            case "member" -> when(operator && !endsItem(), JpqlParser.MEMBER);
            case "then" -> JpqlParser.THEN;
            case "else" -> JpqlParser.ELSE;
            case "end" -> when(clause == Clause.CASE, JpqlParser.END);
            case "for" -> when(clause == Clause.CALL, JpqlParser.FOR);
            case "filter" -> when(type(1) == JpqlParser.OPEN, JpqlParser.FILTER);
            case "inner" -> when(isNext("join"), JpqlParser.INNER);
            case "cross" -> when(isNext("join"), JpqlParser.CROSS);
            case "left" -> when(isNext("join", "outer"), JpqlParser.LEFT);
            case "right" -> when(isNext("join", "outer"), JpqlParser.RIGHT);
            case "full" -> when(isNext("join", "outer"), JpqlParser.FULL);
            case "on", "with" -> when(clause == Clause.FROM, JpqlParser.ON);
            case "set" ->
                when(!operator && outer.isEmpty() && tokens.get(0).getType() == JpqlParser.UPDATE, JpqlParser.SET);
            case "within" -> when(isNext("group") && type(2) == JpqlParser.OPEN, JpqlParser.WITHIN);
            case "group" -> when(isNext("by"), JpqlParser.GROUP);
            case "order" -> when(isNext("by"), JpqlParser.ORDER);
            case "having" -> JpqlParser.HAVING;
            case "union" -> JpqlParser.UNION;
            case "intersect" -> JpqlParser.INTERSECT;
            case "except" -> JpqlParser.EXCEPT;
            case "asc", "ascending" -> when(clause == Clause.ORDER, JpqlParser.ASC);
            case "desc", "descending" -> when(clause == Clause.ORDER, JpqlParser.DESC);
            case "nulls" -> when(clause == Clause.ORDER, JpqlParser.NULLS);
            case "limit" -> when(isCount(type(1)), JpqlParser.LIMIT);
            case "offset" -> when(isCount(type(1)), JpqlParser.OFFSET);
            case "fetch" -> when(isNext("first", "next"), JpqlParser.FETCH);
            default ->
                when(
                        UNITS.contains(word)
                                && operator
                                && (clause != Clause.SELECT || isCount(type(-1)) || followsAddend()),
                        JpqlParser.UNIT);
        };
    }

    /** Moves past a token whose type is settled. */
    private void pass(Token token) {
        int type = token.getType();
        switch (type) {
            case JpqlParser.OPEN -> enter(type(-1) == NAME ? Clause.CALL : Clause.OTHER, token);
            case JpqlParser.CASE -> enter(Clause.CASE, token);
            case JpqlParser.OPEN_BRACKET -> enter(Clause.OTHER, token);
            case JpqlParser.CLOSE, JpqlParser.CLOSE_BRACKET, JpqlParser.END -> leave();
            case JpqlParser.SELECT -> clause = Clause.SELECT;
            case JpqlParser.FROM -> {
                if (clause != Clause.CALL && type(-1) != JpqlParser.DISTINCT) {
                    clause = Clause.FROM;
                }
            }
            case JpqlParser.JOIN, JpqlParser.UPDATE, JpqlParser.DELETE -> clause = Clause.FROM;
            case JpqlParser.COMMA -> clause = clause == Clause.ON ? Clause.FROM : clause;
            case JpqlParser.ON -> clause = Clause.ON;
            case JpqlParser.GROUP -> clause = type(-1) == JpqlParser.WITHIN ? clause : Clause.OTHER;
            case JpqlParser.ORDER -> clause = Clause.ORDER;
            case JpqlParser.WHERE,
                    JpqlParser.SET,
                    JpqlParser.HAVING,
                    JpqlParser.UNION,
                    JpqlParser.INTERSECT,
                    JpqlParser.EXCEPT,
                    JpqlParser.LIMIT,
                    JpqlParser.OFFSET -> clause = Clause.OTHER;
            default -> {}
        }
        afterOperand = switch (type) {
            case NAME,
                    JpqlParser.NUMBER,
                    JpqlParser.STRING,
                    JpqlParser.JAVA_STRING,
                    JpqlParser.BINARY,
                    JpqlParser.NAMED_PARAMETER,
                    JpqlParser.NUMBERED_PARAMETER,
                    JpqlParser.CLOSE,
                    JpqlParser.CLOSE_BRACE,
                    JpqlParser.CLOSE_BRACKET,
                    JpqlParser.NULL,
                    JpqlParser.TRUE,
                    JpqlParser.FALSE,
                    JpqlParser.EMPTY,
                    JpqlParser.END,
                    JpqlParser.UNIT,
                    JpqlParser.ASC,
                    JpqlParser.DESC -> true;
            case JpqlParser.NOT -> afterOperand;
            default -> false;
        };
        at++;
    }

    private void enter(Clause inner, Token token) {
        if (outer.size() == Limits.MAX_BRACKETS) {
            throw Limits.tooDeep(Source.span(token));
        }
        outer.push(new Level(clause, at));
        clause = inner;
    }

    private void leave() {
        Level level = outer.isEmpty() ? new Level(Clause.OTHER, at) : outer.pop();
        clause = level.clause();
        lastOpened = level.opened();
    }

    /** Tells {@code + e.days day} from an item with the alias {@code day}. What a call returns takes no unit. */
    private boolean followsAddend() {
        int start = type(-1) == JpqlParser.CLOSE ? lastOpened - at : -1;
        while (type(start - 1) == JpqlParser.DOT) {
            start -= 2;
        }
        return type(start - 1) == JpqlParser.PLUS || type(start - 1) == JpqlParser.MINUS;
    }

    private boolean rowsFollow() {
        return type(1) == JpqlParser.OPEN || (Elements.isFunction(word(1)) && type(2) == JpqlParser.OPEN);
    }

    private boolean isQuantifier() {
        return rowsFollow() && type(-1) >= JpqlParser.EQUAL && type(-1) <= JpqlParser.GREATER_OR_EQUAL;
    }

    /** Tells whether what comes next could only follow a whole item. */
    private boolean endsItem() {
        return type(1) == JpqlParser.COMMA || type(1) == JpqlParser.CLOSE || type(1) == Token.EOF || isNext("from");
    }

    private static boolean isCount(int type) {
        return type == JpqlParser.NUMBER || type == JpqlParser.NAMED_PARAMETER || type == JpqlParser.NUMBERED_PARAMETER;
    }

    private static int when(boolean isKeyword, int type) {
        return isKeyword ? type : NAME;
    }

    private boolean isNext(String... words) {
        return type(2) != JpqlParser.DOT && List.of(words).contains(word(1));
    }

    private int type(int offset) {
        int index = at + offset;
        return index >= 0 && index < tokens.size() ? tokens.get(index).getType() : Token.EOF;
    }

    private String word(int offset) {
        return type(offset) == NAME ? Source.lowerCase(tokens.get(at + offset)) : "";
    }
}
