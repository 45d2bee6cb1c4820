/** The persistent heap: its durability levels and its errors. */
@NullMarked
package org.pjo.heap;

import org.jspecify.annotations.NullMarked;
