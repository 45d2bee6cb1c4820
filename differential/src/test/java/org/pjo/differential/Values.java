package org.pjo.differential;

import static org.pjo.differential.Kind.DECIMAL;
import static org.pjo.differential.Kind.REAL;
import static org.pjo.differential.Kind.TEXT;
import static org.pjo.differential.Kind.WHOLE;

import java.util.ArrayList;
import java.util.List;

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
        kind = scope.rows != null && !kind.isOrdered() && path(scope, kind) == null ? WHOLE : kind;
        return new Term(of(scope, kind, depth), kind);
    }

    String of(Scope scope, Kind kind, int depth) {
        if (depth <= 0 || !kind.isOrdered() || dice.percent(40)) {
            return leaf(scope, kind);
        }
        int roll = dice.below(100);
        if (roll < 10) {
            return choice(scope, kind, depth - 1);
        } else if (roll < 18) {
            return "coalesce(" + leaf(scope, kind) + ", " + of(scope, kind, depth - 1) + ")";
        } else if (roll < 22) {
            return "nullif(" + leaf(scope, kind) + ", " + of(scope, kind, depth - 1) + ")";
        } else if (roll < 28 && scope.rows == null) {
            return generator.scalarSubquery(scope, kind, depth - 1);
        }
        return switch (kind) {
            case WHOLE -> whole(scope, depth - 1);
            case DECIMAL, REAL -> fraction(scope, kind, depth - 1);
            case TEXT -> text(scope, depth - 1);
            default -> leaf(scope, kind);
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
            terms.addAll(navigate(variable.alias(), variable.shape()));
            terms.removeAll(scope.terms.stream().filter(term -> dice.percent(80)).toList());
        }
        terms.removeIf(term -> term.kind() != kind);
        return terms.isEmpty() ? null : dice.pick(terms).text();
    }

    private List<Term> navigate(String from, Shape shape) {
        List<Link> links = shape.links.stream().filter(link -> !link.isPlural()).toList();
        if (links.isEmpty()) {
            return List.of();
        }
        Link link = dice.pick(links).under(from);
        Shape target = Shape.named(link.target());
        return dice.percent(20)
                ? navigate(link.path(), target)
                : target.terms.stream().map(term -> term.under(link.path())).toList();
    }

    String aggregate(Scope rows, Kind kind) {
        if (kind == WHOLE && dice.percent(45)) {
            boolean entities = dice.percent(40) && !rows.variables.isEmpty();
            Scope.Variable variable = entities ? dice.pick(rows.variables) : null;
            boolean simple = entities && variable.shape().ids.size() == 1;
            return "count(" + dice.maybe(30, "distinct ") + (simple ? variable.alias() : dice.pick(rows.terms).text()) + ")";
        }
        String argument = path(rows, kind);
        if (argument == null) {
            return dice.literal(kind);
        }
        if (kind.isNumber() && dice.percent(20)) {
            argument += dice.of(" + ", " * ") + leaf(rows, kind);
        }
        return (kind.isNumber() ? dice.of("min(", "max(", "sum(", "sum(", "sum(distinct ") : dice.of("min(", "max(")) + argument + ")";
    }

    private String choice(Scope scope, Kind kind, int depth) {
        String otherwise = " else " + of(scope, kind, depth) + " end";
        if (dice.percent(65)) {
            return "case" + dice.several(2, "", () -> " when " + generator.conditions.of(scope, depth) + " then " + of(scope, kind, depth)) + otherwise;
        }
        Kind subject = dice.percent(50) ? WHOLE : TEXT;
        return "case " + leaf(scope, subject) + dice.several(3, "", () -> " when " + dice.literal(subject) + " then " + leaf(scope, kind)) + otherwise;
    }

    private String whole(Scope scope, int depth) {
        return switch (dice.below(11)) {
            case 0, 1 -> "(" + of(scope, WHOLE, depth) + dice.of(" + ", " - ") + of(scope, WHOLE, depth) + ")";
            case 2 -> leaf(scope, WHOLE) + dice.of(" * ", " + ", " - ") + dice.below(5);
            // H2 sums longs as decimals, which do not divide to a whole number.
            case 3 -> scope.rows == null ? "(" + leaf(scope, WHOLE) + " / " + (1 + dice.below(4)) + ")" : leaf(scope, WHOLE);
            case 4 -> "mod(" + leaf(scope, WHOLE) + ", " + (2 + dice.below(3)) + ")";
            case 5 -> dice.of("abs(", "sign(", "-(") + of(scope, WHOLE, depth) + ")";
            case 6 -> "length(" + of(scope, TEXT, depth) + ")";
            case 7 -> "locate(" + dice.of("'a'", "'n'", "'an'", "' '") + ", " + of(scope, TEXT, depth) + dice.maybe(30, ", " + (1 + dice.below(4))) + ")";
            case 8 -> "extract(" + dice.of("year", "quarter", "month", "day") + " from " + leaf(scope, Kind.DATE) + ")";
            case 9 -> "extract(" + dice.of("year", "day", "hour", "minute") + " from " + leaf(scope, Kind.MOMENT) + ")";
            default -> {
                Link collection = collection(scope);
                yield collection == null ? leaf(scope, WHOLE) : "size(" + collection.path() + ")";
            }
        };
    }

    /** Returns a collection of one of the scope's variables, or null. */
    Link collection(Scope scope) {
        List<Link> links = new ArrayList<>();
        for (Scope.Variable variable : scope.variables) {
            // The collection of an absent entity is unknown by the specification, and empty to Hibernate.
            if (!variable.optional()) {
                variable.shape().links.stream().filter(Link::isPlural).forEach(link -> links.add(link.under(variable.alias())));
            }
        }
        return links.isEmpty() ? null : dice.pick(links);
    }

    private String fraction(Scope scope, Kind kind, int depth) {
        String operand = of(scope, kind, depth);
        return switch (dice.below(6)) {
            case 0 -> "(" + operand + dice.of(" + ", " - ") + of(scope, kind, depth) + ")";
            case 1 -> "(" + operand + dice.of(" * ", " + ") + leaf(scope, WHOLE) + ")";
            case 2 -> dice.of("abs(", "floor(", "ceiling(", "-(") + operand + ")";
            case 3 -> "round(" + operand + ", " + (kind == DECIMAL ? dice.below(2) : 0) + ")";
            case 4 -> kind == REAL ? "power(" + leaf(scope, WHOLE) + ", 2)" : operand;
            default -> kind == REAL ? "cast(" + leaf(scope, WHOLE) + " as Double)" : operand;
        };
    }

    private String text(Scope scope, int depth) {
        String operand = of(scope, TEXT, depth);
        return switch (dice.below(8)) {
            case 0 -> "concat(" + operand + ", " + dice.several(2, ", ", () -> dice.percent(50) ? leaf(scope, TEXT) : dice.literal(TEXT)) + ")";
            case 1 -> "(" + operand + " || " + dice.literal(TEXT) + ")";
            case 2 -> dice.of("upper(", "lower(") + operand + ")";
            case 3 -> "substring(" + operand + ", " + (1 + dice.below(4)) + dice.maybe(60, ", " + dice.below(4)) + ")";
            case 4 -> "trim(" + dice.of("", "leading from ", "trailing 'a' from ", "both 'b' from ", "leading 'a' from ") + operand + ")";
            case 5 -> dice.of("left(", "right(") + operand + ", " + dice.below(4) + ")";
            case 6 -> "replace(" + operand + ", " + dice.of("'a'", "'an'", "' '") + ", " + dice.literal(TEXT) + ")";
            default -> "cast(" + leaf(scope, WHOLE) + " as String)";
        };
    }
}
