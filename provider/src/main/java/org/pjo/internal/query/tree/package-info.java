/** The typed, relational tree of a statement: store tables and columns, with every name resolved. */
@NullMarked
package org.pjo.internal.query.tree;

import org.jspecify.annotations.NullMarked;
