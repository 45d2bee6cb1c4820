/** Millions of entities in a small Java heap. */
@NullMarked
package org.pjo.bench.scale;

import org.jspecify.annotations.NullMarked;
