package org.pjo.differential;

import java.util.List;
import java.util.Map;

/**
 * One statement, and how to run it.
 *
 * @param text the JPQL, perhaps with parts that have {@linkplain Deviation#spell two spellings}
 * @param parameters the values by name; some may be unused
 * @param style how the parameters are written and the rows are read
 * @param audit for a bulk statement, the query that shows its effect; else null
 * @param fetched the collection of the results that the query fetches, or null
 */
record Case(
        long seed, String text, Map<String, Object> parameters, Style style, Page page, String audit, String fetched) {
    /** The ways to run one statement. */
    enum Style {
        PLAIN,
        NUMBERED_PARAMETERS,
        UPPER_CASE,
        TUPLES,
        STREAM
    }

    /**
     * The rows to read.
     *
     * @param ordered whether the place of every row is decided
     * @param max the most rows to read, or -1
     */
    record Page(boolean ordered, int first, int max) {
        static final Page ANY_ORDER = new Page(false, 0, -1);
        static final Page IN_ORDER = new Page(true, 0, -1);
    }

    /** The value of a parameter that is an entity. */
    record Reference(Class<?> type, Object id) {}

    static Case of(String text, Style style) {
        String audit = text.contains("from Asset where") ? "select id from Asset" : null;
        return new Case(0, text, Map.of(), style, Page.ANY_ORDER, audit, null);
    }

    /** Tells whether this is the equivalent of {@link Deviation#DELETE_BY_TABLE}. */
    boolean selectsWhatToDelete() {
        return audit != null && avoiding(List.of()).text.startsWith("select");
    }

    Case withText(String other) {
        return new Case(seed, other, parameters, style, page, audit, fetched);
    }

    Case avoiding(List<Deviation> deviations) {
        return withText(Deviation.avoiding(deviations, text));
    }

    @Override
    public String toString() {
        return "seed " + seed + ": " + avoiding(List.of()).text + (parameters.isEmpty() ? "" : " with " + parameters)
                + (style == Style.PLAIN ? "" : ", " + style)
                + (page.first() > 0 ? ", first " + page.first() : "") + (page.max() >= 0 ? ", max " + page.max() : "");
    }
}
