/** The Jakarta Persistence metamodel, as a read-only view of the mapping. */
@NullMarked
package org.pjo.internal.metamodel;

import org.jspecify.annotations.NullMarked;
