package org.pjo.internal.query.analysis;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.query.syntax.Expr;
import org.pjo.internal.query.syntax.InvalidQueryException;
import org.pjo.internal.query.syntax.Statement;
import org.pjo.internal.query.tree.Output;
import org.pjo.internal.query.tree.Query;
import org.pjo.internal.query.tree.Term;
import org.pjo.internal.query.tree.TermText;
import org.pjo.internal.query.tree.Terms;

/** Resolves one select, clause by clause. */
final class Selects {
    private Selects() {}

    /**
     * Resolves a query.
     *
     * @param returned whether its rows are the statement's result, so that entities are made of them
     */
    static Selection resolve(Analysis analysis, @Nullable Scope outer, Statement.Query query, boolean returned) {
        return query instanceof Statement.Select select
                ? select(new Scope(analysis, outer), select, returned)
                : SetOperations.resolve(new Scope(analysis, outer), (Statement.SetOperation) query, returned);
    }

    private static Selection select(Scope scope, Statement.Select select, boolean returned) {
        FromClause.declare(scope, select.from());
        if (select.where() != null) {
            scope.group.conditions().add(Predicates.condition(scope, select.where()));
        }
        AggregateCalls aggregates = new AggregateCalls(scope.analysis);
        scope.aggregates = aggregates;
        scope.selecting = true;
        List<Selection.Item> items = items(scope, select);
        scope.selecting = false;
        Value row = Selection.row(items);
        List<Term> compared = row.terms();
        List<Term> selected = new ArrayList<>(compared);
        boolean distinct = select.distinct();
        if (returned) {
            Output output = Outputs.of(row, scope.analysis);
            selected.addAll(output.terms());
            distinct |= Outputs.fetchesCollection(output);
        }
        scope.aggregates = null;
        List<Term> keys = new ArrayList<>();
        select.groupBy().forEach(key -> keys.addAll(groupKey(scope, key, items)));
        scope.aggregates = aggregates;
        Term having = select.having() == null ? Terms.TRUE : Predicates.condition(scope, select.having());
        // The specification orders only by what is selected. Beyond that, sorting drops no row that a left join keeps.
        scope.pathsFollowJoins = keys.isEmpty();
        Query.Window window = Windows.resolve(scope, select, items);
        Query.Grouping grouping = null;
        if (!keys.isEmpty() || !aggregates.isEmpty() || select.having() != null) {
            List<Term> read = new ArrayList<>(compared);
            if (keys.isEmpty()) {
                window = new Query.Window(List.of(), window.offset(), window.limit());
            }
            window.order().forEach(key -> read.add(key.term()));
            grouping = aggregates.grouping(scope.group, keys, having, read);
            if (keys.isEmpty() && !grouping.uniform().isEmpty()) {
                throw new InvalidQueryException(
                        "The query has an aggregate, and reads "
                                + new TermText(subquery -> "a subquery")
                                        .of(grouping.uniform().get(0))
                                + " outside one. Add a GROUP BY for it.",
                        select.span());
            }
        }
        List<Term> distinctOn =
                distinct ? compared.stream().map(Terms::collated).toList() : List.of();
        return new Selection(new Query.Block(scope.group, grouping, selected, distinctOn, window), items);
    }

    private static List<Term> groupKey(Scope scope, Expr key, List<Selection.Item> items) {
        Selection.Item item = Windows.atPosition(key, items);
        Value value = item == null ? Expressions.value(scope, key) : item.value();
        List<Term> terms = value.terms().stream().map(Terms::collated).toList();
        if (terms.stream().anyMatch(Selects::isAggregate)) {
            throw new InvalidQueryException("Cannot group by an aggregate.", key.span());
        }
        return terms;
    }

    private static boolean isAggregate(Term term) {
        return term instanceof Term.Computed computed
                ? computed.range().derived() == null
                : !(term instanceof Term.Nested) && term.operands().stream().anyMatch(Selects::isAggregate);
    }

    private static List<Selection.Item> items(Scope scope, Statement.Select select) {
        List<Selection.Item> items = new ArrayList<>();
        if (select.items().isEmpty()) {
            if (scope.roots.isEmpty()) {
                throw new InvalidQueryException(
                        "The query selects nothing. Give it a select clause or a root.", select.span());
            }
            for (Variable root : scope.roots) {
                scope.analysis.select(root);
                items.add(new Selection.Item(root.value(), null, null));
            }
        }
        List<Term> treated = new ArrayList<>();
        for (Statement.Item item : select.items()) {
            items.add(new Selection.Item(item(scope, item), item.alias(), item.expr()));
            Term guard = Paths.guard(scope, item.expr());
            if (guard != null) {
                treated.add(guard);
            }
        }
        if (!treated.isEmpty()) {
            scope.group.conditions().add(Terms.or(treated));
        }
        return items;
    }

    /** Resolves a select item, or an argument of one, and declares its result variable. */
    static Value item(Scope scope, Statement.Item item) {
        Value value = Expressions.value(scope, item.expr());
        if (value instanceof Value.Plural plural) {
            value = Joins.elements(scope, plural).value();
        }
        Expr path = item.expr() instanceof Expr.Treat treat ? treat.path() : item.expr();
        Variable variable = path instanceof Expr.Name name ? Names.variable(scope, name.name()) : null;
        if (variable != null) {
            scope.analysis.select(variable);
        }
        if (item.alias() != null) {
            scope.resultVariables.putIfAbsent(item.alias(), value);
        }
        return value;
    }
}
