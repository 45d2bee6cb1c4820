package org.pjo.differential;

import java.util.ArrayList;
import java.util.List;

/** What an expression may refer to at one place in a query. */
final class Scope {
    /** An alias of an entity. */
    record Variable(String alias, Shape shape) {}

    final List<Variable> variables = new ArrayList<>();
    final List<Term> terms = new ArrayList<>();

    /** The aliases of joined maps. */
    final List<String> maps = new ArrayList<>();

    /** The enclosing query's scope, or null. */
    Scope outer;

    /** Where rows are grouped, the scope of an aggregate's argument; else null. */
    Scope rows;

    /** Whether a path may go through an association, which adds an inner join. */
    boolean navigates = true;

    /** Whether the from clause has a place for the {@linkplain PathJoins joins that paths stand for}. */
    boolean joinsPaths;

    /** Whether an expression may hold a subquery. */
    boolean nests = true;

    void add(String alias, Shape shape) {
        variables.add(new Variable(alias, shape));
        shape.terms.forEach(term -> terms.add(term.under(alias)));
    }

    /** Returns the scope of a root whose attributes are written without a qualifier. */
    static Scope unqualified(Shape shape) {
        Scope scope = new Scope();
        scope.terms.addAll(shape.terms);
        scope.nests = false;
        return scope;
    }

    static Scope groupsOf(Scope rows) {
        Scope groups = new Scope();
        groups.rows = rows;
        groups.nests = false;
        return groups;
    }

    Scope inner() {
        Scope scope = new Scope();
        scope.outer = withoutNavigation();
        return scope;
    }

    Scope withoutNavigation() {
        Scope copy = new Scope();
        copy.variables.addAll(variables);
        copy.terms.addAll(terms);
        copy.outer = outer;
        copy.nests = nests;
        copy.navigates = false;
        return copy;
    }
}
