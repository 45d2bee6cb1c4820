/** A prime generator that keeps its state in durable roots. */
@NullMarked
package org.pjo.samples.primes;

import org.jspecify.annotations.NullMarked;
