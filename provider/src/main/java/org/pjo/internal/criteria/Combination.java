package org.pjo.internal.criteria;

import jakarta.persistence.criteria.CriteriaSelect;
import java.util.List;
import org.pjo.internal.query.syntax.Span;
import org.pjo.internal.query.syntax.Statement;

/** A union, intersection or difference. Its rows take their shape from the left operand. */
final class Combination<T> implements CriteriaSelect<T>, RowSource {
    private final Statement.SetOperator operator;
    private final boolean all;
    private final RowSource left;
    private final RowSource right;

    Combination(Statement.SetOperator operator, boolean all, RowSource left, RowSource right) {
        this.operator = operator;
        this.all = all;
        this.left = left;
        this.right = right;
    }

    @Override
    public Statement.Query query(Translator translator) {
        translator.descend();
        Statement.Query query = new Statement.SetOperation(
                operator, all, left.query(translator), right.query(translator), List.of(), null, null, Span.NONE);
        translator.ascend();
        return query;
    }

    @Override
    public Selectable<?> result() {
        return left.result();
    }

    @Override
    public Class<?> getResultType() {
        Class<?> type = left.getResultType();
        return type == right.getResultType() ? type : Object.class;
    }
}
