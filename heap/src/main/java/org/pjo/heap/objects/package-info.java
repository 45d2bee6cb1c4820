/** Plain Java objects in a heap, with no JPA: named roots, transactions, and durable roots. */
@NullMarked
package org.pjo.heap.objects;

import org.jspecify.annotations.NullMarked;
