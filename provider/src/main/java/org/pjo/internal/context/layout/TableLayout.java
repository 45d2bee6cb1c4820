package org.pjo.internal.context.layout;

import org.pjo.internal.mapping.MappedTable;

/**
 * One of the tables of an entity.
 *
 * @param versionSlot where the version is, or {@link Changes#NO_VERSION} if not in this table
 * @param optional whether the row is left out when it would hold only nulls
 */
public record TableLayout(MappedTable mapped, Lookup byId, RowLayout row, int versionSlot, boolean optional) {}
