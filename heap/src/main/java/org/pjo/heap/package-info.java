/** The persistent heap: its durability levels, its collector's settings, its annotations and its errors. */
@NullMarked
package org.pjo.heap;

import org.jspecify.annotations.NullMarked;
