/** The untyped tree of a query, as both the JPQL parser and the Criteria API build it. */
@NullMarked
package org.pjo.internal.query.syntax;

import org.jspecify.annotations.NullMarked;
