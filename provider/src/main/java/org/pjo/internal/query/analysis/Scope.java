package org.pjo.internal.query.analysis;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.query.syntax.InvalidQueryException;
import org.pjo.internal.query.syntax.Span;
import org.pjo.internal.query.tree.Group;
import org.pjo.internal.query.tree.Range;
import org.pjo.internal.query.tree.Term;
import org.pjo.internal.query.tree.Terms;

/** The names that a clause can use, and the place for the joins that its paths imply. */
final class Scope {
    final Analysis analysis;
    final @Nullable Scope parent;
    final Group group;

    /** Variables by their alias as written, which is compared without regard to case. */
    final Map<String, Variable> aliases;

    /** The variables whose attributes need no qualifier: those of the roots, and then those of the joins. */
    final List<Variable> roots;

    final List<Variable> joined;
    final Map<String, Value> resultVariables = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    /** Null in a clause that may have no aggregate. */
    @Nullable
    AggregateCalls aggregates;

    /** Whether a row is dropped when a path through a relationship finds no entity. */
    boolean pathsFilter = true;

    /** The to-one relationships that the from clause joins without a condition, by attribute and source columns. */
    final Map<List<Object>, Value> declaredJoins = new HashMap<>();

    /** Whether a path goes through those joins, and so keeps the rows that a left join keeps. */
    boolean pathsFollowJoins;

    /** Whether the select clause is being read, whose items cannot use each other's result variables. */
    boolean selecting;

    private final Map<Object, Variable> implied = new HashMap<>();
    private final Set<Range> present = new HashSet<>();

    /** Starts a query. */
    Scope(Analysis analysis, @Nullable Scope parent) {
        this.analysis = analysis;
        this.parent = parent;
        this.group = new Group(false);
        this.aliases = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        this.roots = new ArrayList<>();
        this.joined = new ArrayList<>();
    }

    /** Starts a part of a query's from clause, with the same names. */
    Scope(Scope query, Group group) {
        this.analysis = query.analysis;
        this.parent = query.parent;
        this.group = group;
        this.aliases = query.aliases;
        this.roots = query.roots;
        this.joined = query.joined;
    }

    void declare(@Nullable String alias, Variable variable, Span span) {
        if (alias != null && aliases.put(alias, variable) != null) {
            throw new InvalidQueryException("The alias '" + alias + "' is declared twice. Rename one of them.", span);
        }
    }

    @Nullable
    Variable variable(String alias) {
        Variable variable = aliases.get(alias);
        return variable != null || parent == null ? variable : parent.variable(alias);
    }

    /** Returns the join that this or an enclosing query already has for a path, or else makes it. */
    Variable implied(Object path, Supplier<Variable> join) {
        for (Scope scope = this; scope != null; scope = scope.parent) {
            Variable known = scope.implied.get(path);
            if (known != null) {
                return known;
            }
        }
        Variable made = join.get();
        implied.put(path, made);
        return made;
    }

    /** Adds a left join that finds at most one row. */
    Group optionalGroup() {
        Group optional = new Group(true);
        group.optional().add(optional);
        return optional;
    }

    /** Makes the join to an entity an inner one. */
    void require(Value.Entity entity) {
        if (pathsFilter && entity.reach() != Value.Reach.DIRECT) {
            Range range = entity.rows().get().anchor();
            if (present.add(range)) {
                group.conditions().add(Terms.notNull(new Term.RowOf(range)));
            }
        }
    }
}
