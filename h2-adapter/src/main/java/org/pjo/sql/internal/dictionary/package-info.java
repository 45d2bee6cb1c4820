/** The H2 database of an open heap: in memory, without rows, and always made anew from the store's catalog. */
@NullMarked
package org.pjo.sql.internal.dictionary;

import org.jspecify.annotations.NullMarked;
