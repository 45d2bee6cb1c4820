package org.pjo.differential;

import static org.pjo.differential.Kind.DATE;
import static org.pjo.differential.Kind.LONG;
import static org.pjo.differential.Kind.REAL;
import static org.pjo.differential.Kind.TEXT;
import static org.pjo.differential.Kind.WHOLE;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/**
 * Generates scalar expressions. None can overflow or divide by zero: whether such a row is ever evaluated depends on
 * the plan, so the two providers could rightly differ.
 */
final class Values {
    private final Dice dice;
    private final Generator generator;

    Values(Dice dice, Generator generator) {
        this.dice = dice;
        this.generator = generator;
    }

    /** Returns an expression of any kind that the scope can give. */
    Term any(Scope scope, int depth) {
        Kind kind = scope.terms.isEmpty() || (scope.rows != null && dice.percent(50))
                ? dice.pick(scope.rows.terms).kind()
                : dice.pick(scope.terms).kind();
        kind = scope.rows != null && !kind.isOrdered() && path(scope, kind) == null ? LONG : kind;
        return new Term(of(scope, kind, depth), kind);
    }

    String of(Scope scope, Kind kind, int depth) {
        if (depth <= 0 || !kind.isOrdered() || !kind.hasLiteral() || dice.percent(40)) {
            return leaf(scope, kind);
        }
        int roll = dice.below(100);
        if (roll < 12) {
            return choice(scope, kind, depth - 1);
        } else if (roll < 20) {
            return "coalesce(" + dice.several(2, ", ", () -> leaf(scope, kind)) + ", " + of(scope, kind, depth - 1)
                    + ")";
        } else if (roll < 24) {
            return "nullif(" + leaf(scope, kind) + ", " + of(scope, kind, depth - 1) + ")";
        } else if (roll < 30 && scope.nests) {
            return generator.subqueries.scalar(scope, kind, depth - 1);
        } else if (roll < 34 && kind.isNumber()) {
            return promoted(scope, kind);
        } else if (roll < 55 && kind.isNumber()) {
            return arithmetic(scope, kind, depth - 1);
        }
        return switch (kind) {
            case WHOLE -> whole(scope, depth - 1);
            case REAL -> dice.percent(50) ? real(scope, depth - 1) : sameType(scope, kind, depth - 1);
            case LONG -> dice.percent(25) ? "cast(" + digits(scope) + " as Long)" : sameType(scope, kind, depth - 1);
            case SINGLE -> dice.percent(25) ? "cast(" + digits(scope) + " as Float)" : sameType(scope, kind, depth - 1);
            case HUGE, DECIMAL -> sameType(scope, kind, depth - 1);
            case TEXT -> text(scope, depth - 1);
            case DATE, TIME ->
                "extract(" + (kind == DATE ? "date" : "time") + " from " + leaf(scope, Kind.MOMENT) + ")";
            default ->
                "(" + leaf(scope, kind) + dice.of(" + ", " - ") + dice.below(40)
                        + dice.of(" year", " month", " day", " hour") + ")";
        };
    }

    String leaf(Scope scope, Kind kind) {
        String path = path(scope, kind);
        if (scope.rows != null && kind.isOrdered() && (path == null || dice.percent(50))) {
            return aggregate(scope.rows, kind);
        }
        return path == null ? dice.literal(kind) : path;
    }

    /** Returns an attribute of a kind, or null if none is in reach. */
    String path(Scope scope, Kind kind) {
        List<Term> terms = new ArrayList<>(scope.terms);
        if (scope.navigates && !scope.variables.isEmpty() && dice.percent(15)) {
            Scope.Variable variable = dice.pick(scope.variables);
            terms.addAll(navigate(scope, variable.alias(), variable.shape()));
            terms.removeAll(
                    scope.terms.stream().filter(term -> dice.percent(80)).toList());
        }
        terms.removeIf(term -> term.kind() != kind);
        return terms.isEmpty() ? null : dice.pick(terms).text();
    }

    private List<Term> navigate(Scope scope, String from, Shape shape) {
        List<Link> links = shape.links.stream().filter(link -> !link.isPlural()).toList();
        if (links.isEmpty()) {
            return List.of();
        }
        Link link = dice.pick(links).under(from);
        Shape target = Shape.named(link.target());
        if (dice.percent(20)) {
            return navigate(scope, link.path(), target);
        }
        List<Term> terms = new ArrayList<>();
        for (Term term : target.terms) {
            // The id in a foreign key needs no join.
            String joined = link.form() == Link.Form.ONE && target.ids.contains(term) ? from : link.path();
            String path = term.under(link.path()).text();
            boolean respelt = scope.joinsPaths && joined.contains(".");
            terms.add(new Term(
                    respelt ? PathJoins.spell(joined, path.substring(joined.length() + 1)) : path, term.kind()));
        }
        return terms;
    }

    String count(Scope rows) {
        if (dice.percent(25)) {
            return "count(*)";
        }
        String distinct = dice.maybe(30, "distinct ");
        if (dice.percent(60) || rows.variables.isEmpty()) {
            return "count(" + distinct + dice.pick(rows.terms).text() + ")";
        }
        Scope.Variable variable = dice.pick(rows.variables);
        List<Term> ids = variable.shape().ids;
        String key = ids.stream().map(id -> id.under(variable.alias()).text()).collect(Collectors.joining(" * 100 + "));
        return "count(" + distinct
                + (ids.size() == 1
                        ? variable.alias()
                        : Deviation.COUNT_OF_ABSENT_COMPOSITE.spell(variable.alias(), key))
                + ")";
    }

    String aggregate(Scope rows, Kind kind) {
        if (kind == LONG && dice.percent(45)) {
            return count(rows);
        }
        List<Kind> summed = switch (kind) {
            case LONG -> List.of(Kind.SMALL, WHOLE, WHOLE, LONG);
            case REAL -> List.of(Kind.SINGLE, REAL, REAL);
            case HUGE, DECIMAL -> List.of(kind);
            default -> List.of();
        };
        boolean sum = !summed.isEmpty() && dice.percent(60);
        Kind of = sum ? dice.pick(summed) : kind;
        String argument = path(rows, of);
        if (argument == null) {
            return kind == LONG ? count(rows) : dice.literal(kind);
        }
        if (dice.percent(20)) {
            Scope flat = rows.withoutNavigation();
            flat.nests = false;
            argument = of(flat, of, 1);
        }
        return (sum ? dice.of("sum(", "sum(", "sum(distinct ") : dice.of("min(", "max(")) + argument + ")";
    }

    private String choice(Scope scope, Kind kind, int depth) {
        String otherwise = " else " + (dice.percent(10) ? "null" : of(scope, kind, depth)) + " end";
        if (dice.percent(65)) {
            return "case"
                    + dice.several(
                            2,
                            "",
                            () -> " when " + generator.conditions.of(scope, depth) + " then " + of(scope, kind, depth))
                    + otherwise;
        }
        Scope.Variable variable = scope.variables.isEmpty() ? null : dice.pick(scope.variables);
        if (variable != null && !variable.shape().subtypes.isEmpty() && dice.percent(40)) {
            Hierarchies types = new Hierarchies(dice);
            Shape subtype = dice.pick(variable.shape().subtypes);
            return "case " + types.type(variable) + " when " + types.named(subtype.name, subtype) + " then "
                    + leaf(scope, kind) + otherwise;
        }
        Kind subject = dice.pick(List.of(WHOLE, TEXT, Kind.GRADE, Kind.POTENTIAL));
        Kind tested = subject.isOrdered() || path(scope.withoutNavigation(), subject) != null ? subject : WHOLE;
        return "case " + leaf(scope, tested)
                + dice.several(3, "", () -> " when " + dice.literal(tested) + " then " + leaf(scope, kind)) + otherwise;
    }

    /** Returns a kind that is promoted to the given one, or that kind itself. */
    private Kind narrower(Kind kind) {
        Kind other = dice.pick(Kind.NUMBERS.subList(0, kind.ordinal() + 1));
        // A decimal such as 1.05 has no exact binary form, so a comparison of the result would depend on rounding.
        return other == Kind.DECIMAL && kind != other ? WHOLE : other;
    }

    private String promoted(Scope scope, Kind kind) {
        String narrow = leaf(scope, narrower(kind));
        String wide = leaf(scope, kind);
        String form =
                dice.of("coalesce(%1$s, %2$s)", "coalesce(%2$s, %1$s)", "case when %2$s > 1 then %1$s else %2$s end");
        return form.formatted(
                Deviation.UNPROMOTED_CHOICE.spell(
                        narrow,
                        "cast(" + narrow + " as " + dice.value(kind).getClass().getSimpleName() + ")"),
                wide);
    }

    private String arithmetic(Scope scope, Kind kind, int depth) {
        Kind narrower = dice.percent(50) ? kind : narrower(kind);
        String operand = of(scope, kind, depth);
        return switch (dice.below(5)) {
            case 0 -> "(" + operand + dice.of(" + ", " - ") + of(scope, narrower, depth) + ")";
            case 1 -> "(" + leaf(scope, narrower) + dice.of(" + ", " - ", " * ") + operand + ")";
            case 2 -> leaf(scope, kind) + dice.of(" * ", " + ", " - ") + dice.below(5);
            // The specification leaves open whether whole numbers divide to a whole number, and H2's sums and
            // BigIntegers do not.
            case 3 ->
                "(" + leaf(scope, kind) + " / "
                        + (kind == Kind.HUGE || (kind == LONG && scope.rows != null) ? "1" : dice.of("1", "2", "4"))
                        + ")";
            default -> "(" + leaf(scope, kind) + dice.of(" + ", " - ", " * ") + dice.parameter(dice.value(kind)) + ")";
        };
    }

    private String sameType(Scope scope, Kind kind, int depth) {
        String operand = of(scope, kind, depth);
        return dice.percent(25)
                ? "round(" + operand + ", " + (kind == Kind.DECIMAL ? dice.below(2) : 0) + ")"
                : dice.of("abs(", "floor(", "ceiling(", "-(") + operand + ")";
    }

    private String whole(Scope scope, int depth) {
        return switch (dice.below(11)) {
            case 0 -> "mod(" + leaf(scope, WHOLE) + ", " + (2 + dice.below(3)) + ")";
            case 1 -> sameType(scope, WHOLE, depth);
            case 2 -> "sign(" + of(scope, dice.pick(Kind.NUMBERS), depth) + ")";
            case 3 -> "length(" + of(scope, TEXT, depth) + ")";
            case 4 ->
                "locate(" + dice.of("'a'", "'n'", "'an'", "' '") + ", " + of(scope, TEXT, depth)
                        + dice.maybe(30, ", " + (1 + dice.below(4))) + ")";
            case 5 -> field(dice.of("year", "quarter", "month", "week", "day"), leaf(scope, DATE));
            case 6 -> field(dice.of("year", "day", "hour", "minute"), leaf(scope, Kind.MOMENT));
            case 7 ->
                dice.percent(50)
                        ? field(dice.of("hour", "minute"), leaf(scope, Kind.TIME))
                        : "cast(" + digits(scope) + " as Integer)";
            default -> {
                Link collection = collection(scope);
                yield collection == null ? leaf(scope, WHOLE) : "size(" + collection.path() + ")";
            }
        };
    }

    private String field(String name, String value) {
        return dice.percent(60) ? "extract(" + name + " from " + value + ")" : name + "(" + value + ")";
    }

    /** Returns a string that spells a whole number. */
    private String digits(Scope scope) {
        return dice.percent(30) ? "'" + dice.below(9) + "'" : "cast(" + leaf(scope, WHOLE) + " as String)";
    }

    /** Returns a collection of one of the scope's variables, or null. */
    Link collection(Scope scope) {
        List<Link> links = new ArrayList<>();
        for (Scope.Variable variable : scope.variables) {
            variable.shape().links.stream()
                    .filter(Link::isPlural)
                    .forEach(link -> links.add(link.under(variable.alias())));
        }
        return links.isEmpty() ? null : dice.pick(links);
    }

    /** An irrational result is rounded to a whole number, which keeps later sums and comparisons exact. */
    private String real(Scope scope, int depth) {
        String number = leaf(scope, dice.pick(List.of(WHOLE, LONG, REAL)));
        return switch (dice.below(6)) {
            case 0 -> "power(" + number + ", " + dice.below(3) + ")";
            case 1 -> "floor(sqrt(abs(" + of(scope, WHOLE, depth) + ")) * 8)";
            case 2 -> "ceiling(exp(sign(" + number + ")) * 8)";
            case 3 -> "round(ln(abs(" + number + ") + 1) * 8, 0)";
            case 4 -> {
                String second = "extract(second from " + leaf(scope, dice.pick(List.of(Kind.MOMENT, Kind.TIME))) + ")";
                yield Deviation.SECOND_IS_FLOAT.spell(second, "cast(" + second + " as Double)");
            }
            default -> "cast(" + (dice.percent(50) ? number : digits(scope)) + " as Double)";
        };
    }

    private String text(Scope scope, int depth) {
        String operand = of(scope, TEXT, depth);
        return switch (dice.below(9)) {
            case 0 ->
                "concat(" + operand + ", "
                        + dice.several(2, ", ", () -> dice.percent(50) ? leaf(scope, TEXT) : dice.literal(TEXT)) + ")";
            case 1 ->
                "(" + operand + " || " + (dice.percent(70) ? dice.literal(TEXT) : dice.parameter(dice.value(TEXT)))
                        + ")";
            case 2, 3 -> dice.of("upper(", "lower(") + operand + ")";
            case 4 -> "substring(" + operand + ", " + (1 + dice.below(4)) + dice.maybe(60, ", " + dice.below(4)) + ")";
            case 5 ->
                "trim("
                        + dice.of(
                                "",
                                "from ",
                                "'a' from ",
                                "leading from ",
                                "trailing 'a' from ",
                                "both 'b' from ",
                                "leading 'a' from ")
                        + operand + ")";
            case 6 -> dice.of("left(", "right(") + operand + ", " + dice.below(4) + ")";
            case 7 -> "replace(" + operand + ", " + dice.of("'a'", "'an'", "' '") + ", " + dice.literal(TEXT) + ")";
            default -> "cast(" + leaf(scope, dice.pick(List.of(WHOLE, LONG, DATE))) + " as String)";
        };
    }
}
