package org.pjo.differential;

import java.util.ArrayList;
import java.util.List;

/** Generates predicates. */
final class Conditions {
    private final Dice dice;
    private final Generator generator;
    private final Values values;

    Conditions(Dice dice, Generator generator, Values values) {
        this.dice = dice;
        this.generator = generator;
        this.values = values;
    }

    String of(Scope scope, int depth) {
        int roll = dice.below(100);
        if (depth > 0 && roll < 30) {
            return "(" + of(scope, depth - 1) + dice.of(" and ", " or ", " or ") + of(scope, depth - 1) + ")";
        } else if (depth > 0 && roll < 36) {
            return "not (" + of(scope, depth - 1) + ")";
        } else if (depth > 0 && roll < 50 && scope.rows == null) {
            return subquery(scope, depth - 1);
        } else if (roll >= 75 && !scope.variables.isEmpty()) {
            String structural = structural(scope);
            if (structural != null) {
                return structural;
            }
        }
        return scalar(scope, depth);
    }

    private String scalar(Scope scope, int depth) {
        Term left = values.any(scope, dice.percent(60) ? 0 : depth);
        Kind kind = left.kind();
        String not = dice.maybe(25, " not");
        int roll = dice.below(100);
        if (roll < 12) {
            return left.text() + " is" + dice.maybe(50, " not") + " null";
        } else if (roll < 22) {
            return left.text() + not + " in (" + dice.several(4, ", ", () -> dice.literal(kind)) + ")";
        } else if (roll < 27) {
            List<Object> list = new ArrayList<>();
            for (int i = dice.below(4); i >= 0; i--) {
                list.add(dice.value(kind));
            }
            return left.text() + not + " in " + dice.parameter(list);
        } else if (roll < 37 && kind.isOrdered()) {
            return left.text() + not + " between " + operand(scope, kind, 0) + " and " + operand(scope, kind, 0);
        } else if (roll < 65 && kind == Kind.TEXT) {
            String pattern = dice.several(3, "", () -> dice.of("%", "%", "_", "a", "an", "n", "b", "!%", "!_", "A"));
            return left.text() + not + " like " + (dice.percent(30) ? dice.parameter(pattern) : "'" + pattern + "'")
                    + (pattern.contains("!") ? " escape '!'" : "");
        }
        return left.text() + operator(kind) + operand(scope, kind, depth - 1);
    }

    private String operator(Kind kind) {
        return kind.isOrdered() ? dice.of(" = ", " = ", " <> ", " < ", " <= ", " > ", " >= ") : dice.of(" = ", " <> ");
    }

    private String operand(Scope scope, Kind kind, int depth) {
        int roll = dice.below(100);
        if (scope.outer != null && roll < 35) {
            return values.leaf(scope.outer, kind);
        } else if (roll < 50) {
            return dice.literal(kind.isNumber() && dice.percent(15) ? Kind.REAL : kind);
        } else if (roll < 68) {
            return dice.parameter(dice.percent(5) ? null : dice.value(kind));
        }
        return values.of(scope, kind, depth);
    }

    private String subquery(Scope scope, int depth) {
        if (dice.percent(40)) {
            return dice.maybe(35, "not ") + "exists " + generator.subquery(scope, null, depth);
        }
        Term left = values.any(scope, 0);
        String test = dice.percent(55) ? dice.maybe(40, " not") + " in " : operator(left.kind()) + dice.of("all ", "any ", "some ");
        return left.text() + test + generator.subquery(scope, left.kind(), depth);
    }

    /** Returns a test of entities, their types or their collections, or null if the choice led nowhere. */
    private String structural(Scope scope) {
        Scope.Variable variable = dice.pick(scope.variables);
        Shape shape = variable.shape();
        Link collection = values.collection(scope);
        String not = dice.maybe(40, " not");
        switch (dice.below(5)) {
            case 0:
                return collection == null ? null : collection.path() + " is" + not + " empty";
            case 1:
                String member = collection == null ? null : collection.target() == null ? dice.literal(collection.element()) : entity(scope, collection.target(), null);
                return member == null ? null : member + not + " member of " + collection.path();
            case 2:
                // Hibernate fails on TYPE in an ON condition.
                if (shape.subtypes.isEmpty() || !scope.navigates) {
                    return null;
                }
                return "type(" + variable.alias() + ")"
                        + (dice.percent(60)
                                ? dice.of(" = ", " <> ") + dice.pick(shape.subtypes).name
                                : not + " in (" + dice.several(2, ", ", () -> dice.pick(shape.subtypes).name) + ")");
            case 3:
                String subject = entity(scope, dice.pick(Shape.all()).root.name, null);
                return subject == null ? null : subject + " is" + not + " null";
            default:
                String other = entity(scope.outer != null ? scope.outer : scope, shape.name, variable.alias());
                return other == null ? null : variable.alias() + dice.of(" = ", " = ", " <> ") + other;
        }
    }

    /** Returns a variable or a to-one of an entity with a simple id, other than the one to {@code avoid}, or null. */
    String entity(Scope scope, String name, String avoid) {
        List<String> found = new ArrayList<>();
        for (Scope.Variable variable : scope.variables) {
            // Hibernate loses a table when it compares aliases of different classes in one hierarchy.
            if (variable.shape().name.equals(name) && variable.shape().ids.size() == 1) {
                found.add(variable.alias());
            }
            for (Link link : variable.shape().links) {
                if (link.form() == Link.Form.ONE && link.target().equals(name)) {
                    found.add(link.under(variable.alias()).path());
                }
            }
        }
        found.remove(avoid);
        return found.isEmpty() ? null : dice.pick(found);
    }
}
