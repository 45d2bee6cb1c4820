package org.pjo.internal.query.parse;

import static org.pjo.internal.query.parse.Source.span;

import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.query.syntax.ArithmeticOperator;
import org.pjo.internal.query.syntax.ComparisonOperator;
import org.pjo.internal.query.syntax.Expr;
import org.pjo.internal.query.syntax.InvalidQueryException;
import org.pjo.internal.query.syntax.Span;
import org.pjo.internal.query.syntax.Statement;

/** Builds the expressions of one statement, giving the grammar's flat lists of operators their precedence. */
final class ExpressionBuilder {
    private static final int SUBSCRIPT_LEVELS = 4;

    private final StatementBuilder statements;
    private int depth;
    private @Nullable Class<?> parameterKeys;

    ExpressionBuilder(StatementBuilder statements) {
        this.statements = statements;
    }

    void descend(int levels, ParserRuleContext where) {
        depth += levels;
        if (depth > Limits.MAX_DEPTH) {
            throw Limits.tooDeep(span(where.start));
        }
    }

    void ascend(int levels) {
        depth -= levels;
    }

    List<Expr> list(List<JpqlParser.ExpressionContext> expressions) {
        List<Expr> built = new ArrayList<>(expressions.size());
        for (JpqlParser.ExpressionContext expression : expressions) {
            built.add(expression(expression));
        }
        return built;
    }

    Expr expression(JpqlParser.ExpressionContext expression) {
        if (expression.operators.isEmpty()) {
            return predicate(expression.predicate(0));
        }
        List<JpqlParser.PredicateContext> predicates = expression.predicate();
        List<Expr> alternatives = new ArrayList<>();
        int start = 0;
        for (int i = 0; i < predicates.size(); i++) {
            if (i == predicates.size() - 1 || expression.operators.get(i).getType() == JpqlParser.OR) {
                Expr conjunction = conjunction(predicates.subList(start, i + 1));
                if (conjunction instanceof Expr.Or nested) {
                    alternatives.addAll(nested.terms());
                } else {
                    alternatives.add(conjunction);
                }
                start = i + 1;
            }
        }
        return alternatives.size() == 1 ? alternatives.get(0) : new Expr.Or(alternatives, span(expression));
    }

    private Expr conjunction(List<JpqlParser.PredicateContext> predicates) {
        if (predicates.size() == 1) {
            return predicate(predicates.get(0));
        }
        List<Expr> terms = new ArrayList<>();
        for (JpqlParser.PredicateContext predicate : predicates) {
            Expr term = predicate(predicate);
            if (term instanceof Expr.And nested) {
                terms.addAll(nested.terms());
            } else {
                terms.add(term);
            }
        }
        return new Expr.And(terms, span(predicates.get(0)).to(span(predicates.get(predicates.size() - 1))));
    }

    private Expr predicate(JpqlParser.PredicateContext predicate) {
        if (predicate.getChildCount() == 1) {
            return value(predicate.value());
        }
        int negations = predicate.NOT().size();
        Span span = span(predicate);
        descend(negations, predicate);
        Expr built = predicate.EXISTS() != null
                ? new Expr.Exists(subquery(predicate.primary()), span)
                : value(predicate.value());
        JpqlParser.TestContext test = predicate.test();
        if (test != null) {
            built = test.comparison != null ? comparison(built, test, span) : test(built, test, span);
            built = test.NOT() != null ? new Expr.Not(built, span) : built;
        }
        for (int i = 0; i < negations; i++) {
            built = new Expr.Not(built, span);
        }
        ascend(negations);
        return built;
    }

    private Expr comparison(Expr left, JpqlParser.TestContext test, Span span) {
        ComparisonOperator operator = switch (test.comparison.getType()) {
            case JpqlParser.EQUAL -> ComparisonOperator.EQUAL;
            case JpqlParser.NOT_EQUAL -> ComparisonOperator.NOT_EQUAL;
            case JpqlParser.LESS -> ComparisonOperator.LESS;
            case JpqlParser.LESS_OR_EQUAL -> ComparisonOperator.LESS_OR_EQUAL;
            case JpqlParser.GREATER -> ComparisonOperator.GREATER;
            default -> ComparisonOperator.GREATER_OR_EQUAL;
        };
        return test.quantifier == null
                ? new Expr.Comparison(operator, left, value(test.value(0)), span)
                : new Expr.Quantified(operator, left, test.ALL() != null, subquery(test.primary()), span);
    }

    private Expr test(Expr subject, JpqlParser.TestContext test, Span span) {
        return switch (test.kind.getType()) {
            case JpqlParser.NULL -> new Expr.IsNull(subject, span);
            case JpqlParser.EMPTY -> new Expr.IsEmpty(subject, span);
            case JpqlParser.TRUE, JpqlParser.FALSE ->
                new Expr.Case(
                        subject,
                        List.of(new Expr.When(atom(test.kind), Expr.Literal.of(true, span))),
                        Expr.Literal.of(false, span),
                        span);
            case JpqlParser.DISTINCT -> new Expr.Call("is_distinct", List.of(subject, value(test.value(0))), span);
            case JpqlParser.BETWEEN -> new Expr.Between(subject, value(test.value(0)), value(test.value(1)), span);
            case JpqlParser.MEMBER -> new Expr.MemberOf(subject, value(test.value(0)), span);
            case JpqlParser.IN ->
                test.OPEN_LIST() == null
                        ? in(subject, test.value(0), span)
                        : new Expr.InList(
                                subject,
                                test.atom().stream()
                                        .map(item -> atom(item.start))
                                        .toList(),
                                span);
            default -> like(subject, test, span);
        };
    }

    private Expr like(Expr subject, JpqlParser.TestContext test, Span span) {
        Expr pattern = value(test.value(0));
        boolean ignoreCase = test.ILIKE() != null;
        if (test.REGEXP() == null) {
            return new Expr.Like(
                    subject, pattern, test.ESCAPE() == null ? null : value(test.value(1)), ignoreCase, span);
        } else if (test.ESCAPE() != null) {
            throw new InvalidQueryException(
                    "A regular expression takes no ESCAPE. Use a backslash in it.",
                    span(test.ESCAPE().getSymbol()));
        }
        return new Expr.Call(
                "regexp_like", List.of(subject, pattern, Expr.Literal.of(ignoreCase ? "i" : "c", span)), span);
    }

    private Expr in(Expr subject, JpqlParser.ValueContext value, Span span) {
        JpqlParser.GroupContext group = value.operand(0).path().primary().group();
        if (group != null && span(group).equals(span(value))) {
            List<Expr> items = members(group);
            if (items.size() == 1 && items.get(0) instanceof Expr.Subquery subquery) {
                return new Expr.InQuery(subject, subquery.query(), span);
            }
            Expr.PathCall elements = items.size() == 1 ? Elements.call(items.get(0), group.expression(0).start) : null;
            return elements != null ? among(subject, elements, span) : new Expr.InList(subject, items, span);
        }
        Expr collection = value(value);
        Expr.PathCall elements = Elements.call(collection, value.start);
        if (elements != null) {
            return among(subject, elements, span);
        } else if (collection instanceof Expr.Name || collection instanceof Expr.Attribute) {
            return new Expr.MemberOf(subject, collection, span);
        }
        return new Expr.InList(subject, List.of(collection), span);
    }

    private static Expr among(Expr subject, Expr.PathCall elements, Span span) {
        return elements.function() == Expr.PathFunction.VALUE
                ? new Expr.MemberOf(subject, elements.path(), span)
                : new Expr.InQuery(subject, Elements.all(elements), span);
    }

    /** Multiplication binds tightest, then addition, then concatenation. */
    Expr value(JpqlParser.ValueContext value) {
        if (value.operators.isEmpty()) {
            return operand(value.operand(0));
        }
        List<JpqlParser.OperandContext> operands = value.operand();
        List<Expr> parts = new ArrayList<>();
        int start = 0;
        for (int i = 0; i < operands.size(); i++) {
            if (i == operands.size() - 1 || value.operators.get(i).getType() == JpqlParser.CONCAT) {
                descend(i - start, value);
                parts.add(sum(operands.subList(start, i + 1), value.operators.subList(start, i)));
                ascend(i - start);
                start = i + 1;
            }
        }
        return parts.size() == 1 ? parts.get(0) : new Expr.Call("concat", parts, span(value));
    }

    private Expr sum(List<JpqlParser.OperandContext> operands, List<Token> operators) {
        Expr sum = null;
        int next = 0;
        do {
            int first = next;
            Expr product = operand(operands.get(next++));
            while (next < operands.size()
                    && operators.get(next - 1).getType() != JpqlParser.PLUS
                    && operators.get(next - 1).getType() != JpqlParser.MINUS) {
                Span span = span(operands.get(first)).to(span(operands.get(next)));
                product = new Expr.Arithmetic(
                        operator(operators.get(next - 1)), product, operand(operands.get(next)), span);
                next++;
            }
            Span span = span(operands.get(0)).to(span(operands.get(next - 1)));
            sum = sum == null ? product : new Expr.Arithmetic(operator(operators.get(first - 1)), sum, product, span);
        } while (next < operands.size());
        return sum;
    }

    private static ArithmeticOperator operator(Token token) {
        return switch (token.getType()) {
            case JpqlParser.PLUS -> ArithmeticOperator.ADD;
            case JpqlParser.MINUS -> ArithmeticOperator.SUBTRACT;
            case JpqlParser.STAR -> ArithmeticOperator.MULTIPLY;
            case JpqlParser.SLASH -> ArithmeticOperator.DIVIDE;
            default -> ArithmeticOperator.MODULO;
        };
    }

    private Expr operand(JpqlParser.OperandContext operand) {
        JpqlParser.PathContext path = operand.path();
        if (operand.getChildCount() == 1) {
            return path(path);
        }
        boolean negative = operand.MINUS().size() % 2 == 1;
        Span span = span(operand);
        Expr built;
        if (path.start == path.stop && path.start.getType() == JpqlParser.NUMBER) {
            built = Literals.number(path.start, negative, span);
        } else {
            built = negative ? new Expr.Negate(path(path), span) : path(path);
        }
        Token unit = operand.unit != null ? operand.unit : operand.inUnit;
        return unit == null ? built : CallBuilder.duration(built, unit, operand.inUnit != null, span);
    }

    Expr path(JpqlParser.PathContext path) {
        if (path.getChildCount() == 1) {
            return primary(path.primary());
        }
        List<JpqlParser.StepContext> steps = path.step();
        // A subscript becomes a subquery, which is as deep as several steps.
        int levels = -1;
        for (JpqlParser.StepContext step : steps) {
            levels += step.NAME() == null ? SUBSCRIPT_LEVELS : 1;
        }
        descend(levels, path);
        Expr built = primary(path.primary());
        for (JpqlParser.StepContext step : steps) {
            if (step.NAME() == null) {
                built = Elements.at(built, expression(step.expression()), span(step));
            } else if (step.NAME().getText().equals("class")) {
                built = new Expr.PathCall(Expr.PathFunction.TYPE, built, span(path));
            } else {
                built = new Expr.Attribute(built, Source.name(step.NAME()), span(step.stop));
            }
        }
        ascend(levels);
        return built;
    }

    static Expr steps(Expr base, List<TerminalNode> names) {
        Expr path = base;

        for (TerminalNode name : names) {

            path = new Expr.Attribute(path, Source.name(name), span(name.getSymbol()));
        }
        return path;
    }

    private Expr primary(JpqlParser.PrimaryContext primary) {
        Span span = span(primary);
        return switch (primary.start.getType()) {
            case JpqlParser.NAME -> named(primary, span);
            case JpqlParser.CLOCK ->
                new Expr.Call(Source.lowerCase(primary.start) + '_' + Source.lowerCase(primary.stop), List.of(), span);
            case JpqlParser.OPEN_BRACE ->
                Literals.temporal(
                        primary.NAME() == null ? null : primary.NAME().getSymbol(),
                        primary.STRING().getSymbol(),
                        true,
                        span);
            case JpqlParser.OPEN -> {
                List<Expr> members = members(primary.group());
                if (members.isEmpty()) {
                    throw new InvalidQueryException("Expected an expression in these parentheses.", span);
                }
                yield members.size() == 1 ? members.get(0) : new Expr.Row(members, span);
            }
            case JpqlParser.CASE -> choice(primary.choice());
            case JpqlParser.NEW -> {
                JpqlParser.ConstructorContext constructor = primary.constructor();
                descend(1, primary);
                List<Statement.Item> arguments = statements.items(constructor.item());
                ascend(1);
                yield new Expr.Constructor(
                        Source.name(constructor.dottedName()), null, arguments, span(constructor.dottedName()));
            }
            default -> atom(primary.start);
        };
    }

    private Expr named(JpqlParser.PrimaryContext primary, Span span) {
        JpqlParser.CallContext call = primary.call();
        if (call != null) {
            descend(1, primary);
            Expr built = new CallBuilder(this, Source.lowerCase(primary.start), call, span)
                    .build(
                            call.within() == null
                                    ? List.of()
                                    : statements.order(call.within().sortKey()),
                            statements.where(call.where()));
            ascend(1);
            return built;
        } else if (primary.STRING() != null) {
            return Literals.temporal(primary.start, primary.stop, false, span);
        }
        String word = Source.lowerCase(primary.start);
        return switch (word) {
            case "current_date",
                    "current_time",
                    "current_timestamp",
                    "current_instant",
                    "local_date",
                    "local_time",
                    "local_datetime",
                    "offset_datetime" -> new Expr.Call(word, List.of(), span);
            default -> new Expr.Name(Source.name(primary.NAME()), span);
        };
    }

    private Expr choice(JpqlParser.ChoiceContext choice) {
        descend(1, choice);
        Expr subject = choice.subject == null ? null : expression(choice.subject);
        List<Expr.When> whens = new ArrayList<>();
        for (JpqlParser.BranchContext branch : choice.branch()) {
            whens.add(new Expr.When(expression(branch.expression(0)), expression(branch.expression(1))));
        }
        Expr otherwise = choice.otherwise == null ? null : expression(choice.otherwise);
        ascend(1);
        return new Expr.Case(subject, whens, otherwise, span(choice));
    }

    /** Returns what is between parentheses: a list of expressions, or one subquery. */
    private List<Expr> members(JpqlParser.GroupContext group) {
        JpqlParser.QueryTailContext tail = group.queryTail();
        int levels = 1 + (tail == null ? 0 : tail.combination().size());
        descend(levels, group);
        List<Expr> members = list(group.expression());
        if (tail != null && (group.select() != null || tail.getChildCount() > 0)) {
            Statement.Query first = group.select() != null ? statements.select(group.select()) : query(members, group);
            members = List.of(new Expr.Subquery(statements.finish(first, tail), span(group)));
        }
        ascend(levels);
        return members;
    }

    private Statement.Query subquery(JpqlParser.PrimaryContext primary) {
        Expr rows = primary(primary);
        Expr.PathCall elements = Elements.call(rows, primary.start);
        return elements != null ? Elements.all(elements) : query(List.of(rows), primary);
    }

    private static Statement.Query query(List<Expr> members, ParserRuleContext group) {
        if (members.size() == 1 && members.get(0) instanceof Expr.Subquery subquery) {
            return subquery.query();
        }
        throw new InvalidQueryException("Expected a subquery.", span(group));
    }

    Expr atom(Token token) {
        Span span = span(token);
        return switch (token.getType()) {
            case JpqlParser.NUMBER -> Literals.number(token, false, span);
            case JpqlParser.STRING -> Expr.Literal.of(Literals.string(token), span);
            case JpqlParser.JAVA_STRING -> Expr.Literal.of(Literals.javaString(token), span);
            case JpqlParser.BINARY -> Expr.Literal.of(Literals.binary(token), span);
            case JpqlParser.TRUE -> Expr.Literal.of(true, span);
            case JpqlParser.FALSE -> Expr.Literal.of(false, span);
            case JpqlParser.NULL -> new Expr.Literal(null, Object.class, span);
            case JpqlParser.NAMED_PARAMETER -> parameter(token.getText().substring(1), span);
            default -> parameter(position(token), span);
        };
    }

    private static Integer position(Token token) {
        String digits = token.getText().substring(1);
        int position = digits.isEmpty() || digits.length() > 9 ? 0 : Integer.parseInt(digits);
        if (position == 0) {
            throw new InvalidQueryException(
                    "Number each parameter from 1, as in ?1, or name it, as in :name.", span(token));
        }
        return position;
    }

    private Expr parameter(Object key, Span span) {
        if (parameterKeys != null && parameterKeys != key.getClass()) {
            throw new InvalidQueryException("A query cannot have both named and numbered parameters.", span);
        }
        parameterKeys = key.getClass();
        return new Expr.Parameter(key, null, span);
    }
}
