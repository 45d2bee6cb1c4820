package org.pjo.heap;

/** A file of the heap is damaged, cut short or missing. */
public final class CorruptHeapException extends HeapException {
    private static final long serialVersionUID = 1L;

    /** What is wrong. */
    private final String damage;

    /**
     * Reports damage.
     *
     * @param location the heap's directory
     * @param damage what is wrong, as a clause
     */
    public CorruptHeapException(String location, String damage) {
        super("The heap at " + location + " is damaged: " + damage
                + ". Restore it from a backup, or copy what is readable with 'pjo salvage'.");
        this.damage = damage;
    }

    /**
     * Reports bytes that pass their checksum and still cannot be read.
     *
     * @param location the heap's directory
     * @param damage what is wrong, as a clause
     * @param cause how reading them failed
     */
    public CorruptHeapException(String location, String damage, Throwable cause) {
        this(location, damage);
        initCause(cause);
    }

    /** {@return what is wrong, without the place of the heap or the advice} */
    public String damage() {
        return damage;
    }
}
