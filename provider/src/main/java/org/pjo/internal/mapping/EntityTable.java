package org.pjo.internal.mapping;

/**
 * One of the tables over which an entity's state is spread. Its primary key holds the id, in the order of the id's
 * columns, so one key finds the entity's row in each.
 *
 * @param secondary whether this is a secondary table, whose row may be missing when all its values are null
 */
public record EntityTable(MappedTable table, boolean secondary) {}
