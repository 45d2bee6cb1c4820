package org.pjo.differential;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Generates bulk updates and deletes. None breaks a constraint. */
final class Changes {
    /** A statement, and the query that shows every attribute that it could change. */
    record Change(String text, String audit) {}

    private final Dice dice;
    private final Values values;
    private final Conditions conditions;

    Changes(Dice dice, Values values, Conditions conditions) {
        this.dice = dice;
        this.values = values;
        this.conditions = conditions;
    }

    Change generate(int depth) {
        boolean delete = dice.percent(35);
        Shape shape =
                delete ? Shape.named(dice.of("Shift", "Badge", "Asset", "Laptop", "Car")) : dice.pick(Shape.all());
        String alias = dice.percent(15) ? "" : dice.alias();
        Scope scope = alias.isEmpty() ? Scope.unqualified(shape) : new Scope();
        if (!alias.isEmpty()) {
            scope.add(alias, shape);
        }
        String target = (shape.name + " " + alias).strip();
        String text = delete
                ? (shape.name.equals("Asset") ? Deviation.DELETE_BY_TABLE.spell("delete", "select id") : "delete")
                        + " from " + target
                : "update " + target + " set "
                        + assignments(scope.withoutNavigation(), shape, alias, Math.min(depth, 1));
        Stream<String> references = shape.links.stream()
                .filter(link -> link.form() == Link.Form.ONE && !link.target().equals("Task"))
                .map(link -> link.path() + ".id");
        String audit = Stream.concat(shape.terms.stream().map(Term::text), references)
                .collect(Collectors.joining(", x.", "select x.", " from " + shape.name + " x"));
        return new Change(text + conditions.where(scope, 90, depth), audit);
    }

    private String assignments(Scope scope, Shape shape, String alias, int depth) {
        List<Term> targets = new ArrayList<>(shape.terms);
        targets.removeIf(term -> shape.ids.contains(term)
                || term.text().equals("name")
                || term.text().equals("age"));
        List<String> assignments = new ArrayList<>();
        for (int i = dice.below(2); i >= 0 && !targets.isEmpty(); i--) {
            Term target = targets.remove(dice.below(targets.size()));
            int roll = dice.below(100);
            String value = roll < 15
                    ? "null"
                    : roll < 40 ? dice.parameter(dice.value(target.kind())) : values.of(scope, target.kind(), depth);
            assignments.add(target.under(dice.percent(80) ? alias : "").text() + " = " + value);
        }
        Link link = dice.pick(shape.links).under(alias);
        if (link.form() == Link.Form.ONE && !link.target().equals("Task") && dice.percent(30)) {
            boolean unique = shape.name.equals("Badge");
            assignments.add(link.path() + " = "
                    + (unique || dice.percent(40) ? "null" : dice.parameter(conditions.reference(link.target()))));
        }
        return String.join(", ", assignments);
    }
}
