package org.pjo.internal.criteria;

import jakarta.persistence.Tuple;
import jakarta.persistence.TupleElement;
import jakarta.persistence.criteria.CommonAbstractCriteria;
import jakarta.persistence.criteria.CriteriaDelete;
import jakarta.persistence.criteria.CriteriaSelect;
import jakarta.persistence.criteria.CriteriaUpdate;
import jakarta.persistence.criteria.ParameterExpression;
import java.util.List;
import java.util.Map;
import org.pjo.internal.query.syntax.Statement;

/**
 * A criteria query as a syntax tree, taken at one moment: later changes to the query do not reach it.
 *
 * @param statement the tree, which holds no value and no criteria object and so can be the key of a plan
 * @param resultType {@code Tuple} or an array class where {@code shaped}, else the class of the one item's values
 * @param shaped whether each row's items go into a tuple or an array, even if there is only one
 * @param elements the selections, in the order of the statement's items
 * @param parameters the application's parameters, each with its key in the tree
 * @param values the values that were given to the builder, by their keys in the tree; the application never sees these
 *     parameters
 */
public record Translation(
        Statement statement,
        Class<?> resultType,
        boolean shaped,
        List<TupleElement<?>> elements,
        Map<ParameterExpression<?>, Object> parameters,
        Map<Object, Object> values) {

    /** Translates a query or a set operation, or throws IllegalArgumentException if it is incomplete. */
    public static Translation of(CriteriaSelect<?> select) {
        RowSource source = RowSource.of(select);
        Translator translator = new Translator(true);
        Statement statement = source.query(translator);
        Selectable<?> result = source.result();
        if (result instanceof Compound<?> row && row.isRow()) {
            Class<?> type = source.getResultType() == Tuple.class ? Tuple.class : row.getJavaType();
            return new Translation(
                    statement, type, true, List.copyOf(row.items()), translator.parameters(), translator.values());
        }
        return new Translation(
                statement,
                source.getResultType(),
                false,
                List.of(result),
                translator.parameters(),
                translator.values());
    }

    /** Translates an update. */
    public static Translation of(CriteriaUpdate<?> update) {
        return bulk(update);
    }

    /** Translates a delete. */
    public static Translation of(CriteriaDelete<?> delete) {
        return bulk(delete);
    }

    private static Translation bulk(CommonAbstractCriteria criteria) {
        if (!(criteria instanceof BulkStatement<?> bulk)) {
            throw Selectable.foreign(criteria);
        }
        Translator translator = new Translator(true);
        Statement statement = bulk.syntax(translator);
        return new Translation(statement, Object.class, false, List.of(), translator.parameters(), translator.values());
    }
}
