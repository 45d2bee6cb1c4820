/** The heaps that this JVM has open. */
@NullMarked
package org.pjo.heap.internal.open;

import org.jspecify.annotations.NullMarked;
