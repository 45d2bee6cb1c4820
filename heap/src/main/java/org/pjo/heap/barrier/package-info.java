/**
 * What enhanced class files link to. It is not for source code, and is left out of the Javadoc. It is held to the last
 * release all the same, so that a library need not be enhanced again for each one.
 */
@NullMarked
package org.pjo.heap.barrier;

import org.jspecify.annotations.NullMarked;
