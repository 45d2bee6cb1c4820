package org.pjo.internal.mapping;

/** Where new ids come from. */
public sealed interface IdGenerator {

    /** The identity counter of the id column. */
    record Identity() implements IdGenerator {}

    /**
     * A random UUID, or its text for a String id.
     *
     * @param ordered whether it starts with the time, so that later ones sort after earlier ones
     */
    record RandomUuid(boolean ordered) implements IdGenerator {}

    /** The store's sequence of this name, whose first value is {@code initialValue}. */
    record FromSequence(String name, long initialValue, int allocationSize) implements IdGenerator {}

    /**
     * A row of a table of counters, made when first needed. The first id that it gives follows
     * {@code initialValue}.
     *
     * @param keyColumn the table's primary key, a string column
     * @param valueColumn a column of {@code Long} values
     */
    record FromTable(
            MappedColumn keyColumn, MappedColumn valueColumn, String key, long initialValue, int allocationSize)
            implements IdGenerator {}
}
