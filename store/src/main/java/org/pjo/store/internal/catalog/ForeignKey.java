package org.pjo.store.internal.catalog;

import java.util.List;
import org.pjo.store.internal.definition.ForeignKeyDefinition;

/**
 * A foreign key between stored tables.
 *
 * @param columns the child's columns, in the order of the parent index's
 * @param childIndex an index that starts with those columns
 */
public record ForeignKey(
        String name, List<Column> columns, Index childIndex, Index parentIndex, ForeignKeyDefinition.OnDelete onDelete) {}
