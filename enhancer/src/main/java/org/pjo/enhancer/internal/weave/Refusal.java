package org.pjo.enhancer.internal.weave;

/** A class cannot be enhanced safely. The message is a clause that follows "because". */
final class Refusal extends Exception {
    private static final long serialVersionUID = 1L;

    Refusal(String reason) {
        super(reason, null, false, false);
    }
}
