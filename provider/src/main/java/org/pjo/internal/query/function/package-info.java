/**
 * What queries compute from Java values: comparison, arithmetic, casts, patterns, functions and aggregates.
 *
 * <p>Null is SQL's NULL, and the type {@code Object} means "not known yet", as for a parameter. Wrong types are an
 * {@code InvalidQueryException} when a query is resolved; a wrong value is a {@code PersistenceException} when it runs.
 */
@NullMarked
package org.pjo.internal.query.function;

import org.jspecify.annotations.NullMarked;
