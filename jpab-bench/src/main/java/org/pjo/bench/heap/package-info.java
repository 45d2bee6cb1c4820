/** The heap's own benchmark: the space that it takes, the collector's pauses, and how fast objects come back. */
@NullMarked
package org.pjo.bench.heap;

import org.jspecify.annotations.NullMarked;
