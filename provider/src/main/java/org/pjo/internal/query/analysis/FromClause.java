package org.pjo.internal.query.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.mapping.Association;
import org.pjo.internal.mapping.Attribute;
import org.pjo.internal.mapping.EntityMapping;
import org.pjo.internal.mapping.PluralAttribute;
import org.pjo.internal.mapping.ToOneAttribute;
import org.pjo.internal.query.syntax.Expr;
import org.pjo.internal.query.syntax.From;
import org.pjo.internal.query.syntax.InvalidQueryException;
import org.pjo.internal.query.tree.Group;
import org.pjo.internal.query.tree.Output;
import org.pjo.internal.query.tree.Range;
import org.pjo.internal.query.tree.Term;
import org.pjo.internal.query.tree.Terms;

/** Declares the variables of a from clause, and fills the query's group with its joins. */
final class FromClause {
    private final Scope query;

    /** What the present declaration has joined so far, which a right join makes optional. */
    private Group joined = new Group(false);

    /** The attribute that the latest join followed, if it followed one. */
    private Paths.@Nullable Step lastStep;

    private FromClause(Scope query) {
        this.query = query;
    }

    static void declare(Scope query, List<From> declarations) {
        for (From declaration : declarations) {
            FromClause clause = new FromClause(query);
            clause.root(declaration);
            declaration.joins().forEach(clause::join);
            query.group.required().add(clause.joined);
        }
    }

    private void root(From from) {
        if (from.source() instanceof From.Source.Correlated correlated) {
            if (query.variable(correlated.outerAlias()) == null) {
                throw new InvalidQueryException(
                        "No enclosing query has the alias '" + correlated.outerAlias() + "'.", from.span());
            }
            return;
        }
        Variable variable = source(new Scope(query, joined), joined, from.source(), from.alias(), false);
        boolean isThis = from.alias() == null && !query.aliases.containsKey("this") && query.variable("this") == null;
        query.declare(isThis ? "this" : from.alias(), variable, from.span());
        (from.source() instanceof From.Source.Path && !query.roots.isEmpty() ? query.joined : query.roots)
                .add(variable);
    }

    private void join(From.Join join) {
        if (join.kind() == From.JoinKind.FULL) {
            throw new InvalidQueryException(
                    "A full join is not supported. Use a UNION of two left joins.", join.span());
        }
        Group group = new Group(join.fetch() || isToOne(join));
        Group link = group;
        if (join.kind() == From.JoinKind.RIGHT) {
            link = new Group(false);
            link.required().add(joined);
            group.optional().add(link);
            joined = group;
        } else {
            (join.kind() == From.JoinKind.LEFT ? joined.optional() : joined.required()).add(group);
        }
        Scope scope = new Scope(query, group);
        lastStep = null;
        Variable variable = source(scope, link, join.source(), join.alias(), join.fetch());
        query.declare(join.alias(), variable, join.span());
        query.joined.add(variable);
        Paths.Step step = lastStep;
        if (join.on() == null
                && step != null
                && step.attribute() instanceof ToOneAttribute toOne
                && join.source() instanceof From.Source.Path source
                && !(source.path() instanceof Expr.Treat)) {
            query.declaredJoins.putIfAbsent(Joins.identity(toOne, step.rows()), variable.value());
        } else if (join.on() != null) {
            link.conditions().add(Predicates.condition(link == group ? scope : new Scope(query, link), join.on()));
        }
    }

    private boolean isToOne(From.Join join) {
        if (!(join.source() instanceof From.Source.Path source
                && source.path() instanceof Expr.Attribute step
                && step.base() instanceof Expr.Name owner)) {
            return false;
        }
        Variable variable = query.variable(owner.name());
        return variable != null
                && variable.value() instanceof Value.Entity entity
                && entity.type().attribute(step.name()) instanceof ToOneAttribute;
    }

    private Variable source(Scope scope, Group link, From.Source source, @Nullable String alias, boolean fetch) {
        if (source instanceof From.Source.Derived derived) {
            return derived(scope, derived, alias);
        } else if (source instanceof From.Source.Entity entity) {
            return entity(scope, scope.analysis.entity(entity), alias);
        } else if (source instanceof From.Source.Path path) {
            return path(scope, link, path.path(), alias, fetch);
        }
        throw new InvalidQueryException("Only the root of a subquery can be correlated.", source.span());
    }

    private static Variable entity(Scope scope, EntityMapping type, @Nullable String alias) {
        return Variable.of(
                new EntityRows(scope.analysis, type, scope.group, alias == null ? type.name() : alias).restricted());
    }

    private Variable path(Scope scope, Group link, Expr path, @Nullable String alias, boolean fetch) {
        if (path instanceof Expr.Treat treat) {
            Variable all = path(scope, link, treat.path(), alias, fetch);
            Value.Entity entity = Paths.entity(all.value(), "TREAT", treat.span());
            Value.Entity treated = EntityTypes.treat(entity, scope.analysis.entity(treat.target()), treat.span());
            if (treated.guard() != null) {
                scope.group.conditions().add(treated.guard());
            }
            Value.Entity narrowed =
                    new Value.Entity(treated.type(), entity.terms(), entity.rows(), Value.Reach.DIRECT, null);
            return new Variable(narrowed, all.collection(), all.elementRow(), all.fetches());
        }
        String name = Expr.Attribute.dotted(path);
        EntityMapping type = name == null ? null : scope.analysis.findEntity(name);
        if (type != null) {
            return entity(scope, type, alias);
        }
        Variable same = path instanceof Expr.Name only ? scope.variable(only.name()) : null;
        if (same != null) {
            return same;
        }
        Paths.Step step = Paths.last(link == scope.group ? scope : new Scope(query, link), path);
        if (step == null) {
            return path instanceof Expr.Name || (name != null && !startsWithAlias(name))
                    ? entity(
                            scope,
                            scope.analysis.entity(
                                    new From.Source.Entity(Objects.requireNonNull(name), null, path.span())),
                            alias)
                    : Variable.of(Expressions.value(scope, path));
        }
        lastStep = step;
        Attribute attribute = step.attribute();
        Variable variable = attribute instanceof Association || attribute instanceof PluralAttribute
                ? Joins.join(scope, link, step.rows(), attribute, alias == null ? attribute.name() : alias)
                : Variable.of(Joins.value(scope, step.rows(), attribute, step.path(), path.span()));
        return fetch
                ? new Variable(variable.value(), variable.collection(), variable.elementRow(), fetches(scope, path))
                : variable;
    }

    /** Tells a path from a class name, whose start is a package: the error for a mistyped alias should say so. */
    private static boolean startsWithAlias(String dotted) {
        return !Character.isUpperCase(dotted.charAt(dotted.lastIndexOf('.') + 1));
    }

    /** Returns the list of what is fetched from the end of a path, after adding each of the path's own steps. */
    private List<Output.Fetch> fetches(Scope scope, Expr path) {
        if (path instanceof Expr.Treat treat) {
            return fetches(scope, treat.path());
        }
        Variable start = path instanceof Expr.Name name ? Names.variable(scope, name.name()) : null;
        if (start != null) {
            return start.fetches();
        }
        Paths.Step step = Paths.last(scope, path);
        if (step == null) {
            throw new InvalidQueryException("A fetch join takes a path of attributes.", path.span());
        }
        Output.Fetch fetch = new Output.Fetch(step.attribute(), new ArrayList<>());
        (path instanceof Expr.Attribute attribute
                        ? fetches(scope, attribute.base())
                        : Objects.requireNonNull(Names.ownerOf(scope, (Expr.Name) path))
                                .fetches())
                .add(fetch);
        return fetch.children();
    }

    private Variable derived(Scope scope, From.Source.Derived source, @Nullable String alias) {
        Selection selection = Selects.resolve(scope.analysis, query.parent, source.query(), false);
        List<String> names = new ArrayList<>();
        for (Selection.Item item : selection.items()) {
            if (item.alias() == null) {
                throw new InvalidQueryException(
                        "Each select item of a subquery in the from clause needs an alias.", source.span());
            }
            names.add(item.alias());
        }
        Value row = Value.Composite.row(
                selection.items().stream().map(Selection.Item::value).toList(), names);
        List<Term> columns = row.terms();
        Range range = scope.analysis.range(
                alias == null ? "subquery" : alias, List.of(), new Range.Derived(selection.query(), columns));
        scope.group.ranges().add(range);
        return Variable.of(Subqueries.over(scope, row, Terms.computed(range, 0, columns.size())));
    }
}
