/** The SQL workload: point lookups and range scans through JDBC, on plain H2 and on a heap. */
@NullMarked
package org.pjo.bench.sql;

import org.jspecify.annotations.NullMarked;
