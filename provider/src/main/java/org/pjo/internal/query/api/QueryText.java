package org.pjo.internal.query.api;

import org.jspecify.annotations.Nullable;

/** A JPQL or criteria query that shows its text, from which a framework derives a count query. */
public interface QueryText {
    /** Returns the JPQL, or null for a criteria query. */
    @Nullable
    String text();
}
