package org.pjo.bench.workload;

/** The provider did not do what a phase asked, so the phase gets no score. */
public final class WrongResultException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private WrongResultException(String message) {
        super(message);
    }

    /** Throws unless a result is the expected one. */
    public static void expect(String what, long expected, long actual) {
        if (expected != actual) {
            throw new WrongResultException(what + " should be " + expected + " but is " + actual + ".");
        }
    }

    static void expectAtLeast(String what, long least, long actual) {
        if (actual < least) {
            throw new WrongResultException(what + " should be at least " + least + " but is " + actual + ".");
        }
    }
}
