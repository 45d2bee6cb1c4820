/** Native queries and calls of stored procedures. */
@NullMarked
package org.pjo.sql.internal.query;

import org.jspecify.annotations.NullMarked;
