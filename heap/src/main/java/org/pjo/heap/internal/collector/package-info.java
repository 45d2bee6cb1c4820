/** The collector: when it runs, how it shares the heap with writers, and how segments are emptied. */
@NullMarked
package org.pjo.heap.internal.collector;

import org.jspecify.annotations.NullMarked;
