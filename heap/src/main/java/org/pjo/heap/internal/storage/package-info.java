/** The one seam through which every byte reaches a file, and memory outside the Java heap. */
@NullMarked
package org.pjo.heap.internal.storage;

import org.jspecify.annotations.NullMarked;
