/** Tables, columns and constraints as they are declared. Names compare without regard to case. */
@NullMarked
package org.pjo.store.internal.definition;

import org.jspecify.annotations.NullMarked;
