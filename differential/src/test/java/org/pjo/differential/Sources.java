package org.pjo.differential;

import java.util.List;
import java.util.Map;

/** Generates from clauses. */
final class Sources {
    private static final String RIGHT_JOIN = " right join ";
    private static final Map<String, String> MAPPED_BY =
            Map.of("badge", "holder", "reports", "boss", "staff", "department");

    private final Dice dice;
    private final Values values;
    private final Conditions conditions;

    Sources(Dice dice, Values values, Conditions conditions) {
        this.dice = dice;
        this.values = values;
        this.conditions = conditions;
    }

    /** Picks a root with an attribute of a kind, or any root if that is null. */
    Shape root(Kind kind) {
        List<Shape> shapes = Shape.all().stream()
                .filter(shape -> kind == null || shape.offers(kind))
                .toList();
        return dice.percent(30) && shapes.contains(Shape.named("Employee"))
                ? Shape.named("Employee")
                : dice.pick(shapes);
    }

    String from(Scope scope, Shape shape, int mostJoins) {
        String alias = dice.alias();
        scope.add(alias, shape);
        return " from " + shape.name + dice.maybe(10, " as") + " " + alias + joins(scope, mostJoins);
    }

    /** Returns the from clause of a subquery, which may range over a collection of the enclosing query. */
    String correlated(Scope scope, Kind kind) {
        Link collection = dice.percent(35) ? values.collection(scope.outer) : null;
        if (collection == null || (kind != null && !kind.hasLiteral())) {
            return from(scope, root(kind), 1);
        }
        String alias = dice.alias();
        declare(scope, alias, collection);
        String joins = joins(scope, 1);
        String root = collection.path() + " " + alias;
        if (joins.startsWith(RIGHT_JOIN)
                && collection.target() != null
                && !collection.target().equals("Task")) {
            String member = alias + ".id in (select x.id from " + collection.path() + " x)";
            int on = joins.indexOf(" on ") + " on ".length();
            String uncorrelated = collection.target() + " " + alias + joins.substring(0, on) + member + " and ("
                    + joins.substring(on) + ")";
            return " from " + Deviation.RIGHT_JOIN_TO_CORRELATED.spell(root + joins, uncorrelated);
        }
        return " from " + root + joins;
    }

    private String joins(Scope scope, int most) {
        StringBuilder text = new StringBuilder();
        boolean product = false;
        for (int i = dice.below(most + 1); i > 0 && !scope.variables.isEmpty(); i--) {
            // One product keeps the results small.
            boolean entity = !product && dice.percent(20);
            product |= entity;
            String join = entity ? entityJoin(scope) : join(scope);
            text.append(join);
            // Nothing follows a right join, since the order of a later path and the join is not specified.
            scope.navigates = !join.startsWith(RIGHT_JOIN);
            // No join may reach across a comma.
            i = join.startsWith(",") || !scope.navigates ? 0 : i;
        }
        return text + PathJoins.place(scope);
    }

    private String entityJoin(Scope scope) {
        String alias = dice.alias();
        Shape shape = dice.pick(Shape.all());
        String kind = dice.of(", ", ", ", " cross join ", " join ", " left join ", " left join ", RIGHT_JOIN);
        if (kind.equals(RIGHT_JOIN)
                && (shape.root != shape
                        || scope.variables.stream().anyMatch(variable -> variable.shape().root != variable.shape()))) {
            // Deviation.RIGHT_JOIN_WITH_SUBCLASS
            kind = " join ";
        }
        String partner = conditions.entity(scope, shape.root.name, null);
        Term key = dice.pick(shape.terms).under(alias);
        String match = partner != null && dice.percent(60)
                ? Hierarchies.compared(alias, shape) + " = " + Hierarchies.compared(partner, shape)
                : key.text() + " = " + values.leaf(scope.withoutNavigation(), key.kind());
        scope.add(alias, shape);
        String declared = shape.name + " " + alias;
        if (kind.equals(", ")) {
            return kind + declared;
        } else if (kind.equals(" cross join ")) {
            // Hibernate fails on the join after an outer collection, and on a later join that reaches across the comma.
            return Deviation.CROSS_JOIN.spell(
                    kind + declared, scope.outer == null ? " join " + declared + " on 1 = 1" : ", " + declared);
        }
        String on = match
                + (dice.percent(30) ? dice.of(" and ", " or ") + conditions.of(scope.withoutNavigation(), 0) : "");
        return kind
                + (shape.root.name.equals("Employee") && shape != shape.root && kind.equals(" left join ")
                        ? new Hierarchies(dice)
                                .join(
                                        shape.name,
                                        wider -> shape.root.name + " " + alias + " on " + wider,
                                        shape,
                                        alias,
                                        on)
                        : declared + " on " + on);
    }

    private String join(Scope scope) {
        Scope.Variable owner = dice.pick(scope.variables);
        Link link = dice.pick(owner.shape().links).under(owner.alias());
        String alias = dice.alias();
        if (link.isPlural() && dice.percent(8)) {
            declare(scope, alias, link);
            return ", in(" + link.path() + ") " + alias;
        }
        Shape target = link.target() == null ? null : Shape.named(link.target());
        Shape subtype =
                target != null && !target.subtypes.isEmpty() && dice.percent(15) ? dice.pick(target.subtypes) : null;
        if (subtype != null) {
            scope.add(alias, subtype);
        } else {
            declare(scope, alias, link);
        }
        String kind =
                (dice.percent(45) ? dice.of(" left", " left", " left outer") : dice.maybe(20, " inner")) + " join ";
        // Deviation.ID_FROM_FOREIGN_KEY
        String on = dice.percent(25) && !(kind.contains("left") && link.path().endsWith(".task"))
                ? conditions.of(scope.withoutNavigation(), dice.below(2))
                : "";
        return kind
                + (subtype != null
                        ? new Hierarchies(dice)
                                .join(
                                        "treat(" + link.path() + " as " + subtype.name + ")",
                                        wider -> linked(owner.alias(), link, alias, wider),
                                        subtype,
                                        alias,
                                        on)
                        : linked(owner.alias(), link, alias, on));
    }

    /** Spells the join of an association, which is a join of its entity on the key. */
    static String linked(String owner, Link link, String alias, String on) {
        String written = link.path() + " " + alias + (on.isEmpty() ? "" : " on " + on);
        String entity = link.target() + " " + alias + " on " + alias;
        String rest = on.isEmpty() ? "" : " and (" + on + ")";
        String mappedBy = MAPPED_BY.get(link.path().substring(owner.length() + 1));
        if (mappedBy != null) {
            return Deviation.INVERSE_JOIN.spell(written, entity + "." + mappedBy + ".id = " + owner + ".id" + rest);
        }
        return link.form() == Link.Form.ONE && !link.target().equals("Task")
                ? Deviation.TO_ONE_JOIN.spell(written, entity + ".id = " + link.path() + ".id" + rest)
                : written;
    }

    private static void declare(Scope scope, String alias, Link link) {
        if (link.target() != null) {
            scope.add(alias, Shape.named(link.target()));
        } else if (link.element() == null) {
            scope.terms.add(new Term(alias + ".city", Kind.TEXT));
            scope.terms.add(new Term(alias + ".zip", Kind.WHOLE));
        } else {
            scope.terms.add(new Term(link.form() == Link.Form.MAP ? "value(" + alias + ")" : alias, link.element()));
        }
        if (link.form() == Link.Form.MAP) {
            scope.terms.add(new Term("key(" + alias + ")", Kind.TEXT));
            scope.maps.add(alias);
        } else if (link.form() == Link.Form.LIST) {
            scope.terms.add(new Term("index(" + alias + ")", Kind.WHOLE));
        }
    }
}
