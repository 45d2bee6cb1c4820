package org.pjo.padder;

import java.util.function.IntUnaryOperator;
import org.pjo.heap.internal.jit.NotInlined;

/** Marked methods that end in each way, and one with no operand stack. */
public final class Marked implements IntUnaryOperator {
    private final long offset;

    @NotInlined
    public Marked() {
        offset = 7;
    }

    @Override
    @NotInlined
    public int applyAsInt(int value) {
        nothing();
        try {
            return (int) (offset + endsInAThrow(value));
        } catch (IllegalArgumentException e) {
            return -1;
        }
    }

    @NotInlined
    private static void nothing() {}

    @NotInlined
    private static int endsInAThrow(int value) {
        switch (value) {
            case 0, 1, 2:
                return 10 * value;
            default:
                throw new IllegalArgumentException();
        }
    }
}
