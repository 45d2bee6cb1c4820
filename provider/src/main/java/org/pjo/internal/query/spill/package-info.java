/** Keeps a query's intermediate rows in a temporary file when they outgrow their share of the Java heap. */
@NullMarked
package org.pjo.internal.query.spill;

import org.jspecify.annotations.NullMarked;
