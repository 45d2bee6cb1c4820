/** Rows and keys as bytes. */
@NullMarked
package org.pjo.store.internal.row;

import org.jspecify.annotations.NullMarked;
