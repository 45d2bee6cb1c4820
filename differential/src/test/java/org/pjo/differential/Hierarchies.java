package org.pjo.differential;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** Generates what depends on inheritance, each with an equivalent that needs only ids. */
final class Hierarchies {
    private final Dice dice;

    Hierarchies(Dice dice) {
        this.dice = dice;
    }

    /** Compares the type of a variable that has subtypes. */
    String typeTest(Scope.Variable variable) {
        List<Shape> types = new ArrayList<>(variable.shape().subtypes);
        if (!variable.shape().name.equals("Asset")) {
            types.add(variable.shape());
        }
        Shape one = dice.pick(types);
        Shape other = dice.pick(types);
        boolean bound = dice.percent(30);
        if (dice.percent(60)) {
            return type(variable) + dice.of(" = ", " <> ") + named(bound ? dice.parameter(one.type()) : one.name, one);
        }
        String list =
                bound ? dice.parameter(List.of(one.type(), other.type())) : "(" + one.name + ", " + other.name + ")";
        return type(variable) + dice.maybe(40, " not") + " in "
                + Deviation.TYPE_TEST.spell(list, "('" + one.name + "', '" + other.name + "')");
    }

    String type(Scope.Variable variable) {
        String alias = variable.alias();
        String names = variable.shape().subtypes.stream()
                .map(subtype -> " when " + isA(alias, subtype) + " then '" + subtype.name + "'")
                .collect(Collectors.joining(
                        "", "case", " when " + alias + ".id is not null then '" + variable.shape().name + "' end"));
        return Deviation.TYPE_TEST.spell("type(" + alias + ")", names);
    }

    /** Returns what a {@link #type} is compared with. */
    String named(String written, Shape shape) {
        return Deviation.TYPE_TEST.spell(written, "'" + shape.name + "'");
    }

    /** Returns an attribute of one of a variable's subtypes. */
    Term treated(Scope.Variable variable) {
        Shape subtype = dice.pick(variable.shape().subtypes);
        Term own = subtype.terms.get(subtype.terms.size() - 1);
        String other = dice.alias();
        return new Term(
                Deviation.TREAT_IN_CONDITION.spell(
                        own.under("treat(" + variable.alias() + " as " + subtype.name + ")")
                                .text(),
                        "(select " + own.under(other).text() + " from " + subtype.name + " " + other + " where " + other
                                + ".id = " + variable.alias() + ".id)"),
                own.kind());
    }

    /** A join to a subclass is the join to its superclass, with one more condition. */
    String join(String narrow, UnaryOperator<String> wide, Shape subtype, String alias, String on) {
        return Deviation.JOIN_TO_SUBCLASS.spell(
                narrow + " " + alias + (on.isEmpty() ? "" : " on " + on),
                wide.apply(isA(alias, subtype) + (on.isEmpty() ? "" : " and (" + on + ")")));
    }

    /** Returns an entity as one side of a comparison with another. */
    static String compared(String entity, Shape shape) {
        return shape.root.subtypes.isEmpty() ? entity : Deviation.SUBCLASS_COMPARISON.spell(entity, entity + ".id");
    }

    private String isA(String alias, Shape subtype) {
        String other = dice.alias();
        return alias + ".id in (select " + other + ".id from " + subtype.name + " " + other + ")";
    }
}
