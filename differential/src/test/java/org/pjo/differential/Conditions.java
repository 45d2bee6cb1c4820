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

    String where(Scope scope, int chance, int depth) {
        return dice.percent(chance)
                ? " where " + of(scope, depth)
                        + (dice.percent(25) ? dice.of(" and ", " and ", " or ") + of(scope, 0) : "")
                : "";
    }

    String of(Scope scope, int depth) {
        int roll = dice.below(100);
        if (depth > 0 && roll < 30) {
            return "(" + of(scope, depth - 1) + dice.of(" and ", " or ", " or ") + of(scope, depth - 1) + ")";
        } else if (depth > 0 && roll < 36) {
            return "not (" + of(scope, depth - 1) + ")";
        } else if (depth > 0 && roll < 50 && scope.nests) {
            return subquery(scope, depth - 1);
        } else if (roll >= 75 && !scope.variables.isEmpty()) {
            String structural = structural(scope);
            if (structural != null) {
                return structural;
            }
        } else if (roll >= 68 && !scope.terms.isEmpty()) {
            return habit(dice.pick(scope.terms));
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
            return left.text() + not + " in ("
                    + dice.several(4, ", ", () -> dice.percent(80) ? dice.literal(kind) : parameter(kind)) + ")";
        } else if (roll < 28) {
            List<Object> list = new ArrayList<>();
            for (int i = dice.below(5); i > 0; i--) {
                list.add(dice.value(kind));
            }
            return left.text() + not + " in " + dice.of("%s", "(%s)").formatted(dice.parameter(list));
        } else if (roll < 37 && kind.isOrdered()) {
            return left.text() + not + " between " + operand(scope, kind, 0) + " and " + operand(scope, kind, 0);
        } else if (roll < 65 && kind == Kind.TEXT) {
            return left.text() + not + like();
        }
        return left.text() + operator(kind) + operand(scope, kind, depth - 1);
    }

    private String like() {
        String escape = dice.of("!", "\\");
        String pattern =
                dice.several(3, "", () -> dice.of("%", "%", "_", "a", "an", "n", "b", escape + "%", escape + "_", "A"));
        String written = switch (dice.below(6)) {
            case 0 -> dice.parameter(pattern);
            case 1 -> "concat('%', " + dice.parameter(pattern) + ", '%')";
            default -> "'" + pattern + "'";
        };
        return dice.of(" like ", " like ", " like ", " ilike ")
                + written
                + (pattern.contains(escape)
                        ? " escape " + (dice.percent(15) ? dice.parameter(escape.charAt(0)) : "'" + escape + "'")
                        : "");
    }

    /** Returns a test that compares with the clock, or one that applications write because Hibernate takes it. */
    private String habit(Term term) {
        Kind kind = term.kind();
        if (kind == Kind.GRADE && dice.percent(70)) {
            return term.text() + operator(kind) + "'" + dice.value(kind) + "'";
        } else if (kind == Kind.FLAG && dice.percent(60)) {
            return dice.of("%s", "not %s", "%s is true", "%s is not false").formatted(term.text());
        } else if (kind.isNumber() && kind != Kind.HUGE && dice.percent(40)) {
            return term.text()
                    + operator(kind)
                    + dice.parameter(dice.value(dice.pick(List.of(Kind.SMALL, Kind.WHOLE, Kind.LONG))));
        } else if ((kind == Kind.DATE || kind == Kind.MOMENT) && dice.percent(60)) {
            return term.text()
                    + operator(kind)
                    + (kind == Kind.DATE
                            ? dice.of("current_date", "local date")
                            : dice.of("current_timestamp", "local datetime"));
        } else if (dice.percent(10)) {
            return dice.of("1 = 0", "1 = 1");
        }
        String parameter = dice.parameter(dice.percent(40) ? null : dice.value(kind));
        return dice.percent(20)
                ? term.text() + dice.of(" is", " is not") + " distinct from " + parameter
                : "(" + parameter + " is null or " + term.text() + operator(kind) + parameter + ")";
    }

    private String operator(Kind kind) {
        return kind.isOrdered()
                ? dice.of(" = ", " = ", dice.of(" <> ", " != "), " < ", " <= ", " > ", " >= ")
                : dice.of(" = ", " = ", " <> ", " != ");
    }

    private String parameter(Kind kind) {
        return dice.parameter(dice.percent(5) ? null : dice.value(kind));
    }

    private String operand(Scope scope, Kind kind, int depth) {
        int roll = dice.below(100);
        if (scope.outer != null && roll < 35) {
            return values.leaf(scope.outer, kind);
        } else if (roll < 50) {
            return dice.literal(kind.isNumber() && dice.percent(25) ? dice.pick(Kind.NUMBERS) : kind);
        } else if (roll < 68) {
            return parameter(kind);
        }
        return values.of(scope, kind.isNumber() && dice.percent(25) ? dice.pick(Kind.NUMBERS) : kind, depth);
    }

    private String subquery(Scope scope, int depth) {
        if (dice.percent(35)) {
            return dice.maybe(35, "not ") + "exists " + generator.subqueries.rows(scope, null, depth);
        }
        Shape shape = dice.pick(Shape.all());
        String entity = dice.percent(40) ? entity(scope, shape.root.name, null) : null;
        if (entity != null) {
            return Hierarchies.compared(entity, shape)
                    + dice.of(" in ", " in ", " not in ", " = any ")
                    + generator.subqueries.entities(scope, shape, depth);
        }
        Term left = values.any(scope, 0);
        String test = dice.percent(55)
                ? dice.maybe(40, " not") + " in "
                : operator(left.kind()) + dice.of("all ", "any ", "some ");
        String rows = generator.subqueries.rows(scope, left.kind(), depth);
        return test.equals(" = all ")
                ? Deviation.EQUAL_TO_ALL_OF_NONE.spell(
                        left.text() + test + rows, "not (" + left.text() + " <> any " + rows + ")")
                : left.text() + test + rows;
    }

    /** Returns a test of entities, their types or their collections, or null if the choice led nowhere. */
    private String structural(Scope scope) {
        Scope.Variable variable = dice.pick(scope.variables);
        Link collection = values.collection(scope);
        String not = dice.maybe(40, " not");
        return switch (dice.below(8)) {
            case 0 -> collection == null ? null : collection.path() + " is" + not + " empty";
            case 1 -> {
                String member = collection == null ? null : member(scope, collection);
                if (member == null) {
                    yield null;
                }
                String test = member + not + dice.of(" member of ", " member of ", " member ") + collection.path();
                yield Deviation.NULL_MEMBER.spell(test, threeValued(member, not, collection));
            }
            case 2 -> variable.shape().subtypes.isEmpty() ? null : new Hierarchies(dice).typeTest(variable);
            case 3 -> {
                Term treated = variable.shape().subtypes.isEmpty() ? null : new Hierarchies(dice).treated(variable);
                yield treated == null ? null : treated.text() + operator(treated.kind()) + dice.literal(treated.kind());
            }
            case 4 -> {
                String subject = entity(scope, dice.pick(Shape.all()).root.name, null);
                yield subject == null ? null : subject + " is" + not + " null";
            }
            case 5 -> {
                String name = dice.of("Employee", "Department");
                String subject = entity(scope, name, null);
                boolean subclass = scope.variables.stream()
                        .anyMatch(other -> other.alias().equals(subject) && other.shape() != other.shape().root);
                yield subject == null || subclass
                        ? null
                        : dice.percent(60)
                                ? subject + dice.of(" = ", " <> ") + dice.parameter(reference(name))
                                : subject + not + " in " + dice.parameter(List.of(reference(name), reference(name)));
            }
            default -> {
                String other =
                        entity(scope.outer != null ? scope.outer : scope, variable.shape().root.name, variable.alias());
                yield other == null
                        ? null
                        : Hierarchies.compared(variable.alias(), variable.shape())
                                + dice.of(" = ", " = ", " <> ")
                                + Hierarchies.compared(other, variable.shape());
            }
        };
    }

    /** Respells a test of membership, so that Hibernate too finds it unknown for null in a collection with elements. */
    private String threeValued(String member, String not, Link collection) {
        String element = dice.alias();
        String path = collection.path();
        if ("Task".equals(collection.target())) {
            // With a composite id, Hibernate's IN is no better than its MEMBER OF.
            return "(" + not + " (" + member + " member of " + path + " or " + member + " is null and " + path
                    + " is not empty and nullif(1, 1) = 1))";
        }
        String id = collection.target() == null || member.startsWith(":") ? "" : ".id";
        return member + id + not + " in (select " + element + id + " from " + path + " " + element + ")";
    }

    private String member(Scope scope, Link collection) {
        if (collection.target() == null) {
            Kind kind = collection.element();
            return kind == null
                    ? null
                    : dice.percent(40)
                            ? dice.literal(kind)
                            : dice.percent(50) ? parameter(kind) : values.leaf(scope, kind);
        }
        return dice.percent(30) && !collection.target().equals("Task")
                ? dice.parameter(reference(collection.target()))
                : entity(scope, collection.target(), null);
    }

    /** Returns an employee, a department or a project that exists in every set of data. */
    Case.Reference reference(String name) {
        int id = 1 + dice.below(6);
        return new Case.Reference(
                Shape.named(name).type(), name.equals("Department") ? (Object) (long) id : (Object) id);
    }

    /** Returns a variable or a to-one of a hierarchy, other than the one to {@code avoid}, or null. */
    String entity(Scope scope, String root, String avoid) {
        List<String> found = new ArrayList<>();
        for (Scope.Variable variable : scope.variables) {
            if (variable.shape().root.name.equals(root)) {
                found.add(variable.alias());
            }
            for (Link link : variable.shape().links) {
                if (link.form() == Link.Form.ONE && link.target().equals(root)) {
                    found.add(link.under(variable.alias()).path());
                }
            }
        }
        found.remove(avoid);
        return found.isEmpty() ? null : dice.pick(found);
    }
}
