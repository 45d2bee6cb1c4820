package org.pjo.heap;

/** A file of the heap is damaged, cut short or missing. */
public final class CorruptHeapException extends HeapException {
    private static final long serialVersionUID = 1L;

    public CorruptHeapException(String location, String damage) {
        super("The heap at " + location + " is damaged: " + damage + ". Restore it from a backup.");
    }
}
