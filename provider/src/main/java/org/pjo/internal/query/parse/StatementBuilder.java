package org.pjo.internal.query.parse;

import static org.pjo.internal.query.parse.Source.span;

import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.query.syntax.Expr;
import org.pjo.internal.query.syntax.From;
import org.pjo.internal.query.syntax.InvalidQueryException;
import org.pjo.internal.query.syntax.Span;
import org.pjo.internal.query.syntax.Statement;

/** Builds the clauses of one statement from its parse tree. */
final class StatementBuilder {
    private final ExpressionBuilder expressions = new ExpressionBuilder(this);
    private final CommonTables commonTables = new CommonTables(this::query);

    Statement statement(JpqlParser.StatementContext statement) {
        JpqlParser.UpdateContext update = statement.update();
        if (update != null) {
            List<Statement.Assignment> assignments = new ArrayList<>();
            for (JpqlParser.AssignmentContext assignment : update.assignment()) {
                List<TerminalNode> names = assignment.dottedName().NAME();
                Expr first = new Expr.Name(
                        Source.name(names.get(0)), span(names.get(0).getSymbol()));
                assignments.add(new Statement.Assignment(
                        ExpressionBuilder.steps(first, names.subList(1, names.size())),
                        expressions.expression(assignment.expression())));
            }
            return new Statement.Update(
                    entity(update.dottedName()),
                    alias(update.alias()),
                    assignments,
                    where(update.where()),
                    update.VERSIONED() != null,
                    span(update));
        }
        JpqlParser.DeleteContext delete = statement.delete();
        if (delete != null) {
            return new Statement.Delete(
                    entity(delete.dottedName()), alias(delete.alias()), where(delete.where()), span(delete));
        }
        commonTables.declare(statement.commonTable());
        return query(statement.query());
    }

    static From.Source.Entity entity(JpqlParser.DottedNameContext name) {
        return new From.Source.Entity(Source.name(name), null, span(name));
    }

    private Statement.Query query(JpqlParser.QueryContext query) {
        int levels = query.queryTail().combination().size();
        expressions.descend(levels, query);
        Statement.Query built = finish(term(query.queryTerm()), query.queryTail());
        expressions.ascend(levels);
        return built;
    }

    private Statement.Query term(JpqlParser.QueryTermContext term) {
        return term.select() != null ? select(term.select()) : query(term.query());
    }

    /** Applies the set operations, of which INTERSECT binds tightest, and then the ordering and the limits. */
    Statement.Query finish(Statement.Query first, JpqlParser.QueryTailContext tail) {
        List<JpqlParser.CombinationContext> steps = tail.combination();
        Statement.Query result = first;
        int next = 0;
        while (next < steps.size()) {
            JpqlParser.CombinationContext step = steps.get(next++);
            Statement.Query right = term(step.queryTerm());
            while (step.INTERSECT() == null
                    && next < steps.size()
                    && steps.get(next).INTERSECT() != null) {
                JpqlParser.CombinationContext tighter = steps.get(next++);
                right = combine(right, tighter, term(tighter.queryTerm()));
            }
            result = combine(result, step, right);
        }
        return ordered(result, tail);
    }

    private static Statement.Query combine(
            Statement.Query left, JpqlParser.CombinationContext step, Statement.Query right) {
        Statement.SetOperator operator = switch (step.operator.getType()) {
            case JpqlParser.UNION -> Statement.SetOperator.UNION;
            case JpqlParser.INTERSECT -> Statement.SetOperator.INTERSECT;
            default -> Statement.SetOperator.EXCEPT;
        };
        return new Statement.SetOperation(
                operator, step.ALL() != null, left, right, List.of(), null, null, span(step.operator));
    }

    List<Statement.Order> order(List<JpqlParser.SortKeyContext> keys) {
        List<Statement.Order> order = new ArrayList<>();
        for (JpqlParser.SortKeyContext key : keys) {
            order.add(new Statement.Order(expressions.expression(key.expression()), key.DESC() != null, nulls(key)));
        }
        return order;
    }

    private Statement.Query ordered(Statement.Query query, JpqlParser.QueryTailContext tail) {
        List<Statement.Order> order = order(tail.sortKey());
        Expr limit = limit(tail);
        Expr offset = null;
        if (tail.offset() != null) {
            offset = count(tail.offset().atom());
            if (tail.offset().NAME() != null) {
                expect(tail.offset().NAME(), "rows", "row");
            }
        }
        if (order.isEmpty() && limit == null && offset == null) {
            return query;
        }
        if (query.limit() != null || query.offset() != null) {
            throw new InvalidQueryException("This query already has a limit inside its parentheses.", span(tail));
        }
        List<Statement.Order> keys = order.isEmpty() ? query.orderBy() : order;
        if (query instanceof Statement.Select s) {
            return new Statement.Select(
                    s.distinct(),
                    s.items(),
                    s.from(),
                    s.where(),
                    s.groupBy(),
                    s.having(),
                    keys,
                    limit,
                    offset,
                    s.span());
        }
        Statement.SetOperation set = (Statement.SetOperation) query;
        return new Statement.SetOperation(
                set.operator(), set.all(), set.left(), set.right(), keys, limit, offset, set.span());
    }

    private static Statement.Nulls nulls(JpqlParser.SortKeyContext key) {
        if (key.NULLS() == null) {
            return Statement.Nulls.DEFAULT;
        }
        return expect(key.NAME(), "first", "last") ? Statement.Nulls.FIRST : Statement.Nulls.LAST;
    }

    private @Nullable Expr limit(JpqlParser.QueryTailContext tail) {
        JpqlParser.FetchFirstContext fetch = tail.fetchFirst();
        if (fetch == null) {
            return tail.limit() == null ? null : count(tail.limit().atom());
        }
        if (tail.limit() != null) {
            throw new InvalidQueryException("Use LIMIT or FETCH FIRST, not both.", span(fetch));
        }
        expect(fetch.NAME(1), "rows", "row");
        expect(fetch.NAME(2), "only");
        return count(fetch.atom());
    }

    private Expr count(JpqlParser.AtomContext atom) {
        Expr count = expressions.atom(atom.start);
        if (count instanceof Expr.Literal literal
                && !(literal.value() instanceof Integer || literal.value() instanceof Long)) {
            throw new InvalidQueryException("Expected a whole number of rows or a parameter.", count.span());
        }
        return count;
    }

    /** Checks that a word is one of those given, and tells whether it is the first. */
    private static boolean expect(TerminalNode word, String... allowed) {
        int index = List.of(allowed).indexOf(Source.lowerCase(word.getSymbol()));
        if (index < 0) {
            throw new InvalidQueryException(
                    "Expected '" + String.join("' or '", allowed) + "', but found '" + word.getText() + "'.",
                    span(word.getSymbol()));
        }
        return index == 0;
    }

    Statement.Select select(JpqlParser.SelectContext select) {
        List<Statement.Item> items = items(select.item());
        List<From> from = new ArrayList<>();
        if (select.from() != null) {
            int sources = 0;
            for (JpqlParser.DeclarationContext declaration : select.from().declaration()) {
                sources += 1 + declaration.join().size();
                if (sources > Limits.MAX_SOURCES) {
                    throw Limits.tooManySources(span(declaration));
                }
                from.add(declaration(declaration));
            }
        }
        return new Statement.Select(
                select.DISTINCT() != null,
                items,
                from,
                where(select.where()),
                select.groupBy() == null
                        ? List.of()
                        : expressions.list(select.groupBy().expression()),
                select.having() == null
                        ? null
                        : expressions.expression(select.having().expression()),
                List.of(),
                null,
                null,
                span(select));
    }

    List<Statement.Item> items(List<JpqlParser.ItemContext> items) {
        List<Statement.Item> built = new ArrayList<>(items.size());
        for (JpqlParser.ItemContext item : items) {
            built.add(new Statement.Item(expressions.expression(item.expression()), alias(item.alias())));
        }
        return built;
    }

    private From declaration(JpqlParser.DeclarationContext declaration) {
        From.Source source = source(declaration.path(), declaration.IN() == null);
        List<From.Join> joins = new ArrayList<>();
        for (JpqlParser.JoinContext join : declaration.join()) {
            From.Source joined = source(join.path(), false);
            joins.add(new From.Join(
                    kind(join.kind),
                    join.FETCH() != null,
                    joined,
                    alias(join.alias(), join.path(), joined),
                    join.expression() == null ? null : expressions.expression(join.expression()),
                    span(join)));
        }
        return new From(source, alias(declaration.alias(), declaration.path(), source), joins, span(declaration));
    }

    /** Returns the name that a path consists of, or null if it is more. */
    private static @Nullable String onlyName(JpqlParser.PathContext path) {
        return path.start == path.stop && path.primary().NAME() != null
                ? Source.name(path.primary().NAME())
                : null;
    }

    /** A query of WITH that is given no alias goes by its name. */
    private static @Nullable String alias(
            JpqlParser.@Nullable AliasContext alias, JpqlParser.PathContext path, From.Source source) {
        return alias == null && source instanceof From.Source.Derived ? onlyName(path) : alias(alias);
    }

    private From.Source source(JpqlParser.PathContext path, boolean root) {
        Span span = span(path);
        String name = onlyName(path);
        From.Source common = name == null ? null : commonTables.use(name, path);
        if (common != null) {
            return common;
        } else if (root && name != null) {
            return new From.Source.Entity(name, null, span);
        }
        Expr expr = expressions.path(path);
        if (expr instanceof Expr.Subquery subquery) {
            return new From.Source.Derived(subquery.query(), span);
        } else if (expr instanceof Expr.Name
                || expr instanceof Expr.Attribute
                || expr instanceof Expr.Treat
                || expr instanceof Expr.PathCall) {
            return new From.Source.Path(expr, span);
        }
        throw new InvalidQueryException(
                "Expected an entity, a path or a subquery."
                        + (expr instanceof Expr.Call ? " To read the rows of a function, use a native query." : ""),
                span);
    }

    private static From.JoinKind kind(@Nullable Token kind) {
        return switch (kind == null ? JpqlParser.INNER : kind.getType()) {
            case JpqlParser.LEFT -> From.JoinKind.LEFT;
            case JpqlParser.RIGHT -> From.JoinKind.RIGHT;
            case JpqlParser.FULL -> From.JoinKind.FULL;
            case JpqlParser.CROSS -> From.JoinKind.CROSS;
            default -> From.JoinKind.INNER;
        };
    }

    @Nullable
    Expr where(JpqlParser.@Nullable WhereContext where) {
        return where == null ? null : expressions.expression(where.expression());
    }

    private static @Nullable String alias(JpqlParser.@Nullable AliasContext alias) {
        return alias == null ? null : Source.name(alias.NAME());
    }
}
