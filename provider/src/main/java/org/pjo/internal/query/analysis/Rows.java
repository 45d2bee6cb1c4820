package org.pjo.internal.query.analysis;

import java.util.List;
import org.pjo.internal.mapping.MappedColumn;
import org.pjo.internal.mapping.MappedTable;
import org.pjo.internal.query.tree.Range;
import org.pjo.internal.query.tree.Term;

/** The stored rows behind an entity, an embeddable or an element of a collection. */
interface Rows {
    Term column(MappedColumn column);

    /** Returns the row that has a table's columns. */
    Term row(MappedTable table);

    /** The rows of one collection table or join table. */
    record OfTable(Range range) implements Rows {
        @Override
        public Term column(MappedColumn column) {
            return new Term.Field(range, List.of(column.stored()));
        }

        @Override
        public Term row(MappedTable table) {
            return new Term.RowOf(range);
        }
    }

    /** Returns the terms of some columns. */
    default List<Term> columns(List<MappedColumn> columns) {
        return columns.stream().map(this::column).toList();
    }
}
