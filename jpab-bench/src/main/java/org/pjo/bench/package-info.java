/** The JPA Benchmark's command line. */
@NullMarked
package org.pjo.bench;

import org.jspecify.annotations.NullMarked;
