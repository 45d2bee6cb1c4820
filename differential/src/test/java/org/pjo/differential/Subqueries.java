package org.pjo.differential;

/** Generates subqueries, in their parentheses. */
final class Subqueries {
    private final Dice dice;
    private final Values values;
    private final Conditions conditions;
    private final Sources sources;

    Subqueries(Dice dice, Values values, Conditions conditions, Sources sources) {
        this.dice = dice;
        this.values = values;
        this.conditions = conditions;
        this.sources = sources;
    }

    /** Returns a subquery that selects a kind, or anything if that is null. */
    String rows(Scope outer, Kind kind, int depth) {
        Scope scope = outer.inner();
        String body = sources.correlated(scope, kind) + conditions.where(scope, 80, depth);
        if (kind == null) {
            String variable =
                    scope.variables.isEmpty() ? "1" : dice.pick(scope.variables).alias();
            return "(select " + dice.of("1", variable, dice.pick(scope.terms).text()) + body + ")";
        } else if (kind.isOrdered() && dice.percent(20)) {
            String having = dice.percent(40) ? " having " + conditions.of(Scope.groupsOf(scope), 0) : "";
            return "(select " + values.aggregate(scope, kind) + body + " group by "
                    + dice.pick(scope.terms).text() + having + ")";
        }
        return "(select " + dice.maybe(15, "distinct ") + values.of(scope, kind, dice.below(4) / 3) + body + ")";
    }

    /** Returns a subquery that selects entities of a hierarchy. */
    String entities(Scope outer, Shape shape, int depth) {
        Scope scope = outer.inner();
        String body = sources.from(scope, shape, 1) + conditions.where(scope, 80, depth);
        return "(select " + Hierarchies.compared(conditions.entity(scope, shape.root.name, null), shape) + body + ")";
    }

    /** Returns a subquery of at most one row. */
    String scalar(Scope outer, Kind kind, int depth) {
        Scope scope = outer.inner();
        String body = sources.correlated(scope, kind) + conditions.where(scope, 80, depth);
        String item = values.aggregate(scope, kind);
        return "(select " + (item.matches("(count|sum|min|max)\\(.*") ? item : "max(" + item + ")") + body + ")";
    }
}
