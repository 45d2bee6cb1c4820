package org.pjo.internal.query.tree;

import java.util.List;

/** A whole statement with every name resolved. */
public sealed interface Command {
    /** Returns the query for the rows that the statement returns or changes. */
    Query query();

    /** Returns the terms that the statement evaluates for each of those rows. */
    List<Term> terms();

    /**
     * A select.
     *
     * @param locked the rows that a pessimistic lock takes
     */
    record Select(Query query, Output output, List<ResultColumn> columns, List<Term> locked) implements Command {
        @Override
        public List<Term> terms() {
            return output.terms();
        }
    }

    /** A bulk update of the entities whose root table's rows are {@code target}. */
    record Update(Query query, Term target, List<TableUpdate> tables) implements Command {
        @Override
        public List<Term> terms() {
            return tables.stream()
                    .flatMap(table -> table.assignments().stream())
                    .map(Assignment::value)
                    .toList();
        }
    }

    /** The changes to one of an entity's tables. A missing row of a secondary table is made with the key's values. */
    record TableUpdate(Range range, List<Assignment> assignments, List<Assignment> key) {}

    /** A column's new value. */
    record Assignment(Term.Field field, Term value) {}

    /**
     * A bulk delete of the entities whose root table's rows are {@code target}.
     *
     * @param terms each gives a list of rows of another table that go with the entity
     */
    record Delete(Query query, Term target, List<Term> terms) implements Command {}
}
