/** Copies a database into a new heap, and a heap into a script. */
@NullMarked
package org.pjo.sql.internal.transfer;

import org.jspecify.annotations.NullMarked;
