/** The five phases in plain JPA, as they run inside a provider's own JVM. */
@NullMarked
package org.pjo.bench.workload;

import org.jspecify.annotations.NullMarked;
