package org.pjo.internal.query.tree;

import java.util.List;

/**
 * What analysis makes of a statement.
 *
 * @param slots one more than the highest slot of any range
 */
public record Resolved(Command command, List<ParameterInfo> parameters, int slots) {}
