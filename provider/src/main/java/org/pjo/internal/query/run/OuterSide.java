package org.pjo.internal.query.run;

import java.util.List;
import org.pjo.internal.query.tree.Range;

/** The optional side of a left join, which gives one row of nulls in place of none. */
final class OuterSide implements Operator {
    private final Operator input;
    private final int[] slots;

    OuterSide(Operator input, List<Range> ranges) {
        this.input = input;
        this.slots = ranges.stream().mapToInt(Range::slot).toArray();
    }

    @Override
    public Cursor open(Frame frame) {
        return new Cursor() {
            private Cursor rows = input.open(frame);
            private boolean given;

            @Override
            public boolean next() {
                boolean first = !given;
                given = true;
                if (rows.next()) {
                    return true;
                } else if (first) {
                    rows = EMPTY;
                    frame.clear(slots);
                }
                return first;
            }
        };
    }
}
