package org.pjo.heap;

/** A file of the heap is damaged, cut short or missing. */
public final class CorruptHeapException extends HeapException {
    private static final long serialVersionUID = 1L;

    private final String damage;

    public CorruptHeapException(String location, String damage) {
        super("The heap at " + location + " is damaged: " + damage
                + ". Restore it from a backup, or copy what is readable with 'pjo salvage'.");
        this.damage = damage;
    }

    /** For bytes that pass their checksum and still cannot be read. */
    public CorruptHeapException(String location, String damage, Throwable cause) {
        this(location, damage);
        initCause(cause);
    }

    /** Returns what is wrong, without the place of the heap or the advice. */
    public String damage() {
        return damage;
    }
}
