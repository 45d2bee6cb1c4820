/** Objects in the address space: allocation, the shapes that describe objects, and named roots. */
@NullMarked
package org.pjo.heap.internal.space;

import org.jspecify.annotations.NullMarked;
