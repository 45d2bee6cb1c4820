/** The persistence context: identity map, life cycle, loading, cascades, flush and locks. */
@NullMarked
package org.pjo.internal.context;

import org.jspecify.annotations.NullMarked;
