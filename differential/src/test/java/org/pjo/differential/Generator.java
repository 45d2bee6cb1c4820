package org.pjo.differential;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/**
 * Generates the statement of one seed. A comment marks each construct that is left out because the specification does
 * not define it, or because Hibernate or H2 departs from the specification there.
 */
final class Generator {
    final Conditions conditions;
    private final long seed;
    private final Dice dice;
    private final Values values;
    private final int depth;

    Generator(long seed) {
        this.seed = seed;
        this.dice = new Dice(seed);
        this.values = new Values(dice, this);
        this.conditions = new Conditions(dice, this, values);
        this.depth = dice.pick(List.of(0, 1, 1, 2, 2, 3));
    }

    Case generate() {
        int roll = dice.below(100);
        if (roll < 8) {
            return bulk();
        } else if (roll < 15) {
            return combination();
        } else if (roll < 19) {
            return fetch();
        }
        return roll < 42 ? grouped() : plain();
    }

    private Case plain() {
        Scope scope = new Scope();
        String body = from(scope, 3) + where(scope, 75, depth);
        List<String> items = new ArrayList<>();
        List<String> keys = new ArrayList<>();
        boolean distinct = dice.percent(20);
        boolean sortable = true;
        for (int i = dice.below(3); i >= 0; i--) {
            if (dice.percent(25)) {
                Scope.Variable variable = dice.pick(scope.variables);
                items.add(variable.alias());
                variable.shape().ids.forEach(id -> keys.add(id.under(variable.alias()).text()));
            } else if (dice.percent(6)) {
                items.add(wholeValue(scope));
                sortable = false;
            } else {
                item(values.any(scope, depth).text(), items, keys);
            }
        }
        if (!distinct && dice.percent(50)) {
            keys.add(0, dice.pick(scope.terms).text());
        }
        return ordered("select " + (distinct ? "distinct " : "") + String.join(", ", items) + body, sortable ? keys : List.of());
    }

    /** Returns an entity's type, its embeddable or the entity at the end of a to-one. */
    private String wholeValue(Scope scope) {
        Scope.Variable variable = dice.pick(scope.variables);
        Shape shape = variable.shape();
        List<String> choices = new ArrayList<>(List.of(variable.alias()));
        if (!shape.subtypes.isEmpty() && !variable.optional()) {
            choices.add("type(" + variable.alias() + ")");
        }
        if (shape.terms.contains(new Term("address.city", Kind.TEXT))) {
            choices.add(variable.alias() + ".address");
        }
        shape.links.stream().filter(link -> link.form() == Link.Form.ONE).forEach(link -> choices.add(link.under(variable.alias()).path()));
        return dice.pick(choices);
    }

    private void item(String expression, List<String> items, List<String> keys) {
        String alias = dice.alias();
        items.add(expression + " as " + alias);
        keys.add(expression.matches("[\\w.]+") && expression.startsWith("v") && dice.percent(50) ? expression : alias);
    }

    private Case grouped() {
        Scope rows = new Scope();
        String body = from(rows, 2) + where(rows, 50, depth);
        Scope groups = new Scope();
        groups.rows = rows;
        List<String> items = new ArrayList<>();
        List<String> keys = new ArrayList<>();
        for (int i = dice.below(3); i > 0; i--) {
            Term key = values.any(rows, 0);
            if (key.text().startsWith("v")) {
                groups.terms.add(key);
                item(key.text(), items, keys);
            }
        }
        for (int i = dice.below(2); i >= 0; i--) {
            item(values.any(groups, Math.min(depth, 2)).text(), items, keys);
        }
        item(values.aggregate(rows, Kind.WHOLE).replaceAll("^-?\\d+$", "count(*)"), items, keys);
        String average = values.path(rows, dice.pick(List.of(Kind.WHOLE, Kind.DECIMAL, Kind.REAL)));
        if (average != null && dice.percent(30)) {
            items.add("avg(" + dice.maybe(20, "distinct ") + average + ")");
        }
        if (!groups.terms.isEmpty()) {
            body += groups.terms.stream().map(Term::text).collect(Collectors.joining(", ", " group by ", ""));
            body += dice.percent(40) ? " having " + conditions.of(groups, Math.min(depth, 2)) : "";
        }
        return ordered("select " + String.join(", ", items) + body, keys);
    }

    /** Orders by keys that together decide every row, or else not at all; only then is a page well defined. */
    private Case ordered(String text, List<String> keys) {
        if (keys.isEmpty() || dice.percent(50)) {
            return new Case(seed, text, dice.parameters, false, 0, -1, null, null);
        }
        String order = keys.stream()
                .distinct()
                .map(key -> key + dice.of("", "", " asc", " desc", " desc") + dice.maybe(25, dice.of(" nulls first", " nulls last")))
                .collect(Collectors.joining(", ", " order by ", ""));
        boolean paged = dice.percent(45);
        int first = paged && dice.percent(50) ? dice.below(5) : 0;
        int max = paged ? 1 + dice.below(6) : -1;
        if (paged && dice.percent(20)) {
            return new Case(seed, text + order + " limit " + max + " offset " + first, dice.parameters, true, 0, -1, null, null);
        }
        return new Case(seed, text + order, dice.parameters, true, first, max, null, null);
    }

    private Case combination() {
        List<Kind> kinds = dice.pick(List.of(List.of(Kind.WHOLE), List.of(Kind.TEXT), List.of(Kind.TEXT, Kind.WHOLE)));
        StringBuilder text = new StringBuilder();
        for (int i = 2 + dice.below(2); i > 0; i--) {
            Scope scope = new Scope();
            String body = from(scope, 1) + where(scope, 60, Math.min(depth, 1));
            // Hibernate wants the same Java class in each branch, and H2 has no INTERSECT ALL or EXCEPT ALL.
            String items = kinds.stream()
                    .map(kind -> kind == Kind.WHOLE ? "cast(" + values.leaf(scope, kind) + " as Long)" : values.leaf(scope, kind))
                    .collect(Collectors.joining(", "));
            String branch = "select " + items + body;
            // Hibernate applies set operators from left to right, whereas INTERSECT binds tighter.
            text = text.length() == 0
                    ? new StringBuilder(branch)
                    : new StringBuilder("(" + text + ")" + dice.of(" union ", " union all ", " intersect ", " except ") + "(" + branch + ")");
        }
        return new Case(seed, text.toString(), dice.parameters, false, 0, -1, null, null);
    }

    /** The specification repeats the owner for each fetched element unless the query is distinct; Hibernate never does. */
    private Case fetch() {
        Shape shape = dice.pick(Shape.all());
        String alias = dice.alias();
        Scope scope = new Scope();
        scope.add(alias, shape, false);
        Link link = dice.pick(shape.links);
        String text = "select distinct " + alias + " from " + shape.name + " " + alias + dice.of(" join", " left join") + " fetch "
                + link.under(alias).path() + where(scope, 70, depth);
        return new Case(seed, text, dice.parameters, false, 0, -1, null, link.isPlural() ? link.path() : null);
    }

    private Case bulk() {
        boolean delete = dice.percent(35);
        // Hibernate deletes the rows of a hierarchy and its collections in several statements, each of which sees the
        // work of those before it. So only entities that nothing refers to are deleted.
        Shape shape = delete ? Shape.named(dice.of("Task", "Badge", "Asset", "Laptop", "Car")) : dice.pick(Shape.all());
        String alias = dice.alias();
        Scope scope = new Scope();
        scope.navigates = false;
        scope.add(alias, shape, false);
        String text = "delete from " + shape.name + " " + alias;
        if (!delete) {
            List<Term> targets = new ArrayList<>(shape.terms);
            targets.removeIf(term -> shape.ids.contains(term) || term.text().equals("name") || term.text().equals("age"));
            List<String> assignments = new ArrayList<>();
            for (int i = dice.below(2); i >= 0 && !targets.isEmpty(); i--) {
                Term target = targets.remove(dice.below(targets.size()));
                assignments.add(target.under(alias).text() + " = " + newValue(scope, target.kind()));
            }
            text = "update " + shape.name + " " + alias + " set " + String.join(", ", assignments);
        }
        String audit = shape.terms.stream().map(term -> term.under("x").text())
                .collect(Collectors.joining(", ", "select ", " from " + shape.name + " x"));
        return new Case(seed, text + where(scope, 90, Math.min(depth, 2)), dice.parameters, false, 0, -1, audit, null);
    }

    private String newValue(Scope scope, Kind kind) {
        int roll = dice.below(100);
        if (roll < 15) {
            return "null";
        }
        // Hibernate cannot assign from one table of a joined hierarchy to another.
        boolean joined = Shape.named("Employee").subtypes.contains(scope.variables.get(0).shape());
        return roll < 40 || joined ? dice.parameter(dice.value(kind)) : values.of(scope, kind, Math.min(depth, 1));
    }

    private String where(Scope scope, int chance, int levels) {
        return dice.percent(chance) ? " where " + conditions.of(scope, levels) + (dice.percent(20) ? " and " + conditions.of(scope, 0) : "") : "";
    }

    /** Returns a subquery in parentheses that selects a kind, or anything if that is null. */
    String subquery(Scope outer, Kind kind, int levels) {
        Scope scope = inner(outer);
        String body = from(scope, 1) + where(scope, 80, levels);
        if (kind == null) {
            return "(select " + dice.of("1", dice.pick(scope.terms).text()) + body + ")";
        }
        String item = values.leaf(scope, kind);
        if (kind.isOrdered() && dice.percent(15)) {
            return "(select " + values.aggregate(scope, kind) + body + " group by " + dice.pick(scope.terms).text() + ")";
        }
        return "(select " + dice.maybe(15, "distinct ") + item + body + ")";
    }

    String scalarSubquery(Scope outer, Kind kind, int levels) {
        Scope scope = inner(outer);
        String body = from(scope, 1) + where(scope, 80, levels);
        String argument = values.leaf(scope, kind);
        return "(select " + (kind == Kind.WHOLE ? dice.of("count(", "max(") : dice.of("min(", "max(")) + argument + ")" + body + ")";
    }

    private static Scope inner(Scope outer) {
        Scope scope = new Scope();
        scope.outer = outer.withoutNavigation();
        return scope;
    }

    private String from(Scope scope, int mostJoins) {
        String alias = dice.alias();
        Link collection = scope.outer != null && dice.percent(35) ? values.collection(scope.outer) : null;
        StringBuilder text = new StringBuilder(" from ");
        if (collection != null) {
            text.append(collection.path()).append(' ').append(alias);
            declare(scope, alias, collection, false);
        } else {
            Shape shape = dice.percent(35) ? Shape.named("Employee") : dice.pick(Shape.all());
            text.append(shape.name).append(' ').append(alias);
            scope.add(alias, shape, false);
        }
        boolean product = false;
        for (int i = dice.below(mostJoins + 1); i > 0 && !scope.variables.isEmpty(); i--) {
            if (!product && dice.percent(20)) {
                // One product keeps the results small, and comes last so that no join reaches across a comma.
                text.append(entityJoin(scope));
                product = true;
                i = text.indexOf(", ") >= 0 ? 0 : i;
            } else {
                text.append(join(scope));
            }
        }
        return text.toString();
    }

    private String entityJoin(Scope scope) {
        String alias = dice.alias();
        Shape shape = dice.pick(Shape.all());
        String kind = dice.of(", ", ", ", " cross join ", " join ", " left join ", " left join ", " right join ");
        String partner = conditions.entity(scope, shape.name, null);
        Term key = dice.pick(shape.terms).under(alias);
        String match = partner != null && dice.percent(60)
                ? alias + " = " + partner
                : key.text() + " = " + values.leaf(scope.withoutNavigation(), key.kind());
        if (kind.equals(" right join ")) {
            scope.variables.replaceAll(variable -> new Scope.Variable(variable.alias(), variable.shape(), true));
        }
        scope.add(alias, shape, false);
        String on = kind.equals(", ") || kind.equals(" cross join ")
                ? ""
                : " on " + match + (dice.percent(30) ? dice.of(" and ", " or ") + conditions.of(scope.withoutNavigation(), 0) : "");
        scope.variables.set(scope.variables.size() - 1, new Scope.Variable(alias, shape, kind.equals(" left join ")));
        return kind + shape.name + " " + alias + on;
    }

    private String join(Scope scope) {
        Scope.Variable owner = dice.pick(scope.variables);
        Link link = dice.pick(owner.shape().links).under(owner.alias());
        String alias = dice.alias();
        boolean left = dice.percent(45);
        String path = link.path();
        Shape target = link.target() == null ? null : Shape.named(link.target());
        if (target != null && !target.subtypes.isEmpty() && dice.percent(15)) {
            Shape subtype = dice.pick(target.subtypes);
            path = "treat(" + path + " as " + subtype.name + ")";
            scope.add(alias, subtype, left);
        } else {
            declare(scope, alias, link, left);
        }
        String on = dice.percent(25) ? " on " + conditions.of(scope.withoutNavigation(), Math.min(depth, 1)) : "";
        return (left ? " left join " : " join ") + path + " " + alias + on;
    }

    private static void declare(Scope scope, String alias, Link link, boolean optional) {
        if (link.target() != null) {
            scope.add(alias, Shape.named(link.target()), optional);
        } else {
            scope.terms.add(new Term(link.form() == Link.Form.MAP ? "value(" + alias + ")" : alias, link.element()));
        }
        if (link.form() == Link.Form.MAP) {
            scope.terms.add(new Term("key(" + alias + ")", Kind.TEXT));
        } else if (link.form() == Link.Form.LIST) {
            scope.terms.add(new Term("index(" + alias + ")", Kind.WHOLE));
        }
    }
}
