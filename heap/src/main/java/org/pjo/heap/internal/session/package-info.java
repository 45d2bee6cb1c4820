/** Transactions on plain objects, durable roots, and what the write barrier calls. */
@NullMarked
package org.pjo.heap.internal.session;

import org.jspecify.annotations.NullMarked;
