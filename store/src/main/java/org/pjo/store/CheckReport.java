package org.pjo.store;

import java.util.List;

/**
 * What a check found.
 *
 * @param rows how many rows it read; it reads none once a page is damaged
 * @param objects how many plain objects the roots reach, each leaf of a large one counted apart
 * @param problems the first thousand problems
 */
public record CheckReport(long rows, long objects, List<String> problems) {
    /** {@return whether there is no problem} */
    public boolean isSound() {
        return problems.isEmpty();
    }
}
