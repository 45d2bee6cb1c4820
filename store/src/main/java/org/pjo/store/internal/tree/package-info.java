/** Ordered maps from bytes to bytes, as B+trees in the heap. */
@NullMarked
package org.pjo.store.internal.tree;

import org.jspecify.annotations.NullMarked;
