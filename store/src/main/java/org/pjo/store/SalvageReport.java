package org.pjo.store;

import java.util.List;
import java.util.Map;

/**
 * What was saved from a damaged heap.
 *
 * @param rows how many rows were saved, by table
 * @param objects how many plain objects were saved, each leaf of a large one counted apart
 * @param losses what could not be saved, a sentence each
 */
public record SalvageReport(Map<String, Long> rows, long objects, List<String> losses) {}
