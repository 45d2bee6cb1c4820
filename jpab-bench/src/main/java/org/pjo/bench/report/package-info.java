/** Measurements as CSV, as a table and as a chart. */
@NullMarked
package org.pjo.bench.report;

import org.jspecify.annotations.NullMarked;
