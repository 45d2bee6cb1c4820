package org.pjo.internal.query.analysis;

import java.util.ArrayList;
import java.util.List;
import org.pjo.internal.mapping.EmbeddedAttribute;
import org.pjo.internal.mapping.MappedColumn;
import org.pjo.internal.mapping.MappedTable;
import org.pjo.internal.query.syntax.ComparisonOperator;
import org.pjo.internal.query.syntax.Expr;
import org.pjo.internal.query.syntax.InvalidQueryException;
import org.pjo.internal.query.syntax.Span;
import org.pjo.internal.query.syntax.Statement;
import org.pjo.internal.query.tree.Term;
import org.pjo.internal.query.tree.Terms;

/** Resolves the uses of a subquery's rows. */
final class Subqueries {
    private Subqueries() {}

    static Value single(Scope scope, Expr.Subquery subquery) {
        Selection selection = Selects.resolve(scope.analysis, scope, subquery.query(), false);
        Value value = selection.row();
        List<Term> terms = value.terms();
        return over(scope, value, Terms.split(new Term.Single(selection.query(), Terms.row(terms)), terms.size()));
    }

    static Term in(Scope scope, Expr left, Statement.Query query, Span span) {
        Value value = Expressions.operand(scope, left);
        Selection selection = Selects.resolve(scope.analysis, scope, query, false);
        Operands.Pair pair = align(scope, value, selection, span);
        return new Term.In(
                Terms.row(pair.left()), List.of(new Term.Collect(selection.query(), Terms.row(pair.right()))));
    }

    static Term quantified(Scope scope, Expr.Quantified test) {
        if (test.operator() == (test.all() ? ComparisonOperator.NOT_EQUAL : ComparisonOperator.EQUAL)) {
            Term in = in(scope, test.left(), test.query(), test.span());
            return test.all() ? Terms.not(in) : in;
        }
        Value value = Expressions.operand(scope, test.left());
        Selection selection = Selects.resolve(scope.analysis, scope, test.query(), false);
        Operands.Pair pair = align(scope, value, selection, test.span());
        Term list = new Term.Collect(selection.query(), Terms.row(pair.right()));
        return new Term.Quantified(test.operator(), Terms.row(pair.left()), test.all(), list);
    }

    private static Operands.Pair align(Scope scope, Value value, Selection selection, Span span) {
        Value row = selection.row();
        Operands.Pair pair = Operands.align(value, over(scope, row, row.terms()), span);
        List<Term> left = new ArrayList<>();
        List<Term> right = new ArrayList<>();
        for (Term equality : Terms.equalities(pair.left(), pair.right())) {
            left.add(equality.operands().get(0));
            right.add(equality.operands().get(1));
        }
        return new Operands.Pair(left, right);
    }

    /** Returns a value of the same kind as a model that is made of other terms, with none of the model's rows. */
    static Value over(Scope scope, Value model, List<Term> terms) {
        if (model instanceof Value.Entity entity) {
            return Joins.byKey(scope, entity.type(), terms, entity.type().name(), false);
        } else if (model instanceof Value.Id id) {
            return new Value.Id(id.type(), terms);
        } else if (model instanceof Value.Embedded embedded) {
            return new Value.Embedded(embedded.attribute(), new Copied(embedded.attribute(), terms), embedded.path());
        } else if (model instanceof Value.Either either) {
            return over(scope, either.model(), terms);
        } else if (model instanceof Value.Composite composite) {
            List<Value> parts = new ArrayList<>();
            int next = 0;
            for (Value part : composite.parts()) {
                int width = part.terms().size();
                parts.add(over(scope, part, terms.subList(next, next + width)));
                next += width;
            }
            return new Value.Composite(composite.javaType(), composite.maker(), parts, composite.names());
        }
        return Expressions.basic(model, Span.NONE).with(terms.get(0));
    }

    /** The columns of an embeddable, away from their row. */
    record Copied(EmbeddedAttribute attribute, List<Term> terms) implements Rows {
        @Override
        public Term column(MappedColumn column) {
            int position = attribute.columns().indexOf(column);
            return position < 0 ? row(column.table()) : terms.get(position);
        }

        @Override
        public Term row(MappedTable table) {
            throw new InvalidQueryException(
                    "The embeddable " + attribute
                            + " cannot be taken whole from a subquery or a CASE. Name its attributes.",
                    Span.NONE);
        }
    }
}
