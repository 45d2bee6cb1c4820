package org.pjo.internal.query.run;

import jakarta.persistence.PersistenceException;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.query.function.ForeignScalar;
import org.pjo.internal.query.function.Scalar;
import org.pjo.internal.query.plan.Plan;
import org.pjo.internal.query.spill.ValueList;
import org.pjo.internal.query.tree.Conversion;
import org.pjo.internal.query.tree.Dependencies;
import org.pjo.internal.query.tree.Query;
import org.pjo.internal.query.tree.Term;
import org.pjo.internal.query.tree.Terms;
import org.pjo.store.internal.catalog.Column;
import org.pjo.store.internal.catalog.Table;
import org.pjo.store.internal.row.DBPersistable;

/** Makes the evaluators of one plan's terms. What depends on no row is computed once for each execution. */
final class Evaluators {
    private final Function<Query, Plan> plans;
    private final IdentityHashMap<Query, Operator> subqueries = new IdentityHashMap<>();
    private final IdentityHashMap<Plan.Scan, Cutoff> cutoffs = new IdentityHashMap<>(2);
    private final boolean[] read;
    private int slots;
    private int memos;

    /** Takes the plans of the statement's subqueries, and the slots that its ranges take. */
    Evaluators(Function<Query, Plan> plans, int slots) {
        this.plans = plans;
        this.slots = slots;
        this.read = new boolean[slots];
    }

    /** Returns, by slot, whether anything that has been made so far looks into the rows of a range. */
    boolean[] read() {
        return read;
    }

    /** Returns, by the scan that each concerns, the cutoffs of the sorts that have been made so far. */
    Map<Plan.Scan, Cutoff> cutoffs() {
        return cutoffs;
    }

    int slots() {
        return slots;
    }

    /** Reserves a place among a frame's rows, for a value that goes wherever they go. */
    int newSlot() {
        return slots++;
    }

    /** Reserves a place in a frame's memo. */
    int newMemo() {
        return memos++;
    }

    /** Returns the column that a term is, for reading in place; null if it is anything else or in several tables. */
    @Nullable
    StoredColumn column(Term term) {
        if (term instanceof Term.Field field && field.columns().size() == 1) {
            Column column = field.columns().get(0);
            read[field.range().slot()] = true;
            return column == null ? null : new StoredColumn(field.range().slot(), column.slot(), column.type());
        }
        return null;
    }

    /** Returns the size of the memo that the evaluators made so far need. */
    int memos() {
        return memos;
    }

    Memo once(Evaluator value) {
        return new Memo(newMemo(), value);
    }

    /** Keeps a value for the whole execution if the terms that it is made of depend on no row. */
    Evaluator onceIfConstant(List<Term> terms, Evaluator value) {
        return Dependencies.of(terms).isEmpty() ? once(value) : value;
    }

    Evaluator[] of(List<Term> terms) {
        Evaluator[] all = new Evaluator[terms.size()];
        for (int i = 0; i < all.length; i++) {
            all[i] = of(terms.get(i));
        }
        return all;
    }

    Evaluator of(Term term) {
        if (term instanceof Term.Field field) {
            return field(field);
        } else if (term instanceof Term.Constant constant) {
            Object value = constant.value();
            return frame -> value;
        } else if (term instanceof Term.Parameter parameter) {
            int index = parameter.index();
            return frame -> frame.arguments[index];
        } else if (term instanceof Term.RowOf row) {
            int slot = row.range().slot();
            read[slot] = true;
            return frame -> frame.rows[slot];
        } else if (term instanceof Term.Computed computed) {
            int slot = computed.range().slot();
            int index = computed.index();
            return frame -> frame.rows[slot] instanceof Object[] values ? values[index] : null;
        }
        return onceIfConstant(List.of(term), compound(term));
    }

    private Evaluator field(Term.Field field) {
        int range = field.range().slot();
        StoredColumn stored = column(field);
        if (stored != null) {
            int slot = stored.slot();
            return stored.type().isInteger()
                    ? new Integral.Stored(stored)
                    : frame -> frame.rows[range] instanceof DBPersistable row ? row.get(slot) : null;
        }
        read[range] = true;
        List<Table> tables = field.range().tables();
        int[] columns = field.columns().stream()
                .mapToInt(column -> column == null ? -1 : column.slot())
                .toArray();

        int[] ids = tables.stream().mapToInt(Table::id).toArray();
        return frame -> {
            if (frame.rows[range] instanceof DBPersistable row) {
                for (int i = 0; i < ids.length; i++) {
                    if (ids[i] == row.table().id() && columns[i] >= 0) {
                        return row.get(columns[i]);
                    }
                }
            }
            return null;
        };
    }

    private Evaluator compound(Term term) {
        if (term instanceof Term.Convert convert) {
            Conversion conversion = convert.conversion();
            Evaluator operand = of(convert.operand());
            return frame -> conversion.orNull(operand.evaluate(frame));
        } else if (term instanceof Term.Call call) {
            Evaluator[] arguments = of(call.operands());
            return Integral.call(call, arguments, call(call.function(), arguments), this);
        } else if (term instanceof Term.Fold fold) {
            Evaluator operand = of(fold.operand());
            return frame -> Terms.fold(operand.evaluate(frame));
        } else if (term instanceof Term.With with) {
            int slot = with.holder().slot();
            Evaluator value = of(with.value());
            Evaluator body = of(with.body());
            return frame -> {
                frame.rows[slot] = value.evaluate(frame);
                return body.evaluate(frame);
            };
        } else if (term instanceof Term.Row) {
            Evaluator[] parts = of(term.operands());
            return parts.length == 2 && parts[0] instanceof Integral first && parts[1] instanceof Integral second
                    ? new KeyNumbers.Pair(first, second)
                    : frame -> Evaluator.all(parts, frame);
        } else if (term instanceof Term.Case) {
            Evaluator[] parts = of(term.operands());
            return Integral.choice(term.operands(), parts, choice(parts));
        } else if (term instanceof Term.Coalesce) {
            return coalesce(of(term.operands()));
        } else if (term instanceof Term.Nested nested) {
            return subquery(nested);
        }
        return Conditions.of(term, this);
    }

    private static Evaluator call(Scalar function, Evaluator[] arguments) {
        if (function instanceof ForeignScalar foreign) {
            return frame -> foreign.apply(
                    frame.context.isActive() ? frame.context.transaction() : null, Evaluator.all(arguments, frame));
        } else if (arguments.length == 1) {
            Evaluator only = arguments[0];
            return frame -> function.apply1(only.evaluate(frame));
        } else if (arguments.length == 2) {
            Evaluator first = arguments[0];
            Evaluator second = arguments[1];
            return frame -> function.apply2(first.evaluate(frame), second.evaluate(frame));
        }
        return frame -> function.apply(Evaluator.all(arguments, frame));
    }

    private static Evaluator choice(Evaluator[] parts) {
        return frame -> {
            int last = parts.length - 1;
            for (int i = 0; i < last; i += 2) {
                if (parts[i].holds(frame)) {
                    return parts[i + 1].evaluate(frame);
                }
            }
            return parts[last].evaluate(frame);
        };
    }

    private static Evaluator coalesce(Evaluator[] parts) {
        return frame -> {
            for (Evaluator part : parts) {
                Object value = part.evaluate(frame);
                if (value != null) {
                    return value;
                }
            }
            return null;
        };
    }

    private Operator operator(Query query) {
        Operator operator = subqueries.get(query);
        if (operator == null) {
            operator = Operators.of(plans.apply(query), this);
            subqueries.put(query, operator);
        }
        return operator;
    }

    private Evaluator subquery(Term.Nested term) {
        Operator rows = operator(term.query());
        if (term instanceof Term.Exists) {
            return (Test) frame -> rows.open(frame).next();
        }
        Evaluator value = of(term.operands().get(0));
        if (term instanceof Term.Collect) {
            return frame -> {
                ValueList values = new ValueList(frame);
                for (Cursor cursor = rows.open(frame); cursor.next(); ) {
                    values.add(value.evaluate(frame));
                }
                return values;
            };
        }
        Evaluator single = frame -> {
            Cursor cursor = rows.open(frame);
            if (!cursor.next()) {
                return null;
            }
            Object only = value.evaluate(frame);
            if (cursor.next()) {
                throw new PersistenceException(
                        "A subquery that stands for one value gave several rows. Use IN, ANY, ALL or an aggregate.");
            }
            return only;
        };
        return SubqueryCache.around(single, (Term.Single) term, this);
    }
}
