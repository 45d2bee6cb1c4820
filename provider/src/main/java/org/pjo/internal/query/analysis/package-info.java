/** Resolves the names and types of a syntax tree against the mapping, and lowers it to the typed tree. */
@NullMarked
package org.pjo.internal.query.analysis;

import org.jspecify.annotations.NullMarked;
