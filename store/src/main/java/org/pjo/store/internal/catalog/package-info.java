/** One immutable version of what a store holds: tables, columns, indexes, foreign keys and sequences. */
@NullMarked
package org.pjo.store.internal.catalog;

import org.jspecify.annotations.NullMarked;
