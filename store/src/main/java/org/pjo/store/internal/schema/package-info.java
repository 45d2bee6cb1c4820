/** The catalog as the heap stores it, and changes to it. */
@NullMarked
package org.pjo.store.internal.schema;

import org.jspecify.annotations.NullMarked;
