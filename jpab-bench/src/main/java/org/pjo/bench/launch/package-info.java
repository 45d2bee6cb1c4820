/** Gives each provider, test and batch size its own JVM, class path and database. */
@NullMarked
package org.pjo.bench.launch;

import org.jspecify.annotations.NullMarked;
