package org.pjo.internal.query.api;

/** A named query: all of a query object but its entity manager and its arguments. */
record Definition(Template template, QueryOptions options, int first, int max) {}
