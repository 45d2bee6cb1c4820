package org.pjo.internal.query.function;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pjo.internal.query.syntax.Span;

/** The functions that the provider does not have itself. Thread-safe. */
public interface ForeignFunctions {
    /** Resolves a function for the classes of its arguments, or returns null if there is none of that name. */
    @Nullable
    Scalar function(String name, List<Class<?>> argumentTypes, Span span);

    /** Returns what to add to the message for an unknown function: nothing, or a space and a sentence. */
    default String advice() {
        return "";
    }
}
