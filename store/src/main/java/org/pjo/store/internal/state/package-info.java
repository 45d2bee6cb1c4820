/** The trees as one reader or statement sees them: what is committed, under a transaction's own changes. */
@NullMarked
package org.pjo.store.internal.state;

import org.jspecify.annotations.NullMarked;
