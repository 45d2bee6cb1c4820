/** What PJO's code asks of the JIT compiler. */
@NullMarked
package org.pjo.heap.internal.jit;

import org.jspecify.annotations.NullMarked;
