package org.pjo.internal.criteria;

import jakarta.persistence.criteria.CriteriaSelect;
import org.pjo.internal.query.syntax.Statement;

/** A top-level query, or a set operation on two of them. */
interface RowSource {
    static RowSource of(CriteriaSelect<?> select) {
        if (select instanceof RowSource source) {
            return source;
        }
        throw Selectable.foreign(select);
    }

    Statement.Query query(Translator translator);

    /** Returns what each row is made into. */
    Selectable<?> result();

    Class<?> getResultType();
}
