package org.pjo.store.internal.tree;

import java.util.ArrayList;
import java.util.List;
import org.pjo.heap.internal.jit.NotInlined;

/** The positions that may hold changes back during one {@link Forest#gather}, and the buffers that they borrow for it. */
final class Gathering {
    private static final int KEPT_RUNS = 16;

    private final List<Position> members = new ArrayList<>();
    private final List<InsertionRun> runs = new ArrayList<>();
    private int lent;
    private boolean open;

    boolean isOpen() {
        return open;
    }

    @NotInlined
    void run(Runnable changes) {
        if (open) {
            throw new IllegalStateException("Changes to these trees are being gathered already");
        }
        open = true;
        try {
            changes.run();
            for (int i = 0; i < members.size(); i++) {
                members.get(i).settle();
            }
        } finally {
            open = false;
            lent = 0;
            for (int i = members.size() - 1; i >= 0; i--) {
                members.remove(i).leave();
            }
            while (runs.size() > KEPT_RUNS) {
                runs.remove(runs.size() - 1);
            }
        }
    }

    /** Notes a position that is about to hold changes back. */
    @NotInlined
    void join(Position position) {
        members.add(position);
    }

    /** Returns a run that is the caller's until the gathering ends. */
    InsertionRun lend() {
        if (lent == runs.size()) {
            runs.add(new InsertionRun());
        }
        return runs.get(lent++);
    }
}
