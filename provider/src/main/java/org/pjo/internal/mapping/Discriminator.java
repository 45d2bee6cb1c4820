package org.pjo.internal.mapping;

import org.pjo.internal.type.BasicType;

/**
 * The column of a hierarchy's root table that tells which class a row is of.
 *
 * @param type reads and writes the values of {@link EntityMapping#discriminatorValue()}: strings or integers
 */
public record Discriminator(MappedColumn column, BasicType type) {}
