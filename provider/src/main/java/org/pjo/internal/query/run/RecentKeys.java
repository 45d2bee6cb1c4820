package org.pjo.internal.query.run;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.query.tree.Term;
import org.pjo.internal.query.tree.Terms;
import org.pjo.store.internal.row.DBPersistable;
import org.pjo.store.internal.row.StoredForms;

/** The numbers of the keys that a step has lately met, by their stored bytes, so that a repeated text is not made again. */
final class RecentKeys {
    private static final int BITS = 8;
    private static final int MISSES_BEFORE_START = 4;
    private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;
    private static final StoredColumn[] NO_COLUMNS = {};

    private final StoredColumn[] columns;
    private @Nullable Key @Nullable [] keys;
    private int place;

    /** Falls with each miss and rises with each hit. Where keys seldom repeat it runs out, and none is kept any more. */
    private long credit = 1 << BITS;

    private static final class Key {
        final byte[][] forms;
        final int number;

        Key(byte[][] forms, int number) {
            this.forms = forms;
            this.number = number;
        }
    }

    RecentKeys(StoredColumn[] columns) {
        this.columns = columns;
    }

    /** Returns the columns that a key is made of; none if it has other parts, or is as cheap to look up by value. */
    static StoredColumn[] columnsOf(Term key, Evaluator evaluator, Evaluators evaluators) {
        if (evaluator instanceof Integral || evaluator instanceof KeyNumbers.Pair) {
            return NO_COLUMNS;
        }
        List<StoredColumn> columns = new ArrayList<>();
        for (Term part : Terms.parts(key)) {
            StoredColumn column = evaluators.column(part instanceof Term.Fold fold ? fold.operand() : part);
            if (column == null) {
                return NO_COLUMNS;
            }
            columns.add(column);
        }
        return columns.toArray(NO_COLUMNS);
    }

    /** Returns the number of the current rows' key if it is kept here, and otherwise {@link KeyNumbers#ABSENT}. */
    int find(Frame frame) {
        if (keys == null) {
            return KeyNumbers.ABSENT;
        }
        long hash = 0;
        for (StoredColumn column : columns) {
            if (!(frame.rows[column.range()] instanceof DBPersistable row)) {
                return KeyNumbers.ABSENT;
            }
            hash = (hash + StoredForms.hash(row, column.slot())) * GOLDEN_RATIO;
        }
        place = (int) (hash >>> (Long.SIZE - BITS));
        Key key = keys[place];
        for (int i = 0; key != null && i < columns.length; i++) {
            if (!(frame.rows[columns[i].range()] instanceof DBPersistable row
                    && StoredForms.holds(row, columns[i].slot(), key.forms[i]))) {
                return KeyNumbers.ABSENT;
            }
        }
        if (key == null) {
            return KeyNumbers.ABSENT;
        }
        credit++;
        return key.number;
    }

    /** Keeps the number of the key that {@link #find} has just missed. */
    void keep(Frame frame, int number) {
        if (columns.length == 0 || --credit < 0) {
            keys = null;
        } else if (keys != null) {
            byte[][] forms = new byte[columns.length][];
            for (int i = 0; i < forms.length; i++) {
                byte[] form = frame.rows[columns[i].range()] instanceof DBPersistable row
                        ? StoredForms.of(row, columns[i].slot())
                        : null;
                if (form == null) {
                    return;
                }
                forms[i] = form;
            }
            keys[place] = new Key(forms, number);
        } else if (credit == (1 << BITS) - MISSES_BEFORE_START) {
            keys = new Key[1 << BITS];
        }
    }
}
