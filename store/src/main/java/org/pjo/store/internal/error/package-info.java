/** What the store refuses, and why. Faults of the files below it are {@code org.pjo.heap.HeapException}s. */
@NullMarked
package org.pjo.store.internal.error;

import org.jspecify.annotations.NullMarked;
