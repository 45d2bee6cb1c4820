/** The time from the start of a JVM to its first query's result. */
@NullMarked
package org.pjo.bench.start;

import org.jspecify.annotations.NullMarked;
