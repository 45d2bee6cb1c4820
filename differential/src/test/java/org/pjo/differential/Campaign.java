package org.pjo.differential;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Puts the statements of a range of seeds to both providers, and keeps the score. */
final class Campaign {
    /** Seeds that share one set of data. A statement's data thus follows from its seed alone. */
    private static final int SEEDS_PER_DATA = 2000;

    private static final int LONGEST_ANSWER = 300;

    record Finding(Case statement, String detail) {}

    final List<Finding> differences = new ArrayList<>();

    /** The statements that Hibernate or H2 failed on, and PJO answered. They do not count as compared. */
    final List<Finding> rejected = new ArrayList<>();

    private final Map<Deviation, Integer> deviations = new EnumMap<>(Deviation.class);
    private int explained;
    int agreed;
    int agreedWithRows;

    void run(long firstSeed, int count) {
        long seed = firstSeed;
        while (seed < firstSeed + count) {
            long data = Math.floorDiv(seed, SEEDS_PER_DATA);
            try (Database pjo = Database.pjo(data);
                    Database peer = Database.hibernate(data)) {
                for (; seed < Math.min(firstSeed + count, (data + 1) * SEEDS_PER_DATA); seed++) {
                    compare(new Generator(seed).generate(), pjo, peer);
                }
            }
            System.out.println("Seeds " + firstSeed + " to " + (seed - 1) + ": " + this);
        }
    }

    void compare(Case statement, Database pjo, Database peer) {
        List<String> ours;
        try {
            ours = pjo.answer(statement);
        } catch (RuntimeException e) {
            differences.add(new Finding(statement, "PJO failed at " + e.getStackTrace()[0] + ": " + cut(e)));
            return;
        }
        List<String> theirs;
        try {
            theirs = peer.answer(statement);
        } catch (RuntimeException | AssertionError e) {
            rejected.add(new Finding(statement, cut(e)));
            return;
        }
        if (ours.equals(theirs)) {
            agreed++;
            agreedWithRows += ours.isEmpty() ? 0 : 1;
        } else if (!explain(statement, ours, peer)) {
            differences.add(new Finding(
                    statement, "PJO " + describe(ours, theirs) + "\n  Hibernate " + describe(theirs, ours)));
        }
    }

    /**
     * Tells whether Hibernate gives PJO's answer to an equivalent statement that avoids some of its known deviations.
     * Avoiding them all is not enough, since Hibernate may fail on an equivalent that the statement does not need.
     */
    private boolean explain(Case statement, List<String> ours, Database peer) {
        for (List<Deviation> causes : combinations(Deviation.in(statement.text()))) {
            if (gives(peer, statement.avoiding(causes), ours)) {
                explained++;
                causes.forEach(cause -> deviations.merge(cause, 1, Integer::sum));
                return true;
            }
        }
        return false;
    }

    /** Returns each choice of one or more suspects, the smallest first. */
    private static List<List<Deviation>> combinations(List<Deviation> suspects) {
        List<List<Deviation>> choices = new ArrayList<>(List.of(List.of()));
        for (Deviation suspect : suspects) {
            for (List<Deviation> others : List.copyOf(choices)) {
                choices.add(Stream.concat(others.stream(), Stream.of(suspect)).toList());
            }
        }
        choices.sort(Comparator.comparingInt(List::size));
        return choices.subList(1, choices.size());
    }

    private static boolean gives(Database peer, Case statement, List<String> rows) {
        try {
            return peer.answer(statement).equals(rows);
        } catch (RuntimeException | AssertionError e) {
            return false;
        }
    }

    private static String describe(List<String> rows, List<String> others) {
        List<String> extra = new ArrayList<>(rows);
        others.forEach(extra::remove);
        return "has " + rows.size() + " rows"
                + (extra.isEmpty() && rows.size() == others.size()
                        ? ": " + cut(rows)
                        : ", and alone has " + cut(extra));
    }

    private static String cut(Object answer) {
        String text = answer.toString();
        return text.length() > LONGEST_ANSWER ? text.substring(0, LONGEST_ANSWER) + "..." : text;
    }

    /** Lists the shortest findings, which are the easiest to understand. */
    static String shortest(List<Finding> findings, int most) {
        return findings.stream()
                .sorted(Comparator.comparingInt(
                        finding -> finding.statement().text().length()))
                .limit(most)
                .map(finding -> finding.statement() + "\n  " + finding.detail())
                .collect(Collectors.joining("\n"));
    }

    @Override
    public String toString() {
        return agreed + " agree (" + agreedWithRows + " with rows), " + explained + " agree once respelt " + deviations
                + ", " + differences.size() + " differ, " + rejected.size() + " failed in Hibernate or H2";
    }
}
