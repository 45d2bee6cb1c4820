/** Java objects and their replicas in the heap: how they are stored, compared, loaded and put back. */
@NullMarked
package org.pjo.heap.internal.replica;

import org.jspecify.annotations.NullMarked;
