package org.pjo.enhancer.internal.weave;

/** What the enhancer did with one class file. */
public sealed interface Outcome {
    /** The class has nothing to enhance. */
    record Unrelated() implements Outcome {}

    /** The class had been rewritten before. */
    record AlreadyDone(boolean entity) implements Outcome {}

    /** The class was rewritten: it is an entity, or it uses the fields of one in the same nest. */
    @SuppressWarnings("ArrayRecordComponent")
    record Rewritten(byte[] bytes, boolean entity) implements Outcome {}

    /** The class stays plain. The message names it and gives the reason. */
    record Refused(String message) implements Outcome {}
}
