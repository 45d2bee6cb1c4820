/** The address space: one writer changes pages in place under the undo log, and readers use that log to see the past. */
@NullMarked
package org.pjo.heap.internal.page;

import org.jspecify.annotations.NullMarked;
