/** The space of objects that live by reachability: records, the table of their ids, and how they are traced and moved. */
@NullMarked
package org.pjo.heap.internal.record;

import org.jspecify.annotations.NullMarked;
