/** What the store's catalog remembers for SQL, in properties that the store does not read. */
@NullMarked
package org.pjo.sql.internal.notes;

import org.jspecify.annotations.NullMarked;
