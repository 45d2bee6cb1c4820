/** An open heap: any number of snapshots beside one writer at a time. */
@NullMarked
package org.pjo.heap.internal;

import org.jspecify.annotations.NullMarked;
