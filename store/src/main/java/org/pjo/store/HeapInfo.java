package org.pjo.store;

import java.util.List;
import java.util.Map;

/**
 * What a heap holds.
 *
 * @param format the version of its file format
 * @param bytesOnDisk the size of its files
 * @param bytesInUse the size of the pages that are not free
 * @param objects how many plain objects it has, with garbage, and each leaf of a large one counted apart
 * @param tables its tables
 * @param sequences the next value of each sequence, by name
 */
public record HeapInfo(
        int format,
        long bytesOnDisk,
        long bytesInUse,
        long objects,
        List<TableInfo> tables,
        Map<String, Long> sequences) {
    /**
     * One table.
     *
     * @param name its name in the catalog
     * @param rows how many it has
     * @param columns a line of text for each
     * @param indexes a line of text for each
     */
    public record TableInfo(String name, long rows, List<String> columns, List<String> indexes) {}
}
