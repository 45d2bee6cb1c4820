/** The query objects that applications hold, and the statements and plans that a unit keeps for them. */
@NullMarked
package org.pjo.internal.query.api;

import org.jspecify.annotations.NullMarked;
