/** Statements: rows and their index entries, constraints, and conflicts with other transactions. */
@NullMarked
package org.pjo.store.internal.write;

import org.jspecify.annotations.NullMarked;
