/** Turns the rows of a JDBC result into entities, values, tuples and objects. */
@NullMarked
package org.pjo.sql.internal.result;

import org.jspecify.annotations.NullMarked;
