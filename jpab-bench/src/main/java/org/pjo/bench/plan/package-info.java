/** What is measured: the providers, tests, phases and sizes. */
@NullMarked
package org.pjo.bench.plan;

import org.jspecify.annotations.NullMarked;
