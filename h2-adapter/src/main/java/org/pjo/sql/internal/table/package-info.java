/** Stored tables as H2's tables and indexes. They hold no rows of their own. */
@NullMarked
package org.pjo.sql.internal.table;

import org.jspecify.annotations.NullMarked;
