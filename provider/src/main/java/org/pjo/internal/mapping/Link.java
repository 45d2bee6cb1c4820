package org.pjo.internal.mapping;

/** Where an association is stored, seen from the entity that has the attribute (the source), owning or not. */
public sealed interface Link {

    /** The source's row, or its collection row, refers to the target. */
    record SourceKey(Reference toTarget) implements Link {}

    /** The target's row refers to the source: the inverse of a to-one, or a one-to-many with a join column. */
    record TargetKey(Reference toSource) implements Link {}

    /** A row of a join table refers to both. */
    record JoinRow(MappedTable table, Reference toSource, Reference toTarget) implements Link {}
}
