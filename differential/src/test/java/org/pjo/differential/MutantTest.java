package org.pjo.differential;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.pjo.internal.query.function.Functions;

/**
 * Changes whole operands and functions of valid statements. That keeps the syntax and confuses the types, which a
 * fuzzer's changes to bytes seldom do. Set {@code mutant.seed} and {@code mutant.queries} for a longer run.
 */
class MutantTest {
    private static final Pattern OPERAND =
            Pattern.compile("\\b(v\\d+|[a-z])(\\.\\w+)*\\b(?!')|:p\\d+|'[^']*'|\\b\\d[\\w.]*");
    private static final Pattern DECLARED =
            Pattern.compile("(from|join|update)( fetch)? [\\w.]+( as)? $|(from|join|fetch| as) $");
    private static final Pattern ALIAS = Pattern.compile("\\b(v\\d+|[a-z])(?=\\.)");

    private static final List<String> ODD_OPERANDS = List.of(
            "null",
            ":p0",
            ":q",
            "true",
            "0",
            "-1",
            "2147483647",
            "9223372036854775807L",
            "1e308",
            "0.0BD",
            "''",
            "'day'",
            "x'00'",
            "current_date",
            "current_time",
            "instant",
            "offset datetime",
            "1 day",
            "2 month",
            "Manager",
            "HIGH",
            "this",
            "count(*)",
            "(select 1)");
    private static final List<String> FORMS = List.of(
            "(%s, %s)",
            "(%s + %s)",
            "(%s - %s)",
            "(%s * %s)",
            "(%s / %s)",
            "(%s || %s)",
            "(%s = %s)",
            "(%s < %s)",
            "(%s in (%s))",
            "(%s in %s)",
            "(%s like %s)",
            "(%s member of %s)",
            "(%s between %s and 3)",
            "(%s is null)",
            "(%s is empty)",
            "(%s is distinct from %s)",
            "(not %s)",
            "(-%s)",
            "(%s by day)",
            "%s[%s]",
            "(select %s)",
            "(select %s union select %s)",
            "(select %s order by %s limit 1)",
            "(select z.a from (select %s as a) z)",
            "(%s = all (select %s))",
            "case %s when %s then 1 end",
            "case when true then %s else %s end",
            "treat(%s as Manager)",
            "type(%s)",
            "key(%s)",
            "value(%s)",
            "entry(%s)",
            "index(%s)",
            "size(%s)",
            "id(%s)",
            "elements(%s)",
            "count(distinct %s)",
            "new list(%s, %s)",
            "new map(%s as a)",
            "cast(%s as String)",
            "cast(%s as Integer)",
            "cast(%s as Instant)",
            "cast(%s as Duration)",
            "cast(%s as Boolean)");

    @Test
    void aMutantRunsOrIsRefusedClearly() throws IOException {
        long first = Long.getLong("mutant.seed", 0);
        List<Case> idioms = Idioms.all();
        Map<String, String> faults = new TreeMap<>();
        try (Database pjo = Database.pjo(0)) {
            for (long seed = first; seed < first + Integer.getInteger("mutant.queries", 3000); seed++) {
                Dice dice = new Dice(seed);
                Case valid = dice.percent(70) ? dice.pick(idioms) : new Generator(seed).generate();
                String text = mutate(valid.avoiding(List.of()).text(), dice);
                try {
                    QueryFuzzer.check(pjo, text);
                } catch (RuntimeException | AssertionError e) {
                    faults.merge(
                            origin(e),
                            "seed " + seed + ": " + text + "\n  " + e,
                            (a, b) -> a.length() <= b.length() ? a : b);
                }
            }
        }
        faults.forEach((origin, fault) -> System.out.println(fault + "\n  at " + origin));
        assertThat(faults.keySet()).isEmpty();
    }

    private static String mutate(String text, Dice dice) {
        List<MatchResult> operands = OPERAND.matcher(text)
                .results()
                .filter(match ->
                        !DECLARED.matcher(text.substring(0, match.start())).find())
                .toList();
        if (operands.isEmpty()) {
            return text;
        }
        List<String> aliases = new ArrayList<>(
                ALIAS.matcher(text).results().map(MatchResult::group).toList());
        aliases.add("this");
        MatchResult replaced = dice.pick(operands);
        return text.substring(0, replaced.start())
                + operand(dice, aliases, dice.below(3))
                + text.substring(replaced.end());
    }

    private static String operand(Dice dice, List<String> aliases, int depth) {
        if (depth > 0) {
            return dice.percent(55)
                    ? dice.pick(FORMS).formatted(operand(dice, aliases, depth - 1), operand(dice, aliases, 0))
                    : dice.pick(Functions.names()) + "("
                            + dice.several(3, ", ", () -> operand(dice, aliases, dice.below(depth))) + ")";
        } else if (dice.percent(40)) {
            return dice.pick(ODD_OPERANDS);
        }
        String alias = dice.pick(aliases);
        Shape shape = dice.percent(80) ? Shape.named("Employee") : dice.pick(Shape.all());
        return switch (dice.below(8)) {
            case 0 -> dice.of(alias, alias + ".address");
            case 1, 2 -> dice.pick(shape.links).under(alias).path();
            default -> dice.pick(shape.terms).under(alias).text();
        };
    }

    private static String origin(Throwable fault) {
        return fault.getCause() != null
                ? origin(fault.getCause())
                : Stream.of(fault.getStackTrace())
                        .map(Object::toString)
                        .filter(frame -> frame.startsWith("org.pjo"))
                        .limit(2)
                        .toList()
                        .toString();
    }
}
