/** Chooses indexes, join order and algorithms for a typed tree, and describes the choice. */
@NullMarked
package org.pjo.internal.query.plan;

import org.jspecify.annotations.NullMarked;
