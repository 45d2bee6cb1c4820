package org.pjo.differential;

import java.util.Map;

/**
 * One generated statement.
 *
 * @param ordered whether its order by clause decides the place of every row
 * @param max the most rows to read, or -1
 * @param audit for a bulk statement, the query that shows its effect; else null
 * @param fetched the collection of the results that the query fetches, or null
 */
record Case(long seed, String text, Map<String, Object> parameters, boolean ordered, int first, int max, String audit, String fetched) {
    @Override
    public String toString() {
        return "seed " + seed + ": " + text + (parameters.isEmpty() ? "" : " with " + parameters)
                + (first > 0 ? ", first " + first : "") + (max >= 0 ? ", max " + max : "");
    }
}
