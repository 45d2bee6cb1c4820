package org.pjo.query;

/** How a JPQL or criteria query would run now. Get one with {@code query.unwrap(QueryPlan.class)}. */
public interface QueryPlan {
    /** {@return the operators, one to a line} The text is for people to read, and may change in any release. */
    String describe();
}
