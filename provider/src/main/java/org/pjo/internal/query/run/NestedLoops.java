package org.pjo.internal.query.run;

/** Joins steps by running each once for every row of those before it. */
final class NestedLoops implements Operator {
    private final Operator[] steps;

    NestedLoops(Operator[] steps) {
        this.steps = steps;
    }

    @Override
    public Cursor open(Frame frame) {
        Cursor[] cursors = new Cursor[steps.length];
        cursors[0] = steps[0].open(frame);
        return new Cursor() {
            private int level;

            @Override
            public boolean next() {
                while (level >= 0) {
                    frame.step();
                    if (!cursors[level].next()) {
                        level--;
                    } else if (level == cursors.length - 1) {
                        return true;
                    } else {
                        level++;
                        cursors[level] = steps[level].open(frame);
                    }
                }
                return false;
            }
        };
    }
}
