/** A workload of JPQL joins and aggregates over copies of the Chinook database. */
@NullMarked
package org.pjo.bench.chinook;

import org.jspecify.annotations.NullMarked;
