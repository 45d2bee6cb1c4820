package org.pjo.differential;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.pjo.differential.Case.Page;
import org.pjo.differential.Case.Style;
import org.pjo.differential.model.Views;

/** Generates the statement of one seed. */
final class Generator {
    final Conditions conditions;
    final Subqueries subqueries;
    private final long seed;
    private final Dice dice;
    private final Values values;
    private final Sources sources;
    private final int depth;

    /** The select items, and the sort keys that together decide their order. */
    private final List<String> items = new ArrayList<>();

    private final List<String> keys = new ArrayList<>();
    private final StringBuilder peerJoins = new StringBuilder();
    private boolean selectsEntity;
    private Style style;

    Generator(long seed) {
        this.seed = seed;
        this.dice = new Dice(seed);
        this.values = new Values(dice, this);
        this.conditions = new Conditions(dice, this, values);
        this.sources = new Sources(dice, values, conditions);
        this.subqueries = new Subqueries(dice, values, conditions, sources);
        this.depth = dice.pick(List.of(0, 1, 1, 2, 2, 3));
        this.style = dice.percent(50) ? Style.PLAIN : dice.pick(List.of(Style.values()));
    }

    Case generate() {
        int roll = dice.below(100);
        if (roll < 10) {
            style = style == Style.TUPLES ? Style.PLAIN : style;
            Changes.Change change = new Changes(dice, values, conditions).generate(Math.min(depth, 2));
            return new Case(
                    seed, PathJoins.fill(change.text()), dice.parameters, style, Page.ANY_ORDER, change.audit(), null);
        } else if (roll < 16) {
            return combination();
        } else if (roll < 21) {
            return fetch();
        } else if (roll < 27) {
            return abbreviated();
        } else if (roll < 30) {
            return derived();
        }
        return roll < 48 ? grouped() : plain();
    }

    private Case plain() {
        Scope scope = new Scope();
        String from = sources.from(scope, sources.root(null), 3);
        String where = conditions.where(scope, 75, depth);
        // Deviation.DISTINCT_INVERSE
        boolean distinct = dice.percent(20) && !from.contains(".badge v");
        boolean sortable = true;
        for (int i = dice.below(3); i >= 0; i--) {
            if (dice.percent(25)) {
                entity(dice.pick(scope.variables));
            } else if (dice.percent(15)) {
                items.add(wholeValue(scope, distinct));
                sortable = false;
            } else {
                item(values.any(scope, depth).text());
            }
        }
        if (!distinct && dice.percent(50)) {
            keys.add(
                    0,
                    dice.percent(80)
                            ? dice.pick(scope.terms).text()
                            : "coalesce(" + values.of(scope, Kind.WHOLE, 1) + ", 1)");
        }
        if (!sortable) {
            keys.clear();
        }
        String selected = String.join(", ", items);
        if (items.size() == 1 && !distinct && selectsEntity && style != Style.TUPLES) {
            selected = Deviation.REPEATED_ENTITY.spell(
                    selected, "new " + Views.Alone.class.getName() + "(" + selected + ")");
        }
        return ordered("select " + (distinct ? "distinct " : "") + selected + from + peerJoins + where);
    }

    private void entity(Scope.Variable variable) {
        selectsEntity = true;
        items.add(dice.percent(10) && !items.isEmpty() ? "object(" + variable.alias() + ")" : variable.alias());
        variable.shape().ids.forEach(id -> keys.add(id.under(variable.alias()).text()));
    }

    /** Returns an item that is no number, string or date, or a function of an entity. */
    private String wholeValue(Scope scope, boolean distinct) {
        Scope.Variable variable = dice.pick(scope.variables);
        Shape shape = variable.shape();
        String alias = variable.alias();
        List<String> choices = new ArrayList<>(List.of("id(" + alias + ")"));
        choices.add("new " + Views.Line.class.getName() + "(" + values.of(scope, Kind.TEXT, 1) + ", "
                + values.leaf(scope, Kind.WHOLE) + ")");
        if (!shape.subtypes.isEmpty()) {
            choices.add("type(" + alias + ")");
        }
        if (shape.terms.contains(new Term("address.city", Kind.TEXT))) {
            choices.add(alias + ".address");
        }
        if (shape.name.equals("Department")) {
            choices.add("version(" + alias + ")");
        }
        scope.maps.forEach(map -> choices.addAll(List.of("entry(" + map + ")", "value(" + map + ")")));
        Link link = dice.pick(shape.links).under(alias);
        // Deviation.DISTINCT_INVERSE
        if (link.isPlural()
                || (distinct && link.form() == Link.Form.INVERSE_ONE)
                || !scope.navigates
                || dice.percent(30)) {
            String choice = dice.pick(choices);
            selectsEntity |= choice.startsWith("value(");
            return choice;
        }
        String joined = dice.alias();
        selectsEntity = true;
        peerJoins.append(
                Deviation.SELECTED_NULL_REFERENCE.spell("", " left join " + Sources.linked(alias, link, joined, "")));
        return Deviation.SELECTED_NULL_REFERENCE.spell(link.path(), joined);
    }

    private void item(String expression) {
        if (style == Style.TUPLES
                && items.stream()
                        .anyMatch(item -> item.contains(expression.substring(expression.lastIndexOf('.') + 1) + " "))) {
            // Deviation.REPEATED_ITEM_ALIAS
            style = Style.PLAIN;
        }
        String alias = dice.alias();
        items.add(expression + dice.of(" as ", " as ", " ") + alias);
        keys.add(expression.matches("v[\\w.]+") && dice.percent(50) ? expression : alias);
    }

    /** Leaves out the alias, the qualifiers, the select clause, or the order. */
    private Case abbreviated() {
        Shape shape = sources.root(null);
        if (dice.percent(10) && List.of("Employee", "Project", "Department").contains(shape.name)) {
            return select(
                    dice.of("from %s", "select v1 from %s v1").formatted(shape.name),
                    new Page(true, dice.below(3), 2 + dice.below(20)));
        }
        String alias = dice.of("", "", " v0");
        Scope scope = Scope.unqualified(shape);
        if (alias.isEmpty() && dice.percent(30)) {
            scope = new Scope();
            scope.add("this", shape);
        }
        String body = "from " + shape.name + alias + conditions.where(scope, 85, depth);
        if (dice.percent(50)) {
            shape.ids.forEach(id -> keys.add(id.text()));
            return ordered(body);
        } else if (dice.percent(30)) {
            return select(
                    "select count(" + (alias.isEmpty() ? "this" : "v0") + ")" + dice.maybe(50, " > 0") + " " + body,
                    Page.ANY_ORDER);
        }
        item(values.any(scope, depth).text());
        return ordered("select " + items.get(0) + " " + body);
    }

    /** Selects from a subquery, alone or joined to the entities that it was grouped by. */
    private Case derived() {
        Scope rows = new Scope();
        Shape shape = sources.root(Kind.WHOLE);
        String body = sources.from(rows, shape, 1) + conditions.where(rows, 50, Math.min(depth, 1));
        Scope scope = new Scope();
        scope.terms.addAll(List.of(new Term("d.k", Kind.WHOLE), new Term("d.n", Kind.LONG)));
        String key = values.path(rows.withoutNavigation(), Kind.WHOLE);
        String from = "(select " + key + " as k, " + values.count(rows) + " as n" + body + " group by " + key + ") d";
        if (dice.percent(60)) {
            scope.add("v0", Shape.named("Employee"));
            scope.navigates = false;
            from = "Employee v0" + dice.maybe(50, " left") + " join " + from + " on d.k = v0." + dice.of("id", "age");
        }
        item("d.n");
        item(values.any(scope, depth).text());
        return ordered("select " + String.join(", ", items) + " from " + from + conditions.where(scope, 50, depth));
    }

    private Case grouped() {
        Scope rows = new Scope();
        String body = sources.from(rows, sources.root(null), 2) + conditions.where(rows, 50, depth);
        Scope groups = Scope.groupsOf(rows);
        List<String> by = new ArrayList<>();
        for (int i = dice.below(3); i > 0; i--) {
            Term key = values.any(rows, 0);
            if (dice.percent(15)) {
                Scope.Variable variable = dice.pick(rows.variables);
                entity(variable);
                by.add(variable.alias());
            } else if (key.text().matches("(v\\d|«|key|value|index).*")) {
                String text = key.kind() == Kind.TEXT && dice.percent(20) ? "lower(" + key.text() + ")" : key.text();
                groups.terms.add(new Term(text, key.kind()));
                by.add(text);
                item(text);
            }
        }
        for (int i = dice.below(2); i >= 0; i--) {
            item(values.any(groups, Math.min(depth, 2)).text());
        }
        item(dice.percent(85) ? values.count(rows) : rareAggregate(rows));
        String average = values.path(rows, dice.pick(Kind.NUMBERS));
        if (average != null && dice.percent(50)) {
            items.add("avg(" + dice.maybe(20, "distinct ")
                    + (average.endsWith(".serial")
                            ? Deviation.ROUNDED_AVERAGE.spell(average, "cast(" + average + " as Double)")
                            : average)
                    + ")");
        }
        body += by.isEmpty() ? "" : " group by " + String.join(", ", by);
        body += dice.percent(by.isEmpty() ? 2 : 40) ? " having " + conditions.of(groups, Math.min(depth, 2)) : "";
        if (dice.percent(15)) {
            keys.add(0, values.count(rows));
        }
        return ordered("select " + String.join(", ", items) + body);
    }

    private String rareAggregate(Scope rows) {
        return switch (dice.below(3)) {
            case 0 -> values.count(rows) + " > " + dice.below(3);
            case 1 ->
                "count(distinct " + dice.pick(rows.terms).text() + ", "
                        + dice.pick(rows.terms).text() + ")";
            default -> filtered(rows, values.count(rows), conditions.of(rows, 0));
        };
    }

    /** H2 fails on some queries with a filter, so the equivalent of a TREAT in one counts a CASE instead. */
    private static String filtered(Scope rows, String count, String condition) {
        String written = count + " filter (where " + condition + ")";
        if (!Deviation.in(condition).contains(Deviation.TREAT_IN_CONDITION)) {
            return written;
        }
        String start = count.startsWith("count(distinct ") ? "count(distinct " : "count(";
        String counted = count.equals("count(*)") ? "1" : count.substring(start.length(), count.length() - 1);
        // Hibernate takes no entity as the result of a CASE.
        String value =
                rows.variables.stream().anyMatch(variable -> variable.alias().equals(counted))
                        ? counted + ".id"
                        : Deviation.avoiding(List.of(Deviation.COUNT_OF_ABSENT_COMPOSITE), counted);
        return Deviation.TREAT_IN_CONDITION.spell(
                written, start + "case when " + condition + " then " + value + " end)");
    }

    /** Orders by keys that together decide every row, or else not at all; only then is a page well defined. */
    private Case ordered(String text) {
        if (keys.isEmpty() || dice.percent(50)) {
            return select(text, Page.ANY_ORDER);
        }
        String sorted = keys.stream()
                .distinct()
                .map(key -> key
                        + dice.of("", "", " asc", " desc", " desc")
                        + dice.maybe(25, dice.of(" nulls first", " nulls last")))
                .collect(Collectors.joining(", ", text + " order by ", ""));
        if (dice.percent(55)) {
            return select(sorted, Page.IN_ORDER);
        }
        int first = dice.percent(50) ? dice.below(5) : 0;
        int max = 1 + dice.below(6);
        // Deviation.OFFSET_OF_FETCH
        if (dice.percent(25) && !(first > 0 && text.contains(" fetch "))) {
            return select(
                    sorted + " limit " + (dice.percent(30) ? dice.parameter(max) : max)
                            + (first > 0 ? " offset " + first : ""),
                    Page.IN_ORDER);
        }
        return select(sorted, new Page(true, first, dice.percent(10) ? -1 : max));
    }

    private Case select(String text, Page page) {
        return new Case(seed, PathJoins.fill(text), dice.parameters, style, page, null, null);
    }

    private Case combination() {
        List<Kind> kinds = dice.pick(List.of(
                List.of(),
                List.of(Kind.WHOLE),
                List.of(Kind.TEXT),
                List.of(Kind.DECIMAL),
                List.of(Kind.TEXT, Kind.WHOLE)));
        Shape entities = Shape.named(dice.of("Employee", "Department", "Project"));
        List<String> branches = new ArrayList<>();
        for (int i = 2 + dice.below(2); i > 0; i--) {
            Scope scope = new Scope();
            String body = sources.from(scope, kinds.isEmpty() ? entities : sources.root(kinds.get(0)), 1)
                    + conditions.where(scope, 60, Math.min(depth, 1));
            String selected = kinds.isEmpty()
                    ? scope.variables.get(0).alias()
                    : kinds.stream().map(kind -> values.leaf(scope, kind)).collect(Collectors.joining(", "));
            branches.add(dice.of("%s", "%s", "(%s)").formatted("select " + selected + body));
        }
        String first = operator();
        String pair = branches.get(0) + first + branches.get(1);
        if (branches.size() == 2 && kinds.size() == 1 && dice.percent(50)) {
            // A branch in parentheses keeps Hibernate from taking the order for its own.
            String both = branches.get(0) + first + "(" + branches.get(1) + ")";
            keys.add("1");
            return ordered(both);
        } else if (branches.size() == 2) {
            return select(pair, Page.ANY_ORDER);
        }
        String last = operator();
        if (dice.percent(30)) {
            return select("(" + pair + ")" + last + branches.get(2), Page.ANY_ORDER);
        }
        String rest = branches.get(1) + last + branches.get(2);
        if (last.contains("intersect") && !first.contains("intersect")) {
            rest = Deviation.INTERSECT_PRECEDENCE.spell(rest, "(" + rest + ")");
        }
        return select(branches.get(0) + first + rest, Page.ANY_ORDER);
    }

    private String operator() {
        return dice.of(" union ", " union all ", " intersect ", " except ");
    }

    private Case fetch() {
        Shape shape = sources.root(null);
        String alias = dice.alias();
        Scope scope = new Scope();
        scope.add(alias, shape);
        Link link = dice.pick(shape.links);
        String join =
                dice.of(" join", " left join") + " fetch " + link.under(alias).path();
        if (link.target() != null && dice.percent(40)) {
            String fetched = dice.alias();
            join += " " + fetched;
            if (!link.isPlural()) {
                scope.add(fetched, Shape.named(link.target()));
            }
        }
        join += PathJoins.place(scope);
        // Deviation.PAGED_FETCH_OF_SUBCLASS
        if (!link.isPlural() || shape == shape.root || !shape.root.name.equals("Project")) {
            shape.ids.forEach(id -> keys.add(id.under(alias).text()));
        }
        style = style == Style.TUPLES || style == Style.STREAM ? Style.PLAIN : style;
        Case query = ordered("select " + dice.maybe(50, "distinct ") + alias + " from " + shape.name + " " + alias
                + join + conditions.where(scope, 70, depth));
        return new Case(
                seed, query.text(), dice.parameters, style, query.page(), null, link.isPlural() ? link.path() : null);
    }
}
