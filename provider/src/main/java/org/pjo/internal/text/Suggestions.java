package org.pjo.internal.text;

import java.util.Collection;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Finds the name that a misspelt one was meant to be. */
public final class Suggestions {
    private Suggestions() {}

    /** Returns {@code " Did you mean 'x'?"} for a name close to the wrong one, or an empty string. */
    public static String didYouMean(String wrong, Collection<String> names) {
        String nearest = nearest(wrong, names, Math.max(2, wrong.length() / 3));
        return nearest == null ? "" : " Did you mean '" + nearest + "'?";
    }

    /** Returns the name that is the fewest edits away, ignoring case, or null if all are further than the limit. */
    public static @Nullable String nearest(String wrong, Collection<String> names, int limit) {
        String folded = wrong.toLowerCase(Locale.ROOT);
        String best = null;
        int bestDistance = Integer.MAX_VALUE;
        for (String name : names) {
            if (Math.abs(name.length() - wrong.length()) > limit) {
                continue;
            }
            int distance = distance(folded, name.toLowerCase(Locale.ROOT));
            boolean sharesSomething = distance < Math.max(name.length(), wrong.length());
            // Ties go to the first in alphabetical order, so that a message does not depend on a hash order.
            boolean better =
                    best == null || distance < bestDistance || (distance == bestDistance && name.compareTo(best) < 0);
            if (distance <= limit && sharesSomething && better) {
                best = name;
                bestDistance = distance;
            }
        }
        return best;
    }

    /** Counts insertions, deletions, replacements and swaps of neighbours. */
    private static int distance(String a, String b) {
        int[] beforePrevious = new int[b.length() + 1];
        int[] previous = new int[b.length() + 1];
        int[] current = new int[b.length() + 1];
        for (int j = 0; j <= b.length(); j++) {
            previous[j] = j;
        }
        for (int i = 1; i <= a.length(); i++) {
            current[0] = i;
            for (int j = 1; j <= b.length(); j++) {
                int replace = previous[j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                current[j] = Math.min(replace, Math.min(previous[j], current[j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    current[j] = Math.min(current[j], beforePrevious[j - 2] + 1);
                }
            }
            int[] spare = beforePrevious;
            beforePrevious = previous;
            previous = current;
            current = spare;
        }
        return previous[b.length()];
    }
}
