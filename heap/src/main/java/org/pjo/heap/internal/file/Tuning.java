package org.pjo.heap.internal.file;

/**
 * The sizes at which a heap in files acts.
 *
 * @param segmentShift the base-two logarithm of a new heap's segment size
 * @param logBytes the least redo that is worth a checkpoint
 * @param dirtyPages how many changed pages force a checkpoint
 * @param privatePages how many checkpointed pages may stay in the process as private copies
 * @param background whether threads flush and checkpoint; without them the caller does, which makes runs repeatable
 */
public record Tuning(int segmentShift, long logBytes, int dirtyPages, int privatePages, boolean background) {
    public static final Tuning DEFAULT = new Tuning(21, 4L << 20, 8192, 16_384, true);
}
